/* Elements of a real number field, as polynomials in its generator. */
#include "number/field.h"
#include "number/ring.h"

#define NF (ring->field->nf)

static void init(const Ring *ring, Num *x)
{
    nf_elem_init(&x->algebraic, NF);
}

static void clear(const Ring *ring, Num *x)
{
    nf_elem_clear(&x->algebraic, NF);
}

static void set(const Ring *ring, Num *out, const Num *x)
{
    nf_elem_set(&out->algebraic, &x->algebraic, NF);
}

static void set_fmpq(const Ring *ring, Num *out, const fmpq_t x)
{
    nf_elem_set_fmpq(&out->algebraic, x, NF);
}

/* Through a temporary, because Antic does not promise that outputs may be inputs. */
#define BINARY(name)                                                                               \
    static void algebraic_##name(const Ring *ring, Num *out, const Num *x, const Num *y)           \
    {                                                                                              \
        nf_elem_t result;                                                                          \
        nf_elem_init(result, NF);                                                                  \
        nf_elem_##name(result, &x->algebraic, &y->algebraic, NF);                                  \
        nf_elem_swap(&out->algebraic, result, NF);                                                 \
        nf_elem_clear(result, NF);                                                                 \
    }
BINARY(add)
BINARY(sub)
BINARY(mul)
BINARY(div)

static bool is_zero(const Ring *ring, const Num *x)
{
    return nf_elem_is_zero(&x->algebraic, NF);
}

static bool get_fmpq(const Ring *ring, fmpq_t out, const Num *x)
{
    if (!nf_elem_is_rational(&x->algebraic, NF))
        return false;
    nf_elem_get_coeff_fmpq(out, &x->algebraic, 0, NF);
    return true;
}

static void get_ball(const Ring *ring, arb_t out, const Num *x, slong precision)
{
    field_get_ball(ring->field, out, &x->algebraic, precision);
}

static slong bits(const Ring *ring, const Num *x)
{
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    nf_elem_get_fmpq_poly(poly, &x->algebraic, NF);
    slong numerator = labs(_fmpz_vec_max_bits(fmpq_poly_numref(poly), fmpq_poly_length(poly)));
    slong denominator = (slong)fmpz_bits(fmpq_poly_denref(poly));
    fmpq_poly_clear(poly);
    return FLINT_MAX(numerator, denominator);
}

static void print(const Ring *ring, Text *out, const Num *x)
{
    field_print(ring->field, out, &x->algebraic);
}

Ring ring_algebraic(const Field *field)
{
    static const RingOps ops = {
        RING_ALGEBRAIC, init,          clear,         set,           set_fmpq,
        algebraic_add,  algebraic_sub, algebraic_mul, algebraic_div, addmul_by_parts,
        is_zero,        get_fmpq,      get_ball,      bits,          print};
    return (Ring){.ops = &ops, .field = field};
}
