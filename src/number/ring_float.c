/* MPFR numbers of a chosen precision, rounded to nearest. */
#include "number/ring.h"

#include "number/spell.h"

static void init(const Ring *ring, Num *x)
{
    mpfr_init2(&x->floating, ring->precision);
    mpfr_set_zero(&x->floating, 1);
}

static void clear(const Ring *ring, Num *x)
{
    (void)ring;
    mpfr_clear(&x->floating);
}

static void set(const Ring *ring, Num *out, const Num *x)
{
    (void)ring;
    mpfr_set(&out->floating, &x->floating, MPFR_RNDN);
}

static void set_fmpq(const Ring *ring, Num *out, const fmpq_t x)
{
    (void)ring;
    fmpq_get_mpfr(&out->floating, x, MPFR_RNDN);
}

#define BINARY(name)                                                                               \
    static void float_##name(const Ring *ring, Num *out, const Num *x, const Num *y)               \
    {                                                                                              \
        (void)ring;                                                                                \
        mpfr_##name(&out->floating, &x->floating, &y->floating, MPFR_RNDN);                        \
    }
BINARY(add)
BINARY(sub)
BINARY(mul)
BINARY(div)

static void addmul(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    (void)ring;
    mpfr_fma(&out->floating, &x->floating, &y->floating, &out->floating, MPFR_RNDN);
}

static bool is_zero(const Ring *ring, const Num *x)
{
    (void)ring;
    return mpfr_zero_p(&x->floating);
}

static bool get_fmpq(const Ring *ring, fmpq_t out, const Num *x)
{
    (void)ring;
    (void)out;
    (void)x;
    return false;
}

static void get_ball(const Ring *ring, arb_t out, const Num *x, slong precision)
{
    (void)ring;
    (void)precision;
    arf_set_mpfr(arb_midref(out), &x->floating);
    mag_zero(arb_radref(out));
}

static slong bits(const Ring *ring, const Num *x)
{
    (void)x;
    return ring->precision;
}

static void print(const Ring *ring, Text *out, const Num *x)
{
    spell_digits(out, ring, x, digits_in_bits(ring->precision));
}

Ring ring_float(slong precision)
{
    static const RingOps ops = {RING_FLOAT, init,      clear,     set,       set_fmpq,
                                float_add,  float_sub, float_mul, float_div, addmul,
                                is_zero,    get_fmpq,  get_ball,  bits,      print};
    return (Ring){.ops = &ops, .precision = precision};
}
