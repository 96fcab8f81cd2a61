#include "numeric/upwind.h"
#include "scheme/runge_kutta.h"

#include "words/words.h"

/* A window's place before the first cell. */
enum { OUTSIDE = 255 };

int part_of_cell(int parts, int m, int cell)
{
    int part = 0;
    for (; part + 1 < parts && cell >= m / 4 && cell < 3 * m / 4; part++) {
        cell -= m / 4;
        m = 3 * m / 4 - m / 4;
    }
    return part;
}

int end_of_region(int parts, int m, int cell)
{
    int first = m / 4, end = 3 * m / 4;
    if (parts == 1 || cell >= end)
        return m;
    return cell < first ? first : first + end_of_region(parts - 1, end - first, cell - first);
}

/* The longest chain of stages that ends in the weights: the degree of R. */
static int depth_of(const Coefficients *scheme)
{
    int depths[MAX_STAGES + 1] = {0};
    for (int i = 0; i <= scheme->stages; i++)
        for (int k = 0; k < scheme->parts; k++)
            for (int j = 0; j < i; j++)
                if (depths[j] >= depths[i] && !num_is_zero(&scheme->ring, row_of(scheme, k, i) + j))
                    depths[i] = depths[j] + 1;
    return FLINT_MAX(1, depths[scheme->stages]);
}

/* Along the stages, balls widen far more than rounding can move a row, and true entries would pass
 * for zero. So only the error vectors, which take one product, are cleared of rounding dust. */
static void keep_centres(Upwind *upwind)
{
    const Coefficients *scheme = upwind->scheme;
    coefficients_centres(&upwind->centres, scheme);
    for (int k = 0; k < scheme->parts; k++)
        nums_drop_radii(upwind->error_vectors[k], (size_t)scheme->stages + 1);
    upwind->scheme = &upwind->centres;
}

void upwind_init(Upwind *upwind, const Coefficients *scheme, const PartList *rates, const fmpq_t nu,
                 int j, Budget *budget)
{
    *upwind = (Upwind){.scheme = scheme,
                       .budget = budget,
                       .radius = coefficients_radius(scheme),
                       .speeds = nums_new(&scheme->ring, (size_t)scheme->parts)};
    for (int k = 0; k < scheme->parts; k++) {
        num_set_fmpq(&scheme->ring, &upwind->speeds[k], nu);
        num_scale(&scheme->ring, &upwind->speeds[k], &upwind->speeds[k], rates->values[k], 1);
        upwind->error_vectors[k] = error_vector(scheme, j, k);
    }
    if (upwind->radius > 0)
        keep_centres(upwind);
    upwind->band = depth_of(upwind->scheme);
}

static size_t width_of(const Upwind *upwind)
{
    return (size_t)upwind->band + 1;
}

void upwind_clear(Upwind *upwind)
{
    const Coefficients *scheme = upwind->scheme;
    for (size_t i = 0; i < upwind->row_count; i++)
        nums_free(&scheme->ring, upwind->rows[i]->entries, 2 * width_of(upwind));
    for (int k = 0; k < scheme->parts; k++)
        nums_free(&scheme->ring, upwind->error_vectors[k], (size_t)scheme->stages + 1);
    nums_free(&scheme->ring, upwind->speeds, (size_t)scheme->parts);
    if (upwind->radius > 0)
        coefficients_clear(&upwind->centres);
    pool_clear(&upwind->pool);
}

/* With r[i] the row's entry of r_i in column d: x_j = b_j + Σ_i r_i a_ij goes through the row of Z
 * for that cell, which takes speed × x_j from column d and adds it to column d + 1. */
static void fill_column(Upwind *upwind, UpwindRow *row, size_t d, Num *r, Num *next)
{
    const Coefficients *scheme = upwind->scheme;
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages, width = width_of(upwind);
    int k = row->window[d];
    if (d == 0)
        nums_set(ring, next, weights_of(scheme, k), s);
    else
        nums_zero(ring, next, s);
    for (size_t j = s; j-- > 0;) {
        num_mul(ring, &next[j], &next[j], &upwind->speeds[k]);
        num_sub(ring, &r[j], &r[j], &next[j]);
        if (!num_is_absent(ring, &r[j]) &&
            budget_spend(upwind->budget,
                         (double)(j + 4) * ring_cost(ring, num_bits(ring, &r[j])) / 2))
            nums_addmul(ring, next, row_of(scheme, k, (int)j), j, &r[j]);
    }
    nums_sum(ring, &row->entries[d], r, s);
    nums_dot(ring, &row->entries[width + d], r, upwind->error_vectors[k], s);
    if (d == 0)
        num_add(ring, &row->entries[width], &row->entries[width], upwind->error_vectors[k] + s);
}

/* The pivot is R_k(−ν m_k) − 1, which rounding moves by a few radii times the speed. */
static bool has_zero_pivot(const Upwind *upwind, const UpwindRow *row)
{
    const Ring *ring = &upwind->scheme->ring;
    double dust = 10 * upwind->radius * num_get_double(ring, &upwind->speeds[row->window[0]]);
    return num_is_zero(ring, row->entries) || fabs(num_get_double(ring, row->entries)) < dust;
}

static void round_entries(Upwind *upwind, UpwindRow *row)
{
    const Ring *ring = &upwind->scheme->ring;
    size_t width = width_of(upwind);
    Num *quotient = nums_new(ring, 1);
    row->singular = has_zero_pivot(upwind, row);
    row->plain = pool_allocate(&upwind->pool, 5 * width, sizeof(double));
    row->solved[0] = row->plain + width;
    row->solved[1] = row->plain + 3 * width;
    for (size_t i = 0; i < 2 * width; i++) {
        if (num_is_zero(ring, &row->entries[i]))
            continue;
        if (i < width)
            row->plain[i] = num_get_double(ring, &row->entries[i]);
        if (row->singular)
            continue;
        num_div(ring, quotient, &row->entries[i], row->entries);
        row->solved[0][i] = num_get_double(ring, quotient);
        row->solved[1][i] =
            nextafter(row->solved[0][i],
                      (i * 2654435761U + upwind->row_count) >> 7 & 1 ? INFINITY : -INFINITY);
    }
    nums_free(ring, quotient, 1);
}

static UpwindRow *make_row(Upwind *upwind, const unsigned char *window)
{
    const Ring *ring = &upwind->scheme->ring;
    size_t s = (size_t)upwind->scheme->stages, width = width_of(upwind);
    UpwindRow *row = pool_allocate(&upwind->pool, 1, sizeof *row);
    row->window = memcpy(pool_allocate(&upwind->pool, width, 1), window, width);
    row->entries = nums_new(ring, 2 * width);
    Num *r = nums_new(ring, 2 * s);
    for (size_t d = 0; d < width && window[d] != OUTSIDE && !budget_is_spent(upwind->budget); d++)
        fill_column(upwind, row, d, r + d % 2 * s, r + (d + 1) % 2 * s);
    nums_free(ring, r, 2 * s);
    round_entries(upwind, row);
    upwind->rows =
        pool_make_room(&upwind->pool, upwind->rows, upwind->row_count, sizeof(UpwindRow *));
    return upwind->rows[upwind->row_count++] = row;
}

const UpwindRow *upwind_row(Upwind *upwind, int m, int cell)
{
    unsigned char window[MAX_STAGES + 1];
    for (int d = 0; d <= upwind->band; d++)
        window[d] =
            (unsigned char)(d > cell ? OUTSIDE : part_of_cell(upwind->scheme->parts, m, cell - d));
    for (size_t i = upwind->row_count; i-- > 0;)
        if (memcmp(upwind->rows[i]->window, window, width_of(upwind)) == 0)
            return upwind->rows[i];
    return make_row(upwind, window);
}
