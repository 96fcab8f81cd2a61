/* Rationals as integers over one denominator, with no reductions and no allocation.
 *
 * With A scaled by D and b by E, each Φ of order n is an integer N over E D^(n-1), and
 * |N| <= ‖E b‖_1 max_k ‖D A_k‖_∞^(n-1). Sums and products wrap around, which changes nothing modulo
 * 2^(64 width). The width holds that bound and a sign, so N comes out exactly. */
#include "base/bounds.h"
#include "order/vectors.h"
#include "order/wide.h"
#include "scheme/runge_kutta.h"

typedef struct {
    size_t count;
    uint16_t *rows, *columns;
    ulong *values;
} Sparse;

typedef struct {
    Vectors base;
    size_t size, width;
    Sparse matrices[MAX_PARTS], weights[MAX_PARTS];
    fmpz_t denominator, numerator, difference;
    Real divisor; /* the denominator, roughly */
} WideVectors;

#define SELF ((WideVectors *)self)

static size_t bytes_of(const Vectors *self)
{
    const WideVectors *vectors = (const WideVectors *)self;
    return vectors->size * vectors->width * sizeof(ulong);
}

static void *create(Vectors *self)
{
    return allocate(1, bytes_of(self));
}

static void release(Vectors *self, void *x)
{
    (void)self;
    free(x);
}

static void set_ones(Vectors *self, void *out)
{
    memset(out, 0, bytes_of(self));
    for (size_t i = 0; i < SELF->size; i++)
        ((ulong *)out)[i * SELF->width] = 1;
}

static void set_weights(Vectors *self, void *out, int part)
{
    const Sparse *b = &SELF->weights[part];
    size_t width = SELF->width;
    memset(out, 0, bytes_of(self));
    for (size_t n = 0; n < b->count; n++)
        memcpy((ulong *)out + b->columns[n] * width, b->values + n * width, width * sizeof(ulong));
}

static inline void multiply_all(ulong *restrict out, const ulong *x, const ulong *y, size_t size,
                                size_t width)
{
    for (size_t i = 0; i < size * width; i += width)
        wide_addmul(out + i, x + i, y + i, width);
}

static void multiply(Vectors *self, void *out, const void *x, const void *y)
{
    memset(out, 0, bytes_of(self));
    WITH_WIDTH(SELF->width, multiply_all(out, x, y, SELF->size, width));
}

static inline void scatter(ulong *restrict out, const Sparse *matrix, const ulong *x,
                           bool transposed, size_t width)
{
    const uint16_t *to = transposed ? matrix->columns : matrix->rows;
    const uint16_t *from = transposed ? matrix->rows : matrix->columns;
    for (size_t n = 0; n < matrix->count; n++)
        wide_addmul(out + to[n] * width, matrix->values + n * width, x + from[n] * width, width);
}

static void apply(Vectors *self, void *out, int part, const void *x, bool transposed)
{
    memset(out, 0, bytes_of(self));
    WITH_WIDTH(SELF->width, scatter(out, &SELF->matrices[part], x, transposed, width));
}

static inline void dot(ulong *restrict sum, const ulong *x, const ulong *y, size_t size,
                       size_t width)
{
    for (size_t i = 0; i < size * width; i += width)
        wide_addmul(sum, x + i, y + i, width);
}

/* From the two leading words. */
static Real approximate(const fmpz_t x)
{
    if (!COEFF_IS_MPZ(*x))
        return real_of((long double)*x);
    mpz_srcptr big = COEFF_TO_PTR(*x);
    mp_size_t below = (mp_size_t)mpz_size(big) - 2;
    long double top =
        (long double)mpz_getlimbn(big, below + 1) * 0x1p64L + (long double)mpz_getlimbn(big, below);
    return real_ldexp(real_of(mpz_sgn(big) * top), FLINT_BITS * below);
}

static Residual residual(Vectors *self, const void *x, const void *y, ulong gamma)
{
    ulong sum[MAX_WIDTH] = {0};
    WITH_WIDTH(SELF->width, dot(sum, x, y, SELF->size, width));
    fmpz_set_signed_ui_array(SELF->numerator, sum, (slong)SELF->width);
    fmpz_mul_ui(SELF->difference, SELF->numerator, gamma);
    if (fmpz_equal(SELF->difference, SELF->denominator))
        return (Residual){.is_zero = true};
    fmpz_sub(SELF->difference, SELF->difference, SELF->denominator);
    return (Residual){.value = real_div(approximate(SELF->difference),
                                        real_times(SELF->divisor, (long double)gamma))};
}

static void last_weight(Vectors *self, Num *out)
{
    fmpq_set_fmpz_frac(&out->rational, SELF->numerator, SELF->denominator);
}

static void destroy(Vectors *self)
{
    for (int k = 0; k < 2 * MAX_PARTS; k++) {
        Sparse *sparse = k < MAX_PARTS ? &SELF->matrices[k] : &SELF->weights[k - MAX_PARTS];
        free(sparse->rows);
        free(sparse->columns);
        free(sparse->values);
    }
    fmpz_clear(SELF->denominator);
    fmpz_clear(SELF->numerator);
    fmpz_clear(SELF->difference);
    free(self);
}

/* The same rows of every part. */
typedef struct {
    const Coefficients *scheme;
    int first, count;
    fmpz_t denominator;
    /* Every entry is a word over a power of 2, as in a trace, whose many entries then need no long
     * arithmetic. */
    bool is_dyadic;
} Block;

/* What scales such an entry's numerator. */
static ulong shift_of(const Block *block, const Num *x)
{
    return fmpz_bits(block->denominator) - fmpz_bits(fmpq_denref(&x->rational));
}

static void pack_dyadic(ulong *out, const Block *block, const Num *x, size_t width)
{
    slong numerator = *fmpq_numref(&x->rational);
    ulong size = (ulong)FLINT_ABS(numerator), shift = shift_of(block, x);
    size_t word = shift / FLINT_BITS, bit = shift % FLINT_BITS;
    if (word < width)
        out[word] = size << bit;
    if (bit > 0 && word + 1 < width)
        out[word + 1] = size >> (FLINT_BITS - bit);
    if (numerator < 0)
        mpn_neg(out, out, (mp_size_t)width);
}

static bool find_power_of_two(Block *block)
{
    size_t size = (size_t)block->count * (size_t)block->scheme->stages;
    ulong most = 0;
    for (int k = 0; k < block->scheme->parts; k++) {
        for (const Num *x = row_of(block->scheme, k, block->first), *end = x + size; x < end; x++) {
            const fmpz *own = fmpq_denref(&x->rational);
            ulong power = *own == 1 ? 0 : fmpz_val2(own);
            if (COEFF_IS_MPZ(*fmpq_numref(&x->rational)) || power > 8UL * FLINT_BITS ||
                (*own != 1 && power + 1 != fmpz_bits(own)))
                return false;
            most = FLINT_MAX(most, power);
        }
    }
    fmpz_mul_2exp(block->denominator, block->denominator, most);
    return block->is_dyadic = true;
}

static void scale_entry(fmpz_t out, const Block *block, const Num *x)
{
    fmpz_divexact(out, block->denominator, fmpq_denref(&x->rational));
    fmpz_mul(out, out, fmpq_numref(&x->rational));
}

static bool find_denominator(Block *block)
{
    if (find_power_of_two(block))
        return true;
    size_t size = (size_t)block->count * (size_t)block->scheme->stages;
    for (int k = 0; k < block->scheme->parts; k++) {
        for (const Num *x = row_of(block->scheme, k, block->first), *end = x + size; x < end; x++) {
            const fmpz *own = fmpq_denref(&x->rational);
            if (fmpz_is_one(own) || fmpz_divisible(block->denominator, own))
                continue;
            fmpz_lcm(block->denominator, block->denominator, own);
            if (fmpz_bits(block->denominator) > (ulong)MAX_WIDTH * FLINT_BITS)
                return false;
        }
    }
    return true;
}

/* The largest scaled row sum of sizes is below 2 to this power. */
static size_t norm_bits(const Block *block)
{
    fmpz_t sum, entry;
    fmpz_init(sum);
    fmpz_init(entry);
    size_t bits = 0;
    for (int row = 0; row < block->scheme->parts * block->count; row++) {
        const Num *x = row_of(block->scheme, row / block->count, block->first + row % block->count);
        double dyadic_sum = 0;
        fmpz_zero(sum);
        for (int j = 0; j < block->scheme->stages; j++) {
            if (fmpq_is_zero(&x[j].rational))
                continue;
            if (block->is_dyadic) {
                dyadic_sum +=
                    ldexp(fabs((double)*fmpq_numref(&x[j].rational)), (int)shift_of(block, &x[j]));
                continue;
            }
            scale_entry(entry, block, &x[j]);
            fmpz_abs(entry, entry);
            fmpz_add(sum, sum, entry);
        }
        if (block->is_dyadic)
            fmpz_set_d(sum, dyadic_sum * (1 + 2 * MAX_STAGES * DBL_EPSILON));
        bits = FLINT_MAX(bits, fmpz_bits(sum));
    }
    fmpz_clear(sum);
    fmpz_clear(entry);
    return bits;
}

static void pack(Sparse *sparse, const Block *block, int part, size_t width)
{
    size_t s = (size_t)block->scheme->stages, size = (size_t)block->count * s, count = 0;
    const Num *x = row_of(block->scheme, part, block->first);
    for (size_t n = 0; n < size; n++)
        count += !fmpq_is_zero(&x[n].rational);
    *sparse = (Sparse){0, allocate(count, sizeof(uint16_t)), allocate(count, sizeof(uint16_t)),
                       allocate(count * width, sizeof(ulong))};
    fmpz_t entry;
    fmpz_init(entry);
    for (size_t n = 0; n < size; n++) {
        if (fmpq_is_zero(&x[n].rational))
            continue;
        ulong *words = sparse->values + sparse->count * width;
        if (block->is_dyadic) {
            pack_dyadic(words, block, &x[n], width);
        } else {
            scale_entry(entry, block, &x[n]);
            fmpz_get_signed_ui_array(words, (slong)width, entry);
        }
        sparse->rows[sparse->count] = (uint16_t)(n / s);
        sparse->columns[sparse->count++] = (uint16_t)(n % s);
    }
    fmpz_clear(entry);
}

static Vectors *make_vectors(const Block *matrices, const Block *weights, int order, size_t width)
{
    WideVectors *vectors = allocate(1, sizeof *vectors);
    vectors->size = (size_t)matrices->scheme->stages;
    vectors->width = width;
    size_t fullest = 0;
    for (int k = 0; k < matrices->scheme->parts; k++) {
        pack(&vectors->matrices[k], matrices, k, width);
        pack(&vectors->weights[k], weights, k, width);
        fullest = FLINT_MAX(fullest, vectors->matrices[k].count);
    }
    fmpz_init(vectors->denominator);
    fmpz_init(vectors->numerator);
    fmpz_init(vectors->difference);
    fmpz_pow_ui(vectors->denominator, matrices->denominator, (ulong)order - 1);
    fmpz_mul(vectors->denominator, vectors->denominator, weights->denominator);
    vectors->divisor = approximate(vectors->denominator);
    double cost = 1 + (double)(width * width);
    vectors->base = (Vectors){create,
                              release,
                              set_ones,
                              set_weights,
                              multiply,
                              apply,
                              residual,
                              last_weight,
                              NULL,
                              destroy,
                              cost * (double)vectors->size + 200,
                              cost * (double)(fullest + vectors->size),
                              NULL};
    return &vectors->base;
}

Vectors *wide_vectors(const Coefficients *scheme, int order, bool embedded)
{
    Block matrices = {scheme, 0, order > 1 ? scheme->stages : 0, {1}, false};
    Block weights = {scheme, scheme->stages + embedded, 1, {1}, false};
    Vectors *vectors = NULL;
    if (is_runge_kutta(scheme) && ring_is(&scheme->ring, RING_RATIONAL) &&
        find_denominator(&matrices) && find_denominator(&weights)) {
        size_t steps = (size_t)order - 1;
        size_t width = (norm_bits(&weights) + steps * norm_bits(&matrices)) / FLINT_BITS + 1;

        if (width <= MAX_WIDTH)
            vectors = make_vectors(&matrices, &weights, order, width);
    }
    fmpz_clear(matrices.denominator);
    fmpz_clear(weights.denominator);
    return vectors;
}
