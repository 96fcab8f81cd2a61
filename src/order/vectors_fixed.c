/* A tableau in fixed point, with a running bound on the error.
 *
 * A number is √B Σ d_k B^-(k+1), with B = 2^56 and signed digits of at most B/2, so its size is
 * below 2^27. Products of digits add up in 128 bits with no carries. So a residual is summed from
 * its leading digits down, and only until it is known: one that fails by far takes few digits.
 *
 * Each number also carries its derivative along one direction, in which every entry moves by its
 * radius, up or down. For a residual that is at most its allowance, and mostly enough to accept it,
 * at far less cost. */
#include "base/bounds.h"
#include "order/vectors.h"
#include "order/wide.h"
#include "scheme/runge_kutta.h"

/* Column k of a product is the sum of its x_i y_j with i + j = k, in units of B^-(k+1). */
__extension__ typedef __int128 Column;

enum { DIGIT_BITS = 56, HALF_BITS = 28, GUARD_BITS = 40, MIN_PLACES = 3, MAX_PLACES = 16 };
#define BASE ((Column)1 << DIGIT_BITS)
#define ROOT ((int64_t)1 << HALF_BITS)

/* Runs the statement with `places` known to the compiler, up to about 90 decimal digits. */
#define WITH_PLACES(statement)                                                                     \
    WITH_WIDTH(SELF->places + 1 - MIN_PLACES, const size_t places = width + MIN_PLACES - 1;        \
               statement)

_Static_assert((MAX_PLACES + 1) * MAX_STAGES < 1 << 15, "sums of columns stay below 2^125");

typedef struct {
    double value, slope;
} Dual;

typedef struct {
    Dual dual;
    double size;      /* at least that of this number, and of the true one */
    double error;     /* in units of the last digit; not finite if the number is unknown */
    int64_t digits[]; /* d_0 to d_places */
} Fixed;

/* A number before its carries, with one place more. */
typedef struct {
    Dual dual;
    double error;
    Column columns[MAX_PLACES + 2];
} Sum;

typedef struct {
    double value, noise;
} Estimate;

typedef struct {
    size_t count;
    uint16_t *rows, *columns;
    void *values;
} Sparse;

typedef struct {
    Vectors base;
    size_t size, places, bytes; /* stages, and the length of one number */
    Sparse matrices[MAX_PARTS];
    void *weights[MAX_PARTS];
    double unit;        /* of the last digit */
    uint16_t *diagonal; /* 0, 1, 2, ... */
    Sum *sums;          /* one for each stage, and zero between operations */
    Pool pool;
} FixedVectors;

#define SELF ((FixedVectors *)self)

static inline Fixed *at(const Vectors *self, const void *numbers, size_t index)
{
    return (Fixed *)((const char *)numbers + index * ((const FixedVectors *)self)->bytes);
}

/* Also clears the sum. Half a unit of error comes from rounding, and far less from the columns that
 * add_product leaves out. */
static inline void round_sum(Fixed *out, Sum *sum, size_t places)
{
    Column carry = 0;
#pragma GCC unroll 8
    for (size_t k = places + 2; k-- > 0;) {
        /* Digits lie half a place from columns. */
        carry += (sum->columns[k] >> HALF_BITS) +
                 (BASE / 2 + (k > 0 ? (int64_t)(sum->columns[k - 1] & (ROOT - 1)) * ROOT : 0));
        if (k <= places)
            out->digits[k] = (int64_t)((carry & (BASE - 1)) - BASE / 2);
        carry >>= DIGIT_BITS;
        sum->columns[k] = 0;
    }
    /* The later digits and an error below B² come to less than one unit of the first. */
    out->size = (fabs((double)out->digits[0]) + 1) / ROOT;
    out->error = carry == 0 && sum->error < BASE * BASE ? sum->error + 1 : INFINITY;
    out->dual = sum->dual;
    sum->dual = (Dual){0};
    sum->error = 0;
}

static inline double product_error(const Fixed *x, const Fixed *y)
{
    return x->size * y->error + y->size * x->error;
}

static inline double product_slope(const Fixed *x, const Fixed *y)
{
    return x->dual.value * y->dual.slope + x->dual.slope * y->dual.value;
}

/* For k up to places + 1. */
static inline Column product_column(const Fixed *x, const Fixed *y, size_t k, size_t places)
{
    Column column = 0;
    size_t first = k > places;
#pragma GCC unroll 8
    for (size_t i = first; i <= k - first; i++)
        column += (Column)x->digits[i] * y->digits[k - i];
    return column;
}

static inline void add_product(Sum *restrict sum, const Fixed *x, const Fixed *y, size_t places)
{
    sum->error += product_error(x, y);
    sum->dual.value += x->dual.value * y->dual.value;
    sum->dual.slope += product_slope(x, y);
#pragma GCC unroll 8
    for (size_t k = 0; k <= places + 1; k++)
        sum->columns[k] += product_column(x, y, k, places);
}

static void *create(Vectors *self)
{
    return allocate(SELF->size, SELF->bytes);
}

static void release(Vectors *self, void *x)
{
    (void)self;
    free(x);
}

static void set_ones(Vectors *self, void *out)
{
    for (size_t i = 0; i < SELF->size; i++) {
        SELF->sums->columns[0] = BASE;
        SELF->sums->dual.value = 1;
        round_sum(at(self, out, i), SELF->sums, SELF->places);
    }
}

static void set_weights(Vectors *self, void *out, int part)
{
    memcpy(out, SELF->weights[part], SELF->size * SELF->bytes);
}

static inline void scatter(Vectors *self, void *out, const Sparse *x, const void *y, size_t places)
{
    for (size_t n = 0; n < x->count; n++)
        add_product(&SELF->sums[x->rows[n]], at(self, x->values, n), at(self, y, x->columns[n]),
                    places);
    for (size_t i = 0; i < SELF->size; i++)
        round_sum(at(self, out, i), &SELF->sums[i], places);
}

__attribute__((flatten)) static void matrix_product(Vectors *self, void *out, Sparse matrix,
                                                    const void *x)
{
    WITH_PLACES(scatter(self, out, &matrix, x, places));
}

static void multiply(Vectors *self, void *out, const void *x, const void *y)
{
    matrix_product(self, out, (Sparse){SELF->size, SELF->diagonal, SELF->diagonal, (void *)x}, y);
}

static void apply(Vectors *self, void *out, int part, const void *x, bool transposed)
{
    Sparse a = SELF->matrices[part];
    matrix_product(self, out, transposed ? (Sparse){a.count, a.columns, a.rows, a.values} : a, x);
}

static inline Column dot_column(Vectors *self, const void *x, const void *y, size_t k,
                                size_t places)
{
    Column column = 0;
    for (size_t n = 0; n < SELF->size; n++)
        column += product_column(at(self, x, n), at(self, y, n), k, places);
    return column;
}

/* The next digit of 1/γ, by long division. */
static Column next_digit(ulong *remainder, ulong gamma)
{
    Column shifted = *remainder * BASE, digit = shifted / gamma;
    *remainder = (ulong)(shifted - digit * gamma);
    return digit;
}

/* xᵀy − 1/γ, until it has more bits than a double. Its noise is what the later columns hold. */
static inline Estimate sum_columns(Vectors *self, const void *x, const void *y, ulong gamma,
                                   size_t places)
{
    const Column known = (Column)1 << (125 - DIGIT_BITS);
    Column sum = 0;
    ulong remainder = 1;
    double unit = 1;
#pragma GCC unroll 8
    for (size_t k = 0; k <= places + 1; k++) {
        Column column = dot_column(self, x, y, k, places) - next_digit(&remainder, gamma);
        if (k > places || sum <= -known || sum >= known) {
            sum += column >> DIGIT_BITS;
            break;
        }
        sum = sum * BASE + column;
        unit /= BASE;
    }
    /* The next column has, for each stage, at most places + 1 products of a quarter of a unit. */
    return (Estimate){(double)sum * unit, ((double)(SELF->size * (places + 1)) / 4 + 1) * unit};
}

__attribute__((flatten)) static Residual residual(Vectors *self, const void *x, const void *y,
                                                  ulong gamma)
{
    Estimate sum;
    WITH_PLACES(sum = sum_columns(self, x, y, gamma, places));
    double error = 0, slope = 0;
    for (size_t n = 0; n < SELF->size; n++) {
        error += product_error(at(self, x, n), at(self, y, n));
        slope += product_slope(at(self, x, n), at(self, y, n));
    }
    /* Twice covers the columns after the next, and the rounding of the bounds themselves. */
    double noise = 2 * (sum.noise + error * SELF->unit);
    if (!(noise <= fabs(sum.value) * 0x1p-50))
        return (Residual){.is_void = true};
    return (Residual){.value = real_of(sum.value),
                      .noise = real_of(noise),
                      .least_allowance = isfinite(slope) ? fabs(slope) : 0};
}

static void destroy(Vectors *self)
{
    pool_clear(&SELF->pool);
    free(self);
}

/* The signs follow no pattern of the tableau, so that their terms do not cancel by design. */
static double slope_of(const Entries *entries, const Num *x)
{
    size_t index = (size_t)(x - entries->written.values);
    double radius = entries->radii ? (double)real_get(entries->radii[index]) : 0;
    return __builtin_parityll(index * 0x9E3779B97F4A7C15U) ? radius : -radius;
}

static void convert(Vectors *self, Fixed *out, const Entries *entries, const Num *x)
{
    slong bits = ((slong)SELF->places + 1) * DIGIT_BITS;
    Sum *sum = SELF->sums;
    arb_t ball;
    fmpz_t scaled, digit;
    arb_init(ball);
    fmpz_init(scaled);
    fmpz_init(digit);
    num_get_ball(&entries->written.ring, ball, x, bits);
    sum->dual = (Dual){arf_get_d(arb_midref(ball), ARF_RND_NEAR), slope_of(entries, x)};
    arb_mul_2exp_si(ball, ball, bits);
    arf_get_fmpz(scaled, arb_midref(ball), ARF_RND_NEAR);
    for (size_t k = SELF->places + 1; k-- > 0;) {
        fmpz_fdiv_r_2exp(digit, scaled, DIGIT_BITS);
        fmpz_fdiv_q_2exp(scaled, scaled, DIGIT_BITS);
        sum->columns[k] = fmpz_get_si(digit);
    }
    bool fits = fmpz_bits(scaled) <= HALF_BITS;
    sum->columns[0] += fits ? fmpz_get_si(scaled) * BASE : 0;
    sum->error = fits ? mag_get_d(arb_radref(ball)) / ROOT : INFINITY;
    round_sum(out, sum, SELF->places);
    arb_clear(ball);
    fmpz_clear(scaled);
    fmpz_clear(digit);
}

static void convert_part(Vectors *self, const Entries *entries, int part, bool embedded)
{
    const Coefficients *scheme = &entries->written;
    size_t s = SELF->size, count = 0;
    const Num *a = row_of(scheme, part, 0), *b = row_of(scheme, part, scheme->stages + embedded);
    for (size_t n = 0; n < s * s; n++)
        count += !num_is_absent(&scheme->ring, &a[n]);
    Pool *pool = &SELF->pool;
    Sparse *matrix = &SELF->matrices[part];
    *matrix = (Sparse){0, pool_allocate(pool, count, sizeof(uint16_t)),
                       pool_allocate(pool, count, sizeof(uint16_t)),
                       pool_allocate(pool, count, SELF->bytes)};
    for (size_t n = 0; n < s * s; n++) {
        if (num_is_absent(&scheme->ring, &a[n]))
            continue;
        convert(self, at(self, matrix->values, matrix->count), entries, &a[n]);
        matrix->rows[matrix->count] = (uint16_t)(n / s);
        matrix->columns[matrix->count++] = (uint16_t)(n % s);
    }
    SELF->weights[part] = pool_allocate(pool, s, SELF->bytes);
    for (size_t j = 0; j < s; j++)
        convert(self, at(self, SELF->weights[part], j), entries, &b[j]);
}

Vectors *fixed_vectors(const Entries *entries, bool embedded)
{
    const Coefficients *scheme = &entries->written;
    size_t places = (size_t)FLINT_MAX(
        MIN_PLACES, (entries->precision + GUARD_BITS - HALF_BITS - 1) / DIGIT_BITS + 1);
    if (!is_runge_kutta(scheme) || places > MAX_PLACES)
        return NULL;
    FixedVectors *vectors = allocate(1, sizeof *vectors);
    *vectors = (FixedVectors){.base = {.create = create,
                                       .release = release,
                                       .set_ones = set_ones,
                                       .set_weights = set_weights,
                                       .multiply = multiply,
                                       .apply = apply,
                                       .residual = residual,
                                       .destroy = destroy},
                              .size = (size_t)scheme->stages,
                              .places = places,
                              .bytes = sizeof(Fixed) + (places + 1) * sizeof(int64_t),
                              .unit = ldexp(1, -HALF_BITS - DIGIT_BITS * (int)places)};
    vectors->sums = pool_allocate(&vectors->pool, vectors->size, sizeof(Sum));
    vectors->diagonal = pool_allocate(&vectors->pool, vectors->size, sizeof(uint16_t));
    for (size_t i = 0; i < vectors->size; i++)
        vectors->diagonal[i] = (uint16_t)i;
    for (int k = 0; k < scheme->parts; k++)
        convert_part(&vectors->base, entries, k, embedded);
    return &vectors->base;
}
