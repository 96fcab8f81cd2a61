#include "number/unknowns.h"

#include "number/field.h"
#include "number/spell.h"

#define CONTEXT (ring->unknowns->context)

static void set_in_generator(const Unknowns *unknowns, fmpz_mpoly_t out, const fmpz *coefficients,
                             slong length)
{
    ulong *exponents = allocate((size_t)unknowns->count + 1, sizeof *exponents);
    fmpz_mpoly_zero(out, unknowns->context);
    for (slong i = 0; i < length; i++) {
        exponents[unknowns->count] = (ulong)i;
        fmpz_mpoly_set_coeff_fmpz_ui(out, coefficients + i, exponents, unknowns->context);
    }
    free(exponents);
}

static const char *generator_text(const Field *field, Pool *pool)
{
    Ring ring = ring_algebraic(field);
    Num generator;
    num_init(&ring, &generator);
    nf_elem_gen(&generator.algebraic, field->nf);
    const char *text = num_text(&ring, &generator, pool);
    num_clear(&ring, &generator);
    return strpbrk(text, " */^") ? pool_printf(pool, "(%s)", text) : text;
}

Unknowns *unknowns_new(const char *const *names, size_t count, const Field *field)
{
    Unknowns *unknowns = allocate(1, sizeof *unknowns);
    unknowns->count = (slong)count;
    unknowns->field = field;
    unknowns->names = pool_allocate(&unknowns->pool, count + 1, sizeof(char *));
    for (size_t i = 0; i < count; i++)
        unknowns->names[i] = pool_copy(&unknowns->pool, names[i]);
    fmpz_mpoly_ctx_init(unknowns->context, unknowns->count + (field != NULL), ORD_DEGLEX);
    fmpz_mpoly_init(unknowns->modulus, unknowns->context);
    if (field) {
        unknowns->names[count] = generator_text(field, &unknowns->pool);
        set_in_generator(unknowns, unknowns->modulus, QQBAR_COEFFS(field->generator),
                         field_degree(field) + 1);
    }
    return unknowns;
}

void unknowns_free(Unknowns *unknowns)
{
    if (!unknowns)
        return;
    for (size_t i = 0; i < unknowns->divisor_count; i++)
        fmpz_mpoly_clear(&unknowns->divisors[i], unknowns->context);
    fmpz_mpoly_clear(unknowns->modulus, unknowns->context);
    fmpz_mpoly_ctx_clear(unknowns->context);
    pool_clear(&unknowns->pool);
    free(unknowns);
}

void unknowns_note_divisor(Unknowns *unknowns, const Num *divisor)
{
    const fmpz_mpoly_struct *top = fmpz_mpoly_q_numref(divisor->function);
    if (polynomial_is_constant(unknowns, top))
        return;
    for (size_t i = 0; i < unknowns->divisor_count; i++)
        if (fmpz_mpoly_equal(&unknowns->divisors[i], top, unknowns->context))
            return;
    fmpz_mpoly_struct *copy =
        POOL_PUSH(&unknowns->pool, unknowns->divisors, unknowns->divisor_count);
    fmpz_mpoly_init(copy, unknowns->context);
    fmpz_mpoly_set(copy, top, unknowns->context);
}

/* poly becomes the remainder of scale × poly, and `other` is scaled to keep their ratio. */
static void reduce_one(const Ring *ring, fmpz_mpoly_t poly, fmpz_mpoly_t other)
{
    fmpz_t scale;
    fmpz_mpoly_t quotient, remainder;
    fmpz_init(scale);
    fmpz_mpoly_init(quotient, CONTEXT);
    fmpz_mpoly_init(remainder, CONTEXT);
    fmpz_mpoly_quasidivrem(scale, quotient, remainder, poly, ring->unknowns->modulus, CONTEXT);
    fmpz_mpoly_swap(poly, remainder, CONTEXT);
    fmpz_mpoly_scalar_mul_fmpz(other, other, scale, CONTEXT);
    fmpz_mpoly_clear(quotient, CONTEXT);
    fmpz_mpoly_clear(remainder, CONTEXT);
    fmpz_clear(scale);
}

static void reduce(const Ring *ring, Num *x)
{
    if (!ring->unknowns->field)
        return;
    reduce_one(ring, fmpz_mpoly_q_numref(x->function), fmpz_mpoly_q_denref(x->function));
    reduce_one(ring, fmpz_mpoly_q_denref(x->function), fmpz_mpoly_q_numref(x->function));
    fmpz_mpoly_q_canonicalise(x->function, CONTEXT);
}

void function_set_unknown(const Ring *ring, Num *out, slong index)
{
    fmpz_mpoly_q_gen(out->function, index, CONTEXT);
}

void function_set_number(const Ring *ring, Num *out, const Ring *from, const Num *x)
{
    if (ring_is(from, RING_RATIONAL)) {
        num_set_fmpq(ring, out, &x->rational);
        return;
    }
    fmpq_poly_t poly;
    fmpq_poly_init(poly);
    nf_elem_get_fmpq_poly(poly, &x->algebraic, from->field->nf);
    set_in_generator(ring->unknowns, fmpz_mpoly_q_numref(out->function), fmpq_poly_numref(poly),
                     fmpq_poly_length(poly));
    fmpz_mpoly_set_fmpz(fmpz_mpoly_q_denref(out->function), fmpq_poly_denref(poly), CONTEXT);
    fmpq_poly_clear(poly);
}

void function_substitute(const Ring *ring, Num *out, const fmpz_mpoly_t poly, slong unknown,
                         const Num *value)
{
    Num *work = nums_new(ring, 2), *sum = work, *coefficient = work + 1;
    for (slong e = fmpz_mpoly_degree_si(poly, unknown, CONTEXT); e >= 0; e--) {
        ulong exponent = (ulong)e;
        fmpz_mpoly_get_coeff_vars_ui(fmpz_mpoly_q_numref(coefficient->function), poly, &unknown,
                                     &exponent, 1, CONTEXT);
        num_mul(ring, sum, sum, value);
        num_add(ring, sum, sum, coefficient);
    }
    num_set(ring, out, sum);
    nums_free(ring, work, 2);
}

bool polynomial_is_constant(const Unknowns *unknowns, const fmpz_mpoly_t poly)
{
    for (slong i = 0; i < unknowns->count; i++)
        if (fmpz_mpoly_degree_si(poly, i, unknowns->context) > 0)
            return false;
    return true;
}

/* Prints poly / divisor, term by term. */
static void print_terms(const Unknowns *unknowns, Text *out, const fmpz_mpoly_t poly,
                        const fmpz_t divisor)
{
    slong variables = fmpz_mpoly_ctx_nvars(unknowns->context);
    ulong *exponents = allocate((size_t)variables, sizeof *exponents);
    Text sum = {0}, monomial = {0};
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong t = 0; t < fmpz_mpoly_length(poly, unknowns->context); t++) {
        fmpz_mpoly_get_term_exp_ui(exponents, poly, t, unknowns->context);
        text_truncate(&monomial, 0);
        for (slong v = 0; v < variables; v++) {
            if (exponents[v] == 0)
                continue;
            text_separate(&monomial, "*");
            text_add(&monomial, unknowns->names[v]);
            if (exponents[v] > 1)
                text_printf(&monomial, "^%lu", (unsigned long)exponents[v]);
        }
        fmpq_set_fmpz_frac(coefficient, poly->coeffs + t, divisor);
        spell_term(&sum, coefficient, text_string(&monomial), "*");
    }
    text_add(out, sum.length ? sum.data : "0");
    fmpq_clear(coefficient);
    text_clear(&sum);
    text_clear(&monomial);
    free(exponents);
}

static void polynomial_print(const Unknowns *unknowns, Text *out, const fmpz_mpoly_t poly)
{
    const fmpz one = 1;
    print_terms(unknowns, out, poly, &one);
}

static void init(const Ring *ring, Num *x)
{
    x->function = allocate(1, sizeof *x->function);
    fmpz_mpoly_q_init(x->function, CONTEXT);
}

static void clear(const Ring *ring, Num *x)
{
    fmpz_mpoly_q_clear(x->function, CONTEXT);
    free(x->function);
}

static void set(const Ring *ring, Num *out, const Num *x)
{
    fmpz_mpoly_q_set(out->function, x->function, CONTEXT);
}

static void set_fmpq(const Ring *ring, Num *out, const fmpq_t x)
{
    fmpz_mpoly_q_set_fmpq(out->function, x, CONTEXT);
}

static double size_of(const Num *x)
{
    const fmpz_mpoly_struct *top = fmpz_mpoly_q_numref(x->function);
    const fmpz_mpoly_struct *bottom = fmpz_mpoly_q_denref(x->function);
    slong bits = top->length ? (slong)fmpz_bits(top->coeffs) : 0;
    return (double)(top->length + bottom->length) * (1 + (double)bits / 256);
}

static bool can_afford(const Ring *ring, const Num *x, const Num *y, bool is_addition)
{
    if (!ring->budget)
        return true;
    bool whole = fmpz_mpoly_is_fmpz(fmpz_mpoly_q_denref(x->function), CONTEXT) &&
                 fmpz_mpoly_is_fmpz(fmpz_mpoly_q_denref(y->function), CONTEXT);
    double terms = is_addition && whole ? size_of(x) + size_of(y) : size_of(x) * size_of(y);
    return budget_spend(ring->budget, (whole ? 100 : 1000) * (terms + 5));
}

#define BINARY(name, is_addition)                                                                  \
    static void function_##name(const Ring *ring, Num *out, const Num *x, const Num *y)            \
    {                                                                                              \
        if (!can_afford(ring, x, y, is_addition))                                                  \
            return;                                                                                \
        fmpz_mpoly_q_##name(out->function, x->function, y->function, CONTEXT);                     \
        reduce(ring, out);                                                                         \
    }
BINARY(add, true)
BINARY(sub, true)
BINARY(mul, false)
BINARY(div, false)

static bool is_zero(const Ring *ring, const Num *x)
{
    return fmpz_mpoly_q_is_zero(x->function, CONTEXT);
}

static bool get_fmpq(const Ring *ring, fmpq_t out, const Num *x)
{
    const fmpz_mpoly_struct *top = fmpz_mpoly_q_numref(x->function);
    const fmpz_mpoly_struct *bottom = fmpz_mpoly_q_denref(x->function);
    if (!fmpz_mpoly_is_fmpz(top, CONTEXT) || !fmpz_mpoly_is_fmpz(bottom, CONTEXT))
        return false;
    fmpz_mpoly_get_fmpz(fmpq_numref(out), top, CONTEXT);
    fmpz_mpoly_get_fmpz(fmpq_denref(out), bottom, CONTEXT);
    return true;
}

static void get_ball(const Ring *ring, arb_t out, const Num *x, slong precision)
{
    (void)ring;
    (void)x;
    (void)precision;
    arb_indeterminate(out);
}

static slong bits(const Ring *ring, const Num *x)
{
    const fmpz_mpoly_struct *top = fmpz_mpoly_q_numref(x->function);
    const fmpz_mpoly_struct *bottom = fmpz_mpoly_q_denref(x->function);
    return labs(fmpz_mpoly_max_bits(top)) * fmpz_mpoly_length(top, CONTEXT) +
           labs(fmpz_mpoly_max_bits(bottom)) * fmpz_mpoly_length(bottom, CONTEXT);
}

static void print(const Ring *ring, Text *out, const Num *x)
{
    const fmpz_mpoly_struct *bottom = fmpz_mpoly_q_denref(x->function);
    if (fmpz_mpoly_is_fmpz(bottom, CONTEXT)) {
        print_terms(ring->unknowns, out, fmpz_mpoly_q_numref(x->function), bottom->coeffs);
        return;
    }
    Text top = {0}, below = {0};
    polynomial_print(ring->unknowns, &top, fmpz_mpoly_q_numref(x->function));
    polynomial_print(ring->unknowns, &below, bottom);
    text_printf(out, is_sum(top.data) ? "(%s)/" : "%s/", top.data);
    text_printf(out, strpbrk(below.data, " *") ? "(%s)" : "%s", below.data);
    text_clear(&top);
    text_clear(&below);
}

Ring ring_function(const Unknowns *unknowns)
{
    static const RingOps ops = {
        RING_FUNCTION, init,         clear,        set,          set_fmpq,
        function_add,  function_sub, function_mul, function_div, addmul_by_parts,
        is_zero,       get_fmpq,     get_ball,     bits,         print};
    return (Ring){.ops = &ops, .unknowns = unknowns};
}
