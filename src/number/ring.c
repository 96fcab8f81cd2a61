/* What can be done in every ring, in terms of its basic operations. */
#include "number/ring.h"

#include "number/field.h"

#include <float.h>

/* arb_dot walks an array of Num as an array of balls. */
_Static_assert(sizeof(Num) == sizeof(arb_struct), "a ball is the largest number");

/* A taped number owns nothing, and zero bytes are its zero. So they are a ball's, which leaves the
 * empty half of a large tableau untouched. */
Num *nums_new(const Ring *ring, size_t count)
{
    Num *x = allocate(count, sizeof *x);
    for (size_t i = 0; !ring_is(ring, RING_TAPE) && !ring_is(ring, RING_BALL) && i < count; i++)
        num_init(ring, &x[i]);
    return x;
}

Num *nums_new_ones(const Ring *ring, size_t count)
{
    Num *x = nums_new(ring, count);
    for (size_t i = 0; i < count; i++)
        num_set_fraction(ring, &x[i], 1, 1);
    return x;
}

void nums_free(const Ring *ring, Num *x, size_t count)
{
    for (size_t i = 0; x && !ring_is(ring, RING_TAPE) && i < count; i++)
        num_clear(ring, &x[i]);
    free(x);
}

void nums_set(const Ring *ring, Num *out, const Num *x, size_t count)
{
    for (size_t i = 0; i < count; i++)
        num_set(ring, &out[i], &x[i]);
}

void nums_zero(const Ring *ring, Num *x, size_t count)
{
    if (ring_is(ring, RING_TAPE)) {
        memset(x, 0, count * sizeof *x);
        return;
    }
    const fmpq zero = {0, 1};
    for (size_t i = 0; i < count; i++)
        if (ring_is(ring, RING_BALL))
            arb_zero(&x[i].ball);
        else
            num_set_fmpq(ring, &x[i], &zero);
}

bool nums_are_zero(const Ring *ring, const Num *x, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!num_is_zero(ring, &x[i]))
            return false;
    return true;
}

/* Most numbers of a taped tree are zero, and a call for each would take most of its time. */
static inline bool is_plain_zero(const Ring *ring, const Num *x)
{
    return ring_is(ring, RING_TAPE) ? x->taped.step == 0 && x->taped.value == 0
                                    : num_is_zero(ring, x);
}

/* Fractions that came from doubles add up exactly as binary floats, which need no common divisors.
 * False if there is another. */
static bool sum_dyadic(fmpq_t out, const Num *x, size_t count)
{
    arf_t sum, term;
    arf_init(sum);
    arf_init(term);
    size_t i = 0;
    for (; i < count; i++) {
        const fmpz *p = fmpq_numref(&x[i].rational), *q = fmpq_denref(&x[i].rational);
        if (fmpz_is_zero(p))
            continue;
        if (fmpz_val2(q) + 1 != fmpz_bits(q))
            break;
        arf_set_fmpz(term, p);
        arf_mul_2exp_si(term, term, 1 - (slong)fmpz_bits(q));
        arf_add(sum, sum, term, ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    arf_get_fmpq(out, sum);
    arf_clear(sum);
    arf_clear(term);
    return i == count;
}

void nums_sum(const Ring *ring, Num *out, const Num *x, size_t count)
{
    enum { MANY_TERMS = 64 };
    if (count >= MANY_TERMS && ring_is(ring, RING_RATIONAL) && sum_dyadic(&out->rational, x, count))
        return;
    nums_zero(ring, out, 1);
    for (size_t i = 0; i < count; i++)
        if (!num_is_absent(ring, &x[i]))
            num_add(ring, out, out, &x[i]);
}

void nums_dot(const Ring *ring, Num *out, const Num *x, const Num *y, size_t count)
{
    if (ring_is(ring, RING_BALL)) {
        arb_dot(&out->ball, NULL, 0, &x->ball, 1, &y->ball, 1, (slong)count, ring->precision);
        return;
    }
    nums_zero(ring, out, 1);
    for (size_t i = 0; i < count; i++)
        if (!is_plain_zero(ring, &x[i]) && !is_plain_zero(ring, &y[i]))
            num_addmul(ring, out, &x[i], &y[i]);
}

void nums_addmul(const Ring *ring, Num *out, const Num *x, size_t count, const Num *factor)
{
    if (num_is_absent(ring, factor))
        return;
    for (size_t i = 0; i < count; i++)
        if (!num_is_absent(ring, &x[i]))
            num_addmul(ring, &out[i], &x[i], factor);
}

void addmul_by_parts(const Ring *ring, Num *out, const Num *x, const Num *y)
{
    Num product;
    num_init(ring, &product);
    num_mul(ring, &product, x, y);
    num_add(ring, out, out, &product);
    num_clear(ring, &product);
}

void num_set_fraction(const Ring *ring, Num *out, slong numerator, ulong denominator)
{
    fmpq_t value;
    fmpq_init(value);
    if (denominator == 1)
        fmpz_set_si(fmpq_numref(value), numerator);
    else
        fmpq_set_si(value, numerator, denominator);
    num_set_fmpq(ring, out, value);
    fmpq_clear(value);
}

void num_scale(const Ring *ring, Num *out, const Num *x, slong numerator, ulong denominator)
{
    /* A power of two is exact, and needs no division. */
    if (ring_is(ring, RING_BALL) && numerator == 1 && (denominator & (denominator - 1)) == 0) {
        arb_mul_2exp_si(&out->ball, &x->ball, 1 - (slong)FLINT_BIT_COUNT(denominator));
        return;
    }
    Num factor;
    num_init(ring, &factor);
    num_set_fraction(ring, &factor, numerator, denominator);
    num_mul(ring, out, x, &factor);
    num_clear(ring, &factor);
}

void num_power(const Ring *ring, Num *out, const Num *x, ulong exponent)
{
    Num square;
    num_init(ring, &square);
    num_set(ring, &square, x);
    num_set_fraction(ring, out, 1, 1);
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2)
            num_mul(ring, out, out, &square);
        if (exponent > 1)
            num_mul(ring, &square, &square, &square);
    }
    num_clear(ring, &square);
}

bool num_equal(const Ring *ring, const Num *x, const Num *y)
{
    if (ring_is(ring, RING_RATIONAL))
        return fmpq_equal(&x->rational, &y->rational);
    Num difference;
    num_init(ring, &difference);
    num_sub(ring, &difference, x, y);
    bool equal = num_is_zero(ring, &difference);
    num_clear(ring, &difference);
    return equal;
}

bool num_is_absent(const Ring *ring, const Num *x)
{
    return ring_is(ring, RING_BALL) ? arb_is_zero(&x->ball) : is_plain_zero(ring, x);
}

int num_sign(const Ring *ring, const Num *x)
{
    if (ring_is(ring, RING_RATIONAL))
        return fmpq_sgn(&x->rational);
    if (num_is_zero(ring, x))
        return 0;
    if (ring_is(ring, RING_FLOAT))
        return mpfr_signbit(&x->floating) ? -1 : 1;
    arb_t ball;
    arb_init(ball);
    num_get_ball(ring, ball, x, 64);
    int sign = arf_sgn(arb_midref(ball));
    arb_clear(ball);
    return sign;
}

/* Ziv's strategy. It ends because an irrational number is never half way between two floats. */
static void round_irrational(const Ring *ring, mpfr_t out, const Num *x)
{
    arb_t ball;
    arb_init(ball);
    slong precision = mpfr_get_prec(out) + 32;
    do {
        num_get_ball(ring, ball, x, precision);
        precision *= 2;
    } while (ring_is(ring, RING_ALGEBRAIC) &&
             !arb_can_round_mpfr(ball, mpfr_get_prec(out), MPFR_RNDN));
    arf_get_mpfr(out, arb_midref(ball), MPFR_RNDN);
    arb_clear(ball);
}

void num_get_mpfr(const Ring *ring, mpfr_t out, const Num *x)
{
    fmpq_t rational;
    fmpq_init(rational);
    if (num_get_fmpq(ring, rational, x))
        fmpq_get_mpfr(out, rational, MPFR_RNDN);
    else
        round_irrational(ring, out, x);
    fmpq_clear(rational);
}

static Real round_to_bits(const Ring *ring, const Num *x, mpfr_prec_t bits)
{
    mpfr_t rounded;
    mpfr_init2(rounded, bits);
    num_get_mpfr(ring, rounded, x);
    Real value = real_of_mpfr(rounded);
    mpfr_clear(rounded);
    return value;
}

double num_get_double(const Ring *ring, const Num *x)
{
    if (num_is_absent(ring, x))
        return 0;
    /* A fraction that came from a double needs no rounding. */
    const fmpz *p = fmpq_numref(&x->rational), *q = fmpq_denref(&x->rational);
    if (ring_is(ring, RING_RATIONAL) && fmpz_bits(p) <= DBL_MANT_DIG) {
        slong shift = (slong)fmpz_val2(q);
        if (shift + 1 == (slong)fmpz_bits(q) && shift < -DBL_MIN_EXP)
            return ldexp(fmpz_get_d(p), (int)-shift);
    }
    Real value = round_to_bits(ring, x, DBL_MANT_DIG);
    if (real_is_zero(value) || !real_less(real_abs(value), real_of(DBL_MIN)))
        return (double)real_get(value);
    /* A subnormal has fewer bits, and rounding twice could go the wrong way. */
    int bits = real_log2(value) - (DBL_MIN_EXP - DBL_MANT_DIG) + 1;
    return (double)real_get(bits >= 1 ? round_to_bits(ring, x, bits) : value) * (bits >= 0);
}

Real num_get_real(const Ring *ring, const Num *x)
{
    if (!ring_is(ring, RING_BALL))
        return round_to_bits(ring, x, LDBL_MANT_DIG);
    double quick = arf_get_d(arb_midref(&x->ball), ARF_RND_NEAR);
    return isnormal(quick) ? real_of(quick) : round_to_bits(ring, x, LDBL_MANT_DIG);
}

void num_convert(const Ring *to, Num *out, const Ring *from, const Num *x)
{
    if (ring_is(to, RING_BALL))
        num_get_ball(from, &out->ball, x, to->precision);
    else if (ring_is(to, RING_FLOAT))
        num_get_mpfr(from, &out->floating, x);
    else
        num_set(to, out, x);
}

double ring_cost(const Ring *ring, slong bits)
{
    double limbs = (double)(ring->precision ? ring->precision : bits) / FLINT_BITS + 1;
    double product = pow(limbs, 1.7);
    if (ring->precision)
        return 15 + 2 * product;
    /* Exact fractions pay for a greatest common divisor each time. */
    double fraction = 40 + 60 * limbs + 10 * product;
    if (ring_is(ring, RING_FUNCTION))
        return 50 * fraction;
    return ring->field ? fraction * pow((double)field_degree(ring->field), 1.5) : fraction;
}

char *num_text(const Ring *ring, const Num *x, Pool *pool)
{
    Text text = {0};
    num_print(ring, &text, x);
    return text_into_pool(&text, pool);
}
