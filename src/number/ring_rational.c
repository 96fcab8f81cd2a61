#include "number/ring.h"

#include "number/spell.h"

static void init(const Ring *ring, Num *x)
{
    (void)ring;
    fmpq_init(&x->rational);
}

static void clear(const Ring *ring, Num *x)
{
    (void)ring;
    fmpq_clear(&x->rational);
}

static void set(const Ring *ring, Num *out, const Num *x)
{
    (void)ring;
    fmpq_set(&out->rational, &x->rational);
}

static void set_fmpq(const Ring *ring, Num *out, const fmpq_t x)
{
    (void)ring;
    fmpq_set(&out->rational, x);
}

#define BINARY(name)                                                                               \
    static void name(const Ring *ring, Num *out, const Num *x, const Num *y)                       \
    {                                                                                              \
        (void)ring;                                                                                \
        fmpq_##name(&out->rational, &x->rational, &y->rational);                                   \
    }
BINARY(add)
BINARY(sub)
BINARY(mul)
BINARY(addmul)

static void divide(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    (void)ring;
    fmpq_div(&out->rational, &x->rational, &y->rational);
}

static bool is_zero(const Ring *ring, const Num *x)
{
    (void)ring;
    return fmpq_is_zero(&x->rational);
}

static bool get_fmpq(const Ring *ring, fmpq_t out, const Num *x)
{
    (void)ring;
    fmpq_set(out, &x->rational);
    return true;
}

static void get_ball(const Ring *ring, arb_t out, const Num *x, slong precision)
{
    (void)ring;
    arb_set_fmpq(out, &x->rational, precision);
}

static slong bits(const Ring *ring, const Num *x)
{
    (void)ring;
    return (slong)fmpq_height_bits(&x->rational);
}

static void print(const Ring *ring, Text *out, const Num *x)
{
    (void)ring;
    spell_fmpq(out, &x->rational);
}

Ring ring_rational(void)
{
    static const RingOps ops = {RING_RATIONAL, init,   clear,   set,      set_fmpq, add,  sub,  mul,
                                divide,        addmul, is_zero, get_fmpq, get_ball, bits, print};
    return (Ring){.ops = &ops};
}
