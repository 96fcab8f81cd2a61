#include "scheme/storage.h"
#include "number/enclose.h"
#include "scheme/runge_kutta.h"

/* Whether the row has only zeros from this column on. */
static bool is_blank_from(const CellRow *row, size_t first)
{
    for (size_t j = first; j < row->count; j++)
        if (row->cells[j].expr && expr_estimate(row->cells[j].expr) != 0)
            return false;
    return true;
}

/* Row 0 stands for u_0, so it has no beta. If its alpha is 1, as if u_0 were made of itself, only
 * the empty diagonal below tells it from a first stage. */
static bool has_row_zero(const Draft *draft)
{
    bool is_empty = true, has_diagonal = false;
    for (const DraftArray *array = draft->arrays;
         array != END_OF(draft->arrays, draft->array_count); array++) {
        if (draft->family->kinds[array->kind].form != FORM_MATRIX || array->row_count < 2 ||
            !is_blank_from(array->rows, !draft->family->kinds[array->kind].per_part))
            return false;
        is_empty = is_empty && is_blank_from(array->rows, 0);
        for (size_t i = 1; i < array->row_count; i++)
            has_diagonal = has_diagonal || !is_blank_from(&array->rows[i], i);
    }
    return is_empty || !has_diagonal;
}

/* With it goes the column of u_s, which a square array has. */
static void drop_row_zero(Reading *reading, DraftArray *array)
{
    size_t s = --array->row_count;
    array->rows = memcpy(pool_allocate(&reading->pool, s, sizeof(CellRow)), array->rows + 1,
                         s * sizeof(CellRow));
    for (CellRow *row = array->rows; row < array->rows + s; row++)
        row->count -= row->count == s + 1 && is_blank_from(row, s);
}

static bool is_staircase(const DraftArray *array)
{
    for (size_t i = 0; i < array->row_count; i++)
        if (array->rows[i].count != i + 1)
            return false;
    return true;
}

bool storage_prepare(Reading *reading, Draft *draft)
{
    const DraftArray *c = draft_array(draft, family_kind(draft->family, "c"), 0);
    if (c && c->row_count != 1)
        return MISREAD(reading, c->place, "c must be one row or one column");
    if (c) {
        draft->c = c->rows[0];
        size_t after = --draft->array_count - (size_t)(c - draft->arrays);
        memmove(draft->arrays + (c - draft->arrays), c + 1, after * sizeof *c);
    }
    bool drops = has_row_zero(draft);
    size_t s = 0;
    for (DraftArray *array = draft->arrays; array != END_OF(draft->arrays, draft->array_count);
         array++) {
        bool is_matrix = draft->family->kinds[array->kind].form == FORM_MATRIX;
        if (!is_matrix && array->row_count == 1 && !array->rows->given)
            return MISREAD(reading, array->place, "%s is empty",
                           draft->family->kinds[array->kind].name);
        if (drops)
            drop_row_zero(reading, array);
        s = is_matrix || array->row_count == 0 ? array->row_count : array->rows->count;
        draft->short_rows = draft->short_rows || (is_matrix && is_staircase(array));
    }
    if (draft->c.count == s + 1 && draft->c.cells[s].expr &&
        fabs(expr_estimate(draft->c.cells[s].expr) - 1) < FLT_EPSILON)
        draft->c.count = s;
    return true;
}

/* An entry of the tableau may have a factor from each stage. */
double storage_cost(const Coefficients *form)
{
    return (double)coefficients_nonzeros(form) * form->stages * form->parts *
           ring_cost(&form->ring, coefficients_bits(form) * (form->stages / 2 + 1));
}

static void convert(Coefficients *tableau, const Coefficients *form)
{
    runge_kutta_init(tableau, form->ring, form->parts, form->stages, false);
    form->family->to_tableau(tableau, form);
}

/* NULL if the form has none. */
static Real *tableau_radii(const Entries *form)
{
    if (!form->radii)
        return NULL;
    Coefficients balls, tableau;
    coefficients_convert(&balls, ring_ball(2 * form->precision), &form->written, form->radii);
    convert(&tableau, &balls);
    /* What the balls' own arithmetic adds to an exact entry is far below any radius of the form. */
    Real *radii = allocate(entry_count(&tableau), sizeof *radii);
    for (size_t i = 0; i < entry_count(&tableau); i++) {
        Real size = real_abs(num_get_real(&tableau.ring, &tableau.values[i]));
        radii[i] = ball_radius(&tableau.values[i].ball);
        if (real_less(radii[i], real_ldexp(real_max(size, real_of(1)), -3 * form->precision / 2)))
            radii[i] = (Real){0};
    }
    coefficients_clear(&tableau);
    coefficients_clear(&balls);
    return radii;
}

/* With `cells`, the leaks also get their places and words. */
static Leak *find_leaks(const Entries *form, const Cell *cells, const Source *source, size_t *count,
                        Pool *pool)
{
    const Coefficients *written = &form->written;
    const Ring *ring = &written->ring;
    size_t s = (size_t)written->stages;
    Leak *leaks = NULL;
    Num *defects = nums_new(ring, s + 1), *sum = defects + s;
    if (written->family->share_defects)
        written->family->share_defects(written, defects, 0);
    for (size_t i = 0; i < s; i++) {
        if (num_is_zero(ring, &defects[i]))
            continue;
        Leak *leak = POOL_PUSH(pool, leaks, *count);
        Real size = real_abs(num_get_real(ring, &defects[i]));
        *leak = (Leak){.size = real_is_nan(size) ? real_of(INFINITY) : size,
                       .outputs = 1U << OUTPUT_RESULT};
        for (size_t j = 0; form->radii && j < s; j++)
            leak->allowed = real_add(leak->allowed, form->radii[i * s + j]);
        if (!cells)
            continue;
        Text value = {0};
        nums_sum(ring, sum, written->values + i * s, s);
        if (form->has_decimals && real_less(real_of(DBL_EPSILON), size))
            text_add_double(&value, num_get_double(ring, sum));
        else
            num_print(ring, &value, sum);
        leak->place = cells[i * s].place;
        int line = source->is_generated ? 0 : source_line(source, leak->place);
        leak->message = pool_printf(pool, "row %zu of %s%s sums to %s, not 1", i + 1,
                                    written->family->kinds->name,
                                    line ? pool_printf(pool, " (line %d)", line) : "", value.data);
        text_clear(&value);
    }
    nums_free(ring, defects, s + 1);
    return leaks;
}

prk_tableau *storage_tableau(prk_tableau *form)
{
    Reading *reading = form->reading;
    Entries entries = entries_of(form, options_or_defaults(NULL));
    Budget budget = {MAX_ANALYSIS_WORK / 2};
    prk_tableau *tableau = allocate(1, sizeof *tableau);
    *tableau = *form;
    tableau->form = form;
    tableau->cells = NULL;
    tableau->radii = NULL;
    tableau->written = (Coefficients){0};
    entries.written.ring.budget = form->unknowns ? &budget : NULL;
    if (budget_spend(&budget, storage_cost(&form->written)))
        convert(&tableau->written, &entries.written);
    tableau->written.ring.budget = entries.written.ring.budget = NULL;
    if (budget_is_spent(&budget)) {
        TOO_MUCH(reading, form->draft->place,
                 "the tableau of this %s passes the limit on work; it has too many stages "
                 "for entries of this size",
                 form->written.family->title);
        prk_tableau_free(tableau);
        return NULL;
    }
    tableau->radii = tableau_radii(&entries);
    tableau->leaks =
        find_leaks(&entries, form->cells, &reading->source, &tableau->leak_count, &reading->pool);
    return tableau;
}

Entries butcher_entries(const Entries *own)
{
    Entries butcher = *own;
    if (!is_storage_form(own->written.family))
        return butcher;
    Pool pool = {0};
    size_t count = 0;
    convert(&butcher.written, &own->written);
    butcher.radii = tableau_radii(own);
    const Leak *leaks = find_leaks(own, NULL, NULL, &count, &pool);
    entries_set_leaks(&butcher, leaks, count);
    pool_clear(&pool);
    return butcher;
}

void butcher_entries_clear(Entries *butcher, const Entries *own)
{
    if (!is_storage_form(own->written.family))
        return;
    coefficients_clear(&butcher->written);
    free((Real *)butcher->radii);
}
