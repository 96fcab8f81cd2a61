#include "numeric/upwind.h"

#include "scheme/runge_kutta.h"
#include "structure/stages.h"
#include "words/words.h"

/* A window's place before the first cell. */
enum { OUTSIDE = 255 };

enum { MOST_LINK_BITS = 256 };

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

/* Each link in a chain of stages brings in one denominator of ν m_k A_k. With them all cleared at
 * the start, sums need no greatest common divisors of long numbers. */
static Num *choose_scale(const Upwind *upwind)
{
    const Ring *ring = &upwind->scheme->ring;
    if (!ring_is(ring, RING_RATIONAL))
        return NULL;
    Num *scale = nums_new_ones(ring, 1), *link = nums_new(ring, 1);
    fmpz *common = fmpq_numref(&scale->rational);
    for (int k = 0; k < upwind->scheme->parts; k++) {
        for (int j = 0; j < upwind->scheme->stages; j++) {
            const SparseRow *row = &upwind->sparse[k].rows[j];
            for (size_t n = 0; n < row->count && fmpz_bits(common) <= MOST_LINK_BITS; n++) {
                num_mul(ring, link, &row->values[n], &upwind->speeds[k]);
                fmpz_lcm(common, common, fmpq_denref(&link->rational));
            }
        }
    }
    nums_free(ring, link, 1);
    if (fmpz_bits(common) > MOST_LINK_BITS) {
        nums_free(ring, scale, 1);
        return NULL;
    }
    num_power(ring, scale, scale, (ulong)upwind->band);
    return scale;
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
    upwind->band = chain_depth(upwind->scheme);
    for (int k = 0; k < scheme->parts; k++) {
        upwind->sparse[k] = sparse_rows_new(upwind->scheme, k);
        upwind->checkpoints[k].state = nums_new(&scheme->ring, (size_t)scheme->stages);
    }
    upwind->scale = choose_scale(upwind);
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
    for (int k = 0; k < scheme->parts; k++) {
        nums_free(&scheme->ring, upwind->error_vectors[k], (size_t)scheme->stages + 1);
        nums_free(&scheme->ring, upwind->checkpoints[k].state, (size_t)scheme->stages);
        sparse_rows_clear(&upwind->sparse[k]);
    }
    nums_free(&scheme->ring, upwind->scale, 1);
    nums_free(&scheme->ring, upwind->speeds, (size_t)scheme->parts);
    if (upwind->radius > 0)
        coefficients_clear(&upwind->centres);
    pool_clear(&upwind->pool);
}

static double cost_of_term(const Upwind *upwind, const Num *weight)
{
    const Ring *ring = &upwind->scheme->ring;
    slong bits = num_bits(ring, weight);
    double general = ring_cost(ring, bits) / 2;
    return upwind->scale ? fmin(general, 200 + (double)bits / 8) : general;
}

/* With r[i] the row's entry of r_i in column d: x_j = b_j + Σ_i r_i a_ij goes through the row of Z
 * for that cell, which takes speed × x_j from column d and adds it to column d + 1. */
static void fill_column(Upwind *upwind, UpwindRow *row, size_t d, Num *r, Num *next)
{
    const Coefficients *scheme = upwind->scheme;
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages, width = width_of(upwind);
    int k = row->window[d];
    nums_zero(ring, next, s);
    if (d == 0 && upwind->scale)
        nums_addmul(ring, next, weights_of(scheme, k), s, upwind->scale);
    else if (d == 0)
        nums_set(ring, next, weights_of(scheme, k), s);
    Num *weight = nums_new(ring, 1); /* the sum of the r_i whose rows of A include stored row j */
    for (size_t j = s; j-- > 0;) {
        const SparseRow *stored = &upwind->sparse[k].rows[j];
        if (!num_is_absent(ring, &next[j])) {
            num_mul(ring, &next[j], &next[j], &upwind->speeds[k]);
            num_sub(ring, &r[j], &r[j], &next[j]);
        }
        if (!num_is_absent(ring, &r[j]))
            num_add(ring, weight, weight, &r[j]);
        if (!num_is_absent(ring, weight) &&
            budget_spend(upwind->budget,
                         (double)(stored->count + 4) * cost_of_term(upwind, weight)))
            for (size_t n = 0; n < stored->count; n++)
                num_addmul(ring, &next[stored->columns[n]], &stored->values[n], weight);
        if (!stored->continues)
            nums_zero(ring, weight, 1);
    }
    nums_free(ring, weight, 1);
    nums_sum(ring, &row->entries[d], r, s);
    nums_dot(ring, &row->entries[width + d], r, upwind->error_vectors[k], s);
    for (size_t at = d; upwind->scale && at < 2 * width; at += width)
        num_div(ring, &row->entries[at], &row->entries[at], upwind->scale);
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

/* The first columns are those of the checkpoint's row. */
static void round_entries(Upwind *upwind, UpwindRow *row, Checkpoint shared)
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
        bool is_shared = i % width < shared.length;
        if (i < width)
            row->plain[i] =
                is_shared ? shared.row->plain[i] : num_get_double(ring, &row->entries[i]);
        if (row->singular)
            continue;
        if (!is_shared)
            num_div(ring, quotient, &row->entries[i], row->entries);
        row->solved[0][i] = is_shared ? shared.row->solved[0][i] : num_get_double(ring, quotient);
        row->solved[1][i] =
            nextafter(row->solved[0][i],
                      (i * 2654435761U + upwind->row_count) >> 7 & 1 ? INFINITY : -INFINITY);
    }
    nums_free(ring, quotient, 1);
}

static bool has_ended(const Ring *ring, const Num *state, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!num_is_absent(ring, &state[i]))
            return false;
    return true;
}

/* From column `first`, which the checkpoint precedes unless it is 0. Moves the checkpoint to the
 * end of the row's first `run` columns. Returns the row's reach. */
static size_t fill_columns(Upwind *upwind, UpwindRow *row, size_t first, size_t run)
{
    const Ring *ring = &upwind->scheme->ring;
    size_t s = (size_t)upwind->scheme->stages, d = first;
    Checkpoint *checkpoint = &upwind->checkpoints[row->window[0]];
    Num *r = nums_new(ring, 2 * s);
    if (first > 0)
        nums_set(ring, r + first % 2 * s, checkpoint->state, s);
    for (; d < width_of(upwind) && (d == 0 || !has_ended(ring, r + d % 2 * s, s)); d++) {
        if (row->window[d] == OUTSIDE) {
            d++;
            break;
        }
        Num *next = r + (d + 1) % 2 * s;
        fill_column(upwind, row, d, r + d % 2 * s, next);
        if (budget_is_spent(upwind->budget))
            break;
        if (d + 1 == run) {
            nums_set(ring, checkpoint->state, next, s);
            *checkpoint = (Checkpoint){row, run, checkpoint->state};
        }
    }
    nums_free(ring, r, 2 * s);
    return budget_is_spent(upwind->budget) ? 0 : d;
}

static UpwindRow *make_row(Upwind *upwind, const unsigned char *window)
{
    const Ring *ring = &upwind->scheme->ring;
    size_t width = width_of(upwind), run = 1;
    UpwindRow *row = pool_allocate(&upwind->pool, 1, sizeof *row);
    row->window = memcpy(pool_allocate(&upwind->pool, width, 1), window, width);
    row->entries = nums_new(ring, 2 * width);
    while (run < width && window[run] == window[0])
        run++;
    Checkpoint shared = upwind->checkpoints[window[0]];
    if (shared.length > run)
        shared.length = 0;
    for (size_t at = 0; shared.length > 0 && at <= width; at += width)
        nums_set(ring, row->entries + at, shared.row->entries + at, shared.length);
    row->reach = fill_columns(upwind, row, shared.length, run);
    round_entries(upwind, row, shared);
    upwind->rows =
        pool_make_room(&upwind->pool, upwind->rows, upwind->row_count, sizeof(UpwindRow *));
    return upwind->rows[upwind->row_count++] = row;
}

static const UpwindRow *find_row(Upwind *upwind, const unsigned char *window)
{
    for (size_t i = upwind->row_count; i-- > 0;) {
        const UpwindRow *row = upwind->rows[i];
        if (budget_is_spent(upwind->budget) ||
            (row->reach > 0 && memcmp(row->window, window, row->reach) == 0))
            return row;
    }
    return make_row(upwind, window);
}

const UpwindRow *upwind_row(Upwind *upwind, int m, int cell)
{
    unsigned char window[MAX_STAGES + 1];
    for (int d = 0; d <= upwind->band; d++)
        window[d] =
            (unsigned char)(d > cell ? OUTSIDE : level_of_cell(upwind->scheme->parts, m, cell - d));
    return find_row(upwind, window);
}

const UpwindRow *upwind_row_after(Upwind *upwind, int before, int part, int length)
{
    unsigned char window[MAX_STAGES + 1] = {0};
    for (int d = 0; d <= upwind->band; d++)
        window[d] = (unsigned char)(d < length ? part : before);
    return find_row(upwind, window);
}
