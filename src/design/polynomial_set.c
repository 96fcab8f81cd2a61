#include "design/polynomial_set.h"

/* Factoring more terms than this can take minutes; the polynomial then stays whole. */
enum { MOST_FACTORED_TERMS = 400 };

void set_clear(const Ring *ring, PolynomialSet *set)
{
    nums_free(ring, set->items, set->count);
    *set = (PolynomialSet){0};
}

PolynomialSet set_copy(const Ring *ring, const PolynomialSet *set)
{
    PolynomialSet copy = {nums_new(ring, set->count), set->count};
    nums_set(ring, copy.items, set->items, set->count);
    return copy;
}

static bool set_has(const Ring *ring, const PolynomialSet *set, const Num *item)
{
    if (ring->budget)
        budget_spend(ring->budget, 20 * (double)set->count);
    for (size_t i = 0; i < set->count; i++)
        if (fmpz_mpoly_equal(numerator_of(&set->items[i]), numerator_of(item),
                             ring->unknowns->context))
            return true;
    return false;
}

static bool add_unless_in(const Ring *ring, PolynomialSet *set, const fmpz_mpoly_t poly,
                          const PolynomialSet *except)
{
    if (poly->length == 0)
        return false;
    Num item;
    fmpz_t content;
    num_init(ring, &item);
    fmpz_init(content);
    _fmpz_vec_content(content, poly->coeffs, poly->length);
    if (fmpz_sgn(poly->coeffs) < 0)
        fmpz_neg(content, content);
    fmpz_mpoly_scalar_divexact_fmpz(numerator_of(&item), poly, content, ring->unknowns->context);
    fmpz_clear(content);
    if (set_has(ring, set, &item) || (except && set_has(ring, except, &item))) {
        num_clear(ring, &item);
        return false;
    }
    set->items = reallocate(set->items, (set->count + 1) * sizeof(Num));
    set->items[set->count++] = item;
    return true;
}

bool set_add(const Ring *ring, PolynomialSet *set, const fmpz_mpoly_t poly)
{
    return add_unless_in(ring, set, poly, NULL);
}

void set_add_factors(const Ring *ring, PolynomialSet *set, const fmpz_mpoly_t poly,
                     const PolynomialSet *except)
{
    const Unknowns *unknowns = ring->unknowns;
    if (polynomial_is_constant(unknowns, poly))
        return;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, unknowns->context);
    double terms = (double)poly->length;
    bool affordable = terms <= MOST_FACTORED_TERMS &&
                      (!ring->budget || budget_spend(ring->budget, 1e5 + 2e4 * terms));
    if (!affordable || !fmpz_mpoly_factor(factors, poly, unknowns->context)) {
        add_unless_in(ring, set, poly, except);
    } else {
        fmpz_mpoly_factor_sort(factors, unknowns->context);
        for (slong i = 0; i < factors->num; i++)
            if (!polynomial_is_constant(unknowns, factors->poly + i))
                add_unless_in(ring, set, factors->poly + i, except);
    }
    fmpz_mpoly_factor_clear(factors, unknowns->context);
}
