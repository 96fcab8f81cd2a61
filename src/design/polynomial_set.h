/* Sets of polynomials in the unknowns, each held as a function with denominator 1. */
#ifndef DESIGN_POLYNOMIAL_SET_H
#define DESIGN_POLYNOMIAL_SET_H

#include "number/unknowns.h"

/* Zero is the empty set. Polynomials that differ by a constant factor count as one. */
typedef struct {
    Num *items;
    size_t count;
} PolynomialSet;

static inline fmpz_mpoly_struct *numerator_of(const Num *x)
{
    return fmpz_mpoly_q_numref(x->function);
}

void set_clear(const Ring *ring, PolynomialSet *set);
PolynomialSet set_copy(const Ring *ring, const PolynomialSet *set);

/* True if it was new. Zero is never added. */
bool set_add(const Ring *ring, PolynomialSet *set, const fmpz_mpoly_t poly);

/* Adds the irreducible factors that depend on unknowns and are not in `except`, which may be NULL.
 */
void set_add_factors(const Ring *ring, PolynomialSet *set, const fmpz_mpoly_t poly,
                     const PolynomialSet *except);

#endif
