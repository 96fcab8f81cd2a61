#include "numeric/norm_ring.h"
#include "number/spell.h"

typedef struct {
    Upwind *upwind;
    Ring ring;
    size_t m, width;
    Num *rows; /* the last `width` rows of W, in a ring buffer */
    Num *entries, *sum;
} Substitution;

static Num *row_of_w(const Substitution *work, size_t cell)
{
    return work->rows + cell % FLINT_MAX(work->width, 1) * work->m;
}

/* Divides by the pivot, and negates the recurrence. */
static void load_entries(Substitution *work, const UpwindRow *row)
{
    const Ring *from = &work->upwind->scheme->ring;
    Num *quotient = nums_new(from, 1);
    for (size_t i = 1; i < 2 * work->width; i++) {
        num_div(from, quotient, &row->entries[i], row->entries);
        num_scale(from, quotient, quotient, i < work->width ? -1 : 1, 1);
        if (num_is_zero(from, quotient))
            nums_zero(from, quotient, 1);
        num_convert(&work->ring, &work->entries[i], from, quotient);
    }
    nums_free(from, quotient, 1);
}

static void form_row(Substitution *work, size_t cell)
{
    const Ring *ring = &work->ring;
    Num *w = row_of_w(work, cell);
    nums_zero(ring, w, cell + 1);
    for (size_t d = 0; d < work->width && d <= cell; d++)
        num_set(ring, &w[cell - d], &work->entries[work->width + d]);
    for (size_t d = 1; d < work->width && d <= cell; d++)
        nums_addmul(ring, w, row_of_w(work, cell - d), cell - d + 1, &work->entries[d]);
    nums_zero(ring, work->sum, 1);
    for (size_t j = 0; j <= cell; j++)
        (num_sign(ring, &w[j]) < 0 ? num_sub : num_add)(ring, work->sum, work->sum, &w[j]);
    budget_spend(work->upwind->budget, (double)((cell + 1) * (work->width + 1)) *
                                           ring_cost(ring, num_bits(ring, work->sum) / 2));
}

/* False if W does not exist. */
static bool norm_in(Upwind *upwind, Ring ring, int m, Num *norm)
{
    size_t width = (size_t)upwind->band + 1;
    Substitution work = {upwind,
                         ring,
                         (size_t)m,
                         width,
                         nums_new(&ring, width * (size_t)m),
                         nums_new(&ring, 2 * width),
                         nums_new(&ring, 2)};
    const UpwindRow *previous = NULL;
    bool exists = true;
    for (int cell = 0; cell < m && !budget_is_spent(upwind->budget); cell++) {
        const UpwindRow *row = upwind_row(upwind, m, cell);
        exists = !row->singular;
        if (!exists)
            break;
        if (row != previous)
            load_entries(&work, row);
        previous = row;
        form_row(&work, (size_t)cell);
        num_sub(&ring, work.sum + 1, work.sum, norm);
        if (num_sign(&ring, work.sum + 1) > 0)
            num_set(&ring, norm, work.sum);
    }
    nums_free(&ring, work.rows, width * (size_t)m);
    nums_free(&ring, work.entries, 2 * width);
    nums_free(&ring, work.sum, 2);
    return exists;
}

static prk_norm point_from(int m, bool exists, const Ring *ring, const Num *norm)
{
    double value = exists ? num_get_double(ring, norm) : NAN;
    prk_norm_status status = !exists           ? PRK_NORM_SINGULAR
                             : isfinite(value) ? PRK_NORM_FOUND
                                               : PRK_NORM_OVERFLOW;
    return (prk_norm){.m = m, .status = status, .norm = status == PRK_NORM_FOUND ? value : NAN};
}

prk_norm norm_exactly(Upwind *upwind, int m, Pool *pool)
{
    const Ring *ring = &upwind->scheme->ring;
    Num *norm = nums_new(ring, 1);
    bool exists = norm_in(upwind, *ring, m, norm);
    prk_norm point = point_from(m, exists, ring, norm);
    if (exists)
        point.exact = num_text(ring, norm, pool);
    nums_free(ring, norm, 1);
    return point;
}

prk_norm norm_in_mpfr(Upwind *upwind, int m, int precision, Pool *pool)
{
    Ring ring = ring_float(precision), finer = ring_float(precision + FLINT_BITS);
    Num *norm = nums_new(&ring, 1), *check = nums_new(&finer, 1);
    bool exists = norm_in(upwind, ring, m, norm) && norm_in(upwind, finer, m, check);
    prk_norm point = point_from(m, exists, &ring, norm);
    num_sub(&finer, check, check, norm);
    slong agreed = precision;
    if (!num_is_zero(&finer, check))
        agreed = num_is_zero(&ring, norm)
                     ? 0
                     : FLINT_MIN(agreed, mpfr_get_exp(&norm->floating) -
                                             mpfr_get_exp(&check->floating) - 1);
    if (exists && ldexp(1, (int)-FLINT_MAX(agreed, 0)) > NORM_TOLERANCE) {
        point = (prk_norm){.m = m, .status = PRK_NORM_UNTRUSTED, .norm = NAN};
    } else if (exists) {
        Text digits = {0};
        spell_digits(&digits, &ring, norm, digits_in_bits(agreed));
        point.digits = text_into_pool(&digits, pool);
    }
    nums_free(&ring, norm, 1);
    nums_free(&finer, check, 1);
    return point;
}
