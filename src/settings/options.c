#include "settings/options.h"

#include "number/evaluate.h"

const char *const SPLIT_NAMES[SPLITS] = {"cell", "flux", "reflux"};
const char *const FLUX_NAMES[2] = {"weno5", "upwind"};

void rationals_clear(RationalList *list)
{
    while (list->count > 0)
        fmpq_clear(&list->values[--list->count]);
}

double rational_at(const RationalList *list, size_t index)
{
    Ring ring = ring_rational();
    Num value = {.rational = list->values[index]};
    return num_get_double(&ring, &value);
}

prk_status prk_options_add_matrix(prk_options *options, int size, size_t count, const int *rows,
                                  const int *columns, const double *values, prk_error *error)
{
    error = error_begin(error);
    int number = options->matrix_count + 1;
    Matrix matrix = {.size = (size_t)size};
    if (number > MAX_PARTS)
        error_set(error, PRK_ERROR_LIMIT, "there are more matrices than the limit of %d parts",
                  MAX_PARTS);
    else if (size < 1 || size > MAX_MATRIX_SIZE)
        error_set(error, size < 1 ? PRK_ERROR_INPUT : PRK_ERROR_LIMIT,
                  "matrix %d has %d unknowns, and prk takes 1 to %d", number, size,
                  MAX_MATRIX_SIZE);
    for (size_t n = 0; n < count && error->status == PRK_OK; n++) {
        if (rows[n] < 0 || rows[n] >= size || columns[n] < 0 || columns[n] >= size)
            error_set(error, PRK_ERROR_INPUT, "matrix %d: entry %zu lies outside its %d × %d",
                      number, n + 1, size, size);
        else if (!isfinite(values[n]))
            error_set(error, PRK_ERROR_INPUT, "matrix %d: row %d, column %d is not a finite number",
                      number, rows[n] + 1, columns[n] + 1);
        else
            matrix_add(&matrix, rows[n], columns[n], values[n]);
    }
    if (error->status == PRK_OK)
        options->matrices[options->matrix_count++] = matrix;
    else
        matrix_clear(&matrix);
    return error->status;
}

OperatorList chosen_operators(const prk_options *options)
{
    OperatorList list = options->operators;
    if (options->stencil.name)
        list.items[list.count++] = options->stencil;
    return list;
}

void prk_options_set_progress(prk_options *options, void (*progress)(double, void *), void *context)
{
    options->progress = progress;
    options->progress_context = context;
}

prk_options *prk_options_new(void)
{
    return allocate(1, sizeof(prk_options));
}

void prk_options_free(prk_options *options)
{
    if (!options)
        return;
    RationalList *lists[] = {&options->tolerance, &options->nu, &options->time, &options->epsilon,
                             &options->refine};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        rationals_clear(lists[i]);
    for (int k = 0; k < options->matrix_count; k++)
        matrix_clear(&options->matrices[k]);
    pool_clear(&options->pool);
    free(options);
}

const prk_options *options_or_defaults(const prk_options *options)
{
    static const prk_options defaults;
    return options ? options : &defaults;
}

void rationals_copy(RationalList *copy, const RationalList *list)
{
    for (; copy->count < list->count; copy->count++) {
        fmpq_init(&copy->values[copy->count]);
        fmpq_set(&copy->values[copy->count], &list->values[copy->count]);
    }
}

prk_options *options_with_grids(const prk_options *options, const char *m, const char *nu)
{
    prk_options *copy = prk_options_new();
    rationals_copy(&copy->tolerance, &options->tolerance);
    copy->rates = options->rates;
    copy->expected = options->expected;
    copy->max_order = options->max_order;
    copy->threads = options->threads;
    copy->kernels = options->kernels;
    prk_options_set_progress(copy, options->progress, options->progress_context);
    if (m)
        prk_options_set(copy, "m", m, NULL);
    if (nu)
        prk_options_set(copy, "nu", nu, NULL);
    return copy;
}

prk_options *options_with_default_grids(const prk_options *options, const char *m, const char *nu)
{
    prk_options *copy = options_with_grids(options, m, options->nu.count ? NULL : nu);
    if (options->m.count > 0)
        copy->m = options->m;
    if (options->nu.count > 0)
        rationals_copy(&copy->nu, &options->nu);
    return copy;
}
