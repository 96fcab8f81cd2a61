/* A scheme's coefficients, for a solver to read back. */
#include "number/enclose.h"
#include "number/expr_print.h"
#include "scheme/runge_kutta.h"
#include "scheme/tableau.h"

/* With no cells, the texts are spelt from the numbers. */
static void add_array(const prk_tableau *tableau, prk_array array, const Num *numbers,
                      const Cell *cells)
{
    const Ring *ring = &tableau->written.ring;
    ShownArrays *shown = tableau->shown;
    size_t count = (size_t)array.rows * (size_t)array.columns;
    double *values = pool_allocate(&shown->pool, count, sizeof *values);
    const char **texts = pool_allocate(&shown->pool, count, sizeof *texts);
    for (size_t i = 0; i < count; i++) {
        values[i] = cells && tableau->unknowns ? expr_estimate(cells[i].expr)
                                               : num_get_double(ring, &numbers[i]);
        texts[i] = !cells          ? num_text(ring, &numbers[i], &shown->pool)
                   : cells[i].expr ? expr_text(cells[i].expr, PLAIN_STYLE, &shown->pool)
                                   : "0";
    }
    array.values = values;
    array.texts = texts;
    *POOL_PUSH(&shown->pool, shown->arrays, shown->count) = array;
}

static void make_arrays(const prk_tableau *tableau)
{
    const Coefficients *scheme = &tableau->written;
    const prk_tableau *own = as_written(tableau);
    for (Array array = {0}; next_array(&own->written, &array);)
        add_array(tableau,
                  (prk_array){array_name(array, &tableau->shown->pool), array.part + 1, array.rows,
                              scheme->stages, NULL, NULL},
                  own->written.values + array.first, own->cells + array.first);
    tableau->shown->own_count = tableau->shown->count;
    for (int k = 0; is_runge_kutta(scheme) && k < scheme->parts; k++) {
        Num *c = row_sums(scheme, k);
        add_array(tableau, (prk_array){"c", k + 1, 1, scheme->stages, NULL, NULL}, c, NULL);
        nums_free(&scheme->ring, c, (size_t)scheme->stages);
    }
}

static const ShownArrays *shown_arrays(const prk_tableau *tableau)
{
    pthread_mutex_lock(&tableau->shown->lock);
    if (tableau->shown->count == 0 && !tableau->by_ratio)
        make_arrays(tableau);
    pthread_mutex_unlock(&tableau->shown->lock);
    return tableau->shown;
}

const prk_array *prk_tableau_array(const prk_tableau *tableau, size_t index)
{
    const ShownArrays *shown = shown_arrays(tableau);
    return index < shown->own_count ? &shown->arrays[index] : NULL;
}

const prk_array *prk_tableau_find_array(const prk_tableau *tableau, const char *name, int part)
{
    const ShownArrays *shown = shown_arrays(tableau);
    for (size_t i = 0; i < shown->count; i++)
        if (shown->arrays[i].part == part && same(shown->arrays[i].name, name))
            return &shown->arrays[i];
    return NULL;
}
