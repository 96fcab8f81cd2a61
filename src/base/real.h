/* Floating-point numbers with an exponent of their own, for the sizes of residuals and radii.
 * These go down to 1e-8000, and on some processors a long double is only a double. Nothing here
 * calls the C library with a long double, so a test can build with a narrow one. */
#ifndef BASE_REAL_H
#define BASE_REAL_H

#include "base/flint_compat.h"
#include "base/text.h"
#include <float.h>

/* mantissa × 2^(256 scale). Zero bytes are the number 0. Infinity and NaN have scale 0. */
typedef struct {
    long double mantissa;
    int scale;
} Real;

#define REAL_STEP 0x1p256L
#define REAL_LIMIT 0x1p128L

static inline bool real_is_zero(Real x)
{
    return x.mantissa == 0;
}

static inline bool real_is_nan(Real x)
{
    return !(x.mantissa <= 0 || x.mantissa > 0);
}

static inline Real real_abs(Real x)
{
    return (Real){x.mantissa < 0 ? -x.mantissa : x.mantissa, x.scale};
}

/* Brings the mantissa's size between 1/REAL_LIMIT and REAL_LIMIT, which is exact. */
Real real_rescaled(Real x);

static inline Real real_normal(long double mantissa, int scale)
{
    Real x = {mantissa, scale};
    long double size = real_abs(x).mantissa;
    return size < REAL_LIMIT && size >= 1 / REAL_LIMIT ? x : real_rescaled(x);
}

static inline Real real_of(long double x)
{
    return real_normal(x, 0);
}

static inline Real real_mul(Real x, Real y)
{
    return real_normal(x.mantissa * y.mantissa, x.scale + y.scale);
}

static inline Real real_div(Real x, Real y)
{
    return real_normal(x.mantissa / y.mantissa, x.scale - y.scale);
}

/* For a factor that is far inside the range of doubles. */
static inline Real real_times(Real x, long double factor)
{
    return real_normal(x.mantissa * factor, x.scale);
}

/* Gives both the larger one's scale. The smaller one's mantissa may become 0. */
void real_align(Real *x, Real *y);

static inline Real real_add(Real x, Real y)
{
    if (x.scale != y.scale)
        real_align(&x, &y);
    return real_normal(x.mantissa + y.mantissa, x.scale);
}

static inline Real real_sub(Real x, Real y)
{
    return real_add(x, (Real){-y.mantissa, y.scale});
}

/* False if either is NaN. */
static inline bool real_less(Real x, Real y)
{
    if (x.scale != y.scale)
        real_align(&x, &y);
    return x.mantissa < y.mantissa;
}

/* Like fmax and fmin, these pass over a NaN. */
static inline Real real_max(Real x, Real y)
{
    return real_less(x, y) || real_is_nan(x) ? y : x;
}

static inline Real real_min(Real x, Real y)
{
    return real_less(y, x) || real_is_nan(x) ? y : x;
}

Real real_ldexp(Real x, slong exponent);
/* ⌊log2 |x|⌋, for a finite x other than 0. */
int real_log2(Real x);
Real real_sqrt(Real x);
Real real_exp(double x);
Real real_power_of_ten(slong exponent);
/* The least number of one digit that is not below x > 0. */
Real real_round_up(Real x);

Real real_of_mpfr(const mpfr_t x);
Real real_of_fmpq(const fmpq_t x);
/* Exact, if `out` has LDBL_MANT_DIG bits. */
void real_get_mpfr(mpfr_t out, Real x);
/* May overflow; but what is not 0 never becomes 0, which would pass for "exactly". */
long double real_get(Real x);

/* Like %.*g, with a bare exponent: 3e-7. */
void text_add_real(Text *text, Real x, int digits);

#endif
