#include "base/real.h"

enum { STEP_BITS = 256, MANTISSA_DOUBLES = 3 };

static bool is_regular(Real x)
{
    return x.mantissa != 0 && x.mantissa * 0 == 0;
}

Real real_rescaled(Real x)
{
    if (!is_regular(x))
        return (Real){x.mantissa, 0};
    for (; real_abs(x).mantissa >= REAL_LIMIT; x.scale++)
        x.mantissa /= REAL_STEP;
    for (; real_abs(x).mantissa < 1 / REAL_LIMIT; x.scale--)
        x.mantissa *= REAL_STEP;
    return x;
}

void real_align(Real *x, Real *y)
{
    bool x_moves = !is_regular(*x) || (is_regular(*y) && x->scale < y->scale);
    Real *moved = x_moves ? x : y;
    int scale = x_moves ? y->scale : x->scale;
    if (is_regular(*moved))
        moved->mantissa = moved->scale + 1 == scale ? moved->mantissa / REAL_STEP : 0;
    moved->scale = scale;
}

Real real_ldexp(Real x, slong exponent)
{
    return real_normal(x.mantissa * ldexp(1, (int)(exponent % STEP_BITS)),
                       x.scale + (int)(exponent / STEP_BITS));
}

int real_log2(Real x)
{
    return ilogb((double)x.mantissa) + STEP_BITS * x.scale;
}

/* A mantissa is the sum of a few doubles. */
Real real_of_mpfr(const mpfr_t x)
{
    if (!mpfr_regular_p(x))
        return real_of(mpfr_get_d(x, MPFR_RNDN));
    MPFR_DECL_INIT(rest, LDBL_MANT_DIG);
    long exponent = mpfr_get_exp(x);
    long double mantissa = 0;
    mpfr_mul_2si(rest, x, -exponent, MPFR_RNDN);
    for (int i = 0; i < MANTISSA_DOUBLES && !mpfr_zero_p(rest); i++) {
        double piece = mpfr_get_d(rest, MPFR_RNDZ);
        mantissa += piece;
        mpfr_sub_d(rest, rest, piece, MPFR_RNDN);
    }
    return real_ldexp(real_of(mantissa), exponent);
}

void real_get_mpfr(mpfr_t out, Real x)
{
    mpfr_set_d(out, (double)x.mantissa, MPFR_RNDN);
    for (int i = 1; i < MANTISSA_DOUBLES && is_regular(x); i++) {
        x.mantissa -= (double)x.mantissa;
        mpfr_add_d(out, out, (double)x.mantissa, MPFR_RNDN);
    }
    mpfr_mul_2si(out, out, (long)STEP_BITS * x.scale, MPFR_RNDN);
}

Real real_of_fmpq(const fmpq_t x)
{
    MPFR_DECL_INIT(value, LDBL_MANT_DIG);
    fmpq_get_mpfr(value, x, MPFR_RNDN);
    return real_of_mpfr(value);
}

static Real through_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), Real x)
{
    MPFR_DECL_INIT(value, LDBL_MANT_DIG);
    real_get_mpfr(value, x);
    function(value, value, MPFR_RNDN);
    return real_of_mpfr(value);
}

Real real_sqrt(Real x)
{
    return through_mpfr(mpfr_sqrt, x);
}

Real real_exp(double x)
{
    return through_mpfr(mpfr_exp, real_of(x));
}

Real real_power_of_ten(slong exponent)
{
    return through_mpfr(mpfr_exp10, real_of((long double)exponent));
}

/* A number that is meant as 3e-7 must not become 4e-7 for its last bit. */
Real real_round_up(Real x)
{
    Real unit =
        through_mpfr(mpfr_exp10, through_mpfr(mpfr_rint_floor, through_mpfr(mpfr_log10, x)));
    return real_mul(unit, through_mpfr(mpfr_rint_ceil, real_times(real_div(x, unit), 1 - 1e-15)));
}

long double real_get(Real x)
{
    long double value = x.mantissa;
    for (int i = 0; i < abs(x.scale); i++)
        value = x.scale > 0 ? value * REAL_STEP : value / REAL_STEP;
    if (value == 0 && x.mantissa != 0)
        return x.mantissa < 0 ? -LDBL_TRUE_MIN : LDBL_TRUE_MIN;
    return value;
}

void text_add_real(Text *text, Real x, int digits)
{
    if (!is_regular(x)) {
        text_printf(text, "%g", (double)x.mantissa);
        return;
    }
    MPFR_DECL_INIT(value, LDBL_MANT_DIG);
    mpfr_exp_t point;
    real_get_mpfr(value, real_abs(x));
    char *figures = mpfr_get_str(NULL, &point, 10, (size_t)digits, value, MPFR_RNDN);
    int length = digits;
    while (figures[length - 1] == '0')
        length--;
    text_add(text, x.mantissa < 0 ? "-" : "");
    if (point < -3 || point > digits)
        text_printf(text, "%c%s%.*se%ld", *figures, length > 1 ? "." : "", length - 1, figures + 1,
                    (long)point - 1);
    else if (point <= 0)
        text_printf(text, "0.%.*s%.*s", (int)-point, "000", length, figures);
    else
        text_printf(text, "%.*s%s%.*s", (int)point, figures, length > point ? "." : "",
                    (int)FLINT_MAX(length - point, 0), figures + point);
    mpfr_free_str(figures);
}
