#include "stability/sparse_rows.h"

static SparseRow keep_nonzeros(const Ring *ring, const Num *dense, size_t length)
{
    SparseRow row = {0};
    for (size_t j = 0; j < length; j++)
        row.count += !num_is_absent(ring, &dense[j]);
    row.columns = allocate(row.count, sizeof(int));
    row.values = nums_new(ring, row.count);
    for (size_t j = 0, n = 0; j < length; j++) {
        if (num_is_absent(ring, &dense[j]))
            continue;
        row.columns[n] = (int)j;
        num_set(ring, &row.values[n++], &dense[j]);
    }
    return row;
}

SparseRows sparse_rows_new(const Coefficients *scheme, int part)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    SparseRows sparse = {*ring, scheme->stages, allocate(s + 1, sizeof(SparseRow)), 0};
    Num *difference = nums_new(ring, s);
    for (int i = 0; i <= scheme->stages; i++) {
        const Num *row = row_of(scheme, part, i);
        int saving = -2; /* the sums that join two rows */
        for (size_t j = 0; i > 0 && j < s; j++) {
            num_sub(ring, &difference[j], &row[j], row_of(scheme, part, i - 1) + j);
            saving += num_is_absent(ring, &difference[j]) - num_is_absent(ring, &row[j]);
        }
        sparse.rows[i] = keep_nonzeros(ring, saving > 0 ? difference : row, s);
        sparse.rows[i].continues = saving > 0;
        sparse.count += sparse.rows[i].count;
    }
    nums_free(ring, difference, s);
    return sparse;
}

void sparse_rows_round(SparseRows *sparse)
{
    for (SparseRow *row = sparse->rows; row <= sparse->rows + sparse->stages; row++) {
        row->doubles = allocate(row->count, sizeof(double));
        for (size_t n = 0; n < row->count; n++)
            row->doubles[n] = num_get_double(&sparse->ring, &row->values[n]);
    }
}

void sparse_rows_clear(SparseRows *sparse)
{
    for (int i = 0; i <= sparse->stages; i++) {
        free(sparse->rows[i].doubles);
        nums_free(&sparse->ring, sparse->rows[i].values, sparse->rows[i].count);
        free(sparse->rows[i].columns);
    }
    free(sparse->rows);
}

/* Scales rational rows to whole numbers, which need no common divisors, if a word suffices for the
 * factor. Returns that factor, or 0. */
static slong clear_denominators(SparseRows *sparse)
{
    if (!ring_is(&sparse->ring, RING_RATIONAL))
        return 0;
    fmpz_t common;
    fmpz_init_set_ui(common, 1);
    for (SparseRow *row = sparse->rows; row <= sparse->rows + sparse->stages; row++)
        for (size_t n = 0; n < row->count && fmpz_fits_si(common); n++)
            fmpz_lcm(common, common, fmpq_denref(&row->values[n].rational));
    slong factor = fmpz_fits_si(common) ? fmpz_get_si(common) : 0;
    for (SparseRow *row = sparse->rows; factor && row <= sparse->rows + sparse->stages; row++)
        for (size_t n = 0; n < row->count; n++)
            num_scale(&sparse->ring, &row->values[n], &row->values[n], factor, 1);
    fmpz_clear(common);
    return factor;
}

/* Ax, and then bᵀx. Returns the size of the largest of them. */
static slong multiply(const SparseRows *sparse, Num *out, const Num *x)
{
    const Ring *ring = &sparse->ring;
    slong bits = 0;
    for (int i = 0; i <= sparse->stages; i++) {
        const SparseRow *row = &sparse->rows[i];
        if (row->continues)
            num_set(ring, &out[i], &out[i - 1]);
        else
            nums_zero(ring, &out[i], 1);
        for (size_t n = 0; n < row->count; n++)
            nums_addmul(ring, &out[i], &x[row->columns[n]], 1, &row->values[n]);
        slong size = num_bits(ring, &out[i]);
        bits = FLINT_MAX(bits, size);
    }
    return bits;
}

Upoly explicit_polynomial(const Coefficients *scheme, int part, Budget *budget)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    SparseRows sparse = sparse_rows_new(scheme, part);
    slong factor = clear_denominators(&sparse);
    Upoly p = upoly_new(ring, scheme->stages);
    Num *vectors = nums_new_ones(ring, 2 * (s + 1));
    num_set_fraction(ring, p.terms, 1, 1);
    for (size_t n = 1; n <= s && !budget_is_spent(budget); n++) {
        Num *next = vectors + n % 2 * (s + 1);
        slong bits = multiply(&sparse, next, vectors + (n - 1) % 2 * (s + 1));
        num_set(ring, &p.terms[n], &next[s]);
        budget_spend(budget, (double)(sparse.count + s) *
                                 (factor ? 100 + (double)bits / 8 : ring_cost(ring, bits / 2)));
        if (nums_are_zero(ring, next, s))
            break;
    }
    upoly_trim(&p);
    Upoly scaled = upoly_scaled(&p, 1, (ulong)FLINT_MAX(factor, 1));
    upoly_clear(&p);
    nums_free(ring, vectors, 2 * (s + 1));
    sparse_rows_clear(&sparse);
    return scaled;
}
