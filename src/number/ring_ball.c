/* Balls. Their radii carry the rounding of the entries as well as that of the arithmetic. */
#include "number/ring.h"

#include "number/spell.h"

static void init(const Ring *ring, Num *x)
{
    (void)ring;
    arb_init(&x->ball);
}

static void clear(const Ring *ring, Num *x)
{
    (void)ring;
    arb_clear(&x->ball);
}

static void set(const Ring *ring, Num *out, const Num *x)
{
    (void)ring;
    arb_set(&out->ball, &x->ball);
}

static void set_fmpq(const Ring *ring, Num *out, const fmpq_t x)
{
    arb_set_fmpq(&out->ball, x, ring->precision);
}

#define BINARY(name)                                                                               \
    static void ball_##name(const Ring *ring, Num *out, const Num *x, const Num *y)                \
    {                                                                                              \
        arb_##name(&out->ball, &x->ball, &y->ball, ring->precision);                               \
    }
BINARY(add)
BINARY(sub)
BINARY(mul)
BINARY(div)
BINARY(addmul)

static bool is_zero(const Ring *ring, const Num *x)
{
    (void)ring;
    return arb_contains_zero(&x->ball);
}

static bool get_fmpq(const Ring *ring, fmpq_t out, const Num *x)
{
    (void)ring;
    if (!arb_is_exact(&x->ball) || !arb_is_finite(&x->ball))
        return false;
    arf_get_fmpq(out, arb_midref(&x->ball));
    return true;
}

static void get_ball(const Ring *ring, arb_t out, const Num *x, slong precision)
{
    (void)ring;
    (void)precision;
    arb_set(out, &x->ball);
}

static slong bits(const Ring *ring, const Num *x)
{
    (void)x;
    return ring->precision;
}

static void print(const Ring *ring, Text *out, const Num *x)
{
    spell_ball(out, &x->ball, ring->precision);
}

Ring ring_ball(slong precision)
{
    static const RingOps ops = {RING_BALL, init,     clear,    set,      set_fmpq,
                                ball_add,  ball_sub, ball_mul, ball_div, ball_addmul,
                                is_zero,   get_fmpq, get_ball, bits,     print};
    return (Ring){.ops = &ops, .precision = precision};
}

double nums_radius(const Ring *ring, const Num *x, size_t count)
{
    double radius = 0;
    for (size_t i = 0; ring_is(ring, RING_BALL) && i < count; i++)
        radius = fmax(radius, mag_get_d(arb_radref(&x[i].ball)));
    return radius;
}

void nums_drop_radii(Num *balls, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mag_zero(arb_radref(&balls[i].ball));
}
