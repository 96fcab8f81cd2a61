#include "design/last_equation.h"
#include "number/spell.h"
#include "stability/roots.h"

/* The sizes keep each step to milliseconds. */
enum { HIGHEST_DEGREE = 16, MOST_BITS = 512, DIGITS = 20, BALL_BITS = 192 };

/* The variable after the unknowns is the field's generator. */
static bool has_generator(const Unknowns *unknowns, const fmpz_mpoly_t poly)
{
    return unknowns->field && fmpz_mpoly_degree_si(poly, unknowns->count, unknowns->context) > 0;
}

/* False if another variable occurs, or it is too large. */
static bool get_univariate(fmpz_poly_t out, const Unknowns *unknowns, const fmpz_mpoly_t poly,
                           slong unknown)
{
    for (slong i = 0; i < unknowns->count; i++)
        if (i != unknown && fmpz_mpoly_degree_si(poly, i, unknowns->context) > 0)
            return false;
    if (has_generator(unknowns, poly) || labs(fmpz_mpoly_max_bits(poly)) > MOST_BITS ||
        fmpz_mpoly_degree_si(poly, unknown, unknowns->context) > HIGHEST_DEGREE)
        return false;
    fmpz_poly_zero(out);
    for (slong t = 0; t < poly->length; t++)
        fmpz_poly_set_coeff_fmpz(
            out, fmpz_mpoly_get_term_var_exp_si(poly, t, unknown, unknowns->context),
            poly->coeffs + t);
    return true;
}

/* The greatest common divisor has the roots that the equations share. */
static bool get_common_factor(fmpz_poly_t out, const Unknowns *unknowns,
                              const PolynomialSet *equations, slong unknown)
{
    fmpz_poly_t next;
    fmpz_poly_init(next);
    fmpz_poly_zero(out);
    bool ok = equations->count > 0;
    for (size_t i = 0; ok && i < equations->count; i++) {
        ok = get_univariate(next, unknowns, numerator_of(&equations->items[i]), unknown);
        if (ok)
            fmpz_poly_gcd(out, out, next);
    }
    fmpz_poly_clear(next);
    return ok;
}

/* Elimination drops the rational factors that must not be zero. One with a radical, such as
 * g - sqrt(2), may still exclude a root. */
static bool may_exclude_roots(const Unknowns *unknowns, const PolynomialSet *nonzero)
{
    for (size_t i = 0; i < nonzero->count; i++)
        if (has_generator(unknowns, numerator_of(&nonzero->items[i])))
            return true;
    return false;
}

static RootValue describe(const char *name, const qqbar_t x, Pool *pool)
{
    Ring balls = ring_ball(BALL_BITS);
    Num *value = nums_new(&balls, 1);
    Text decimal = {0};
    qqbar_get_arb(&value->ball, x, BALL_BITS);
    spell_digits(&decimal, &balls, value, DIGITS);
    const char *exact = qqbar_is_zero(x) ? "0" : root_text(QQBAR_POLY(x), &value->ball, pool);
    nums_free(&balls, value, 1);
    return (RootValue){name, exact, text_into_pool(&decimal, pool)};
}

/* top/bottom at the root, through a polynomial modulo the root's own. False if bottom is zero. */
static bool evaluate_quotient(qqbar_t out, const fmpz_poly_t top, const fmpz_poly_t bottom,
                              const qqbar_t root)
{
    fmpq_poly_t modulus, factor, divisor, inverse, cofactor;
    fmpq_poly_struct *all[] = {modulus, factor, divisor, inverse, cofactor};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        fmpq_poly_init(all[i]);
    fmpq_poly_set_fmpz_poly(modulus, QQBAR_POLY(root));
    fmpq_poly_set_fmpz_poly(factor, bottom);
    fmpq_poly_xgcd(divisor, inverse, cofactor, factor, modulus);
    bool is_defined = fmpq_poly_is_one(divisor);
    fmpq_poly_set_fmpz_poly(factor, top);
    fmpq_poly_mul(factor, factor, inverse);
    fmpq_poly_rem(factor, factor, modulus);
    if (is_defined)
        qqbar_evaluate_fmpq_poly(out, factor, root);
    for (size_t i = 0; i < COUNT_OF(all); i++)
        fmpq_poly_clear(all[i]);
    return is_defined;
}

/* One that depends on more than the root keeps its expression. */
static RootValue value_at(const Ring *ring, const char *name, const Num *value, slong unknown,
                          const qqbar_t root, Pool *pool)
{
    fmpz_poly_t top, bottom;
    qqbar_t x;
    fmpz_poly_init(top);
    fmpz_poly_init(bottom);
    qqbar_init(x);
    bool is_number =
        get_univariate(top, ring->unknowns, numerator_of(value), unknown) &&
        get_univariate(bottom, ring->unknowns, fmpz_mpoly_q_denref(value->function), unknown) &&
        evaluate_quotient(x, top, bottom, root);
    RootValue result =
        is_number ? describe(name, x, pool) : (RootValue){name, num_text(ring, value, pool), NULL};
    qqbar_clear(x);
    fmpz_poly_clear(bottom);
    fmpz_poly_clear(top);
    return result;
}

static void add_root(LastRoots *roots, const Ring *ring, const Solutions *solutions, slong unknown,
                     const qqbar_t root, Pool *pool)
{
    const Unknowns *unknowns = ring->unknowns;
    RootValue *next = roots->values + roots->width * roots->count++;
    *next++ = describe(roots->unknown, root, pool);
    for (slong i = 0; i < unknowns->count; i++)
        if (solutions->eliminated[i])
            *next++ =
                value_at(ring, unknowns->names[i], &solutions->values[i], unknown, root, pool);
}

static LastRoots real_roots(const Ring *ring, const Solutions *solutions, const fmpz_poly_t poly,
                            slong unknown, Pool *pool)
{
    LastRoots roots = {.unknown = ring->unknowns->names[unknown], .width = 1};
    slong degree = fmpz_poly_degree(poly);
    if (degree < 1)
        return roots;
    for (slong i = 0; i < ring->unknowns->count; i++)
        roots.width += solutions->eliminated[i];
    roots.values = pool_allocate(pool, (size_t)degree * roots.width, sizeof *roots.values);
    qqbar_ptr all = _qqbar_vec_init(degree);
    /* The real ones come first, and fall. */
    qqbar_roots_fmpz_poly(all, poly, 0);
    for (slong i = degree; i-- > 0;)
        if (qqbar_is_real(all + i))
            add_root(&roots, ring, solutions, unknown, all + i, pool);
    _qqbar_vec_clear(all, degree);
    return roots;
}

LastRoots solve_last_equation(const Ring *ring, const Solutions *solutions, Pool *pool)
{
    const Unknowns *unknowns = ring->unknowns;
    LastRoots roots = {0};
    if (may_exclude_roots(unknowns, &solutions->nonzero))
        return roots;
    fmpz_poly_t common;
    fmpz_poly_init(common);
    for (slong i = 0; !roots.unknown && i < unknowns->count; i++)
        if (get_common_factor(common, unknowns, &solutions->equations, i))
            roots = real_roots(ring, solutions, common, i, pool);
    fmpz_poly_clear(common);
    return roots;
}
