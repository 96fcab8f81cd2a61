/* Solves polynomial equations as far as linear elimination goes. */
#ifndef DESIGN_SOLVE_H
#define DESIGN_SOLVE_H

#include "base/bounds.h"
#include "design/polynomial_set.h"

/* The points at which the equations are zero, no `nonzero` is, and each eliminated unknown has
 * its value. */
typedef struct {
    PolynomialSet equations, nonzero;
    Num *values; /* one for each unknown; a free one is itself */
    bool eliminated[MAX_UNKNOWNS];
} Family;

/* No equations yet, and nonzero wherever the tableau divides. */
Family family_new(const Ring *ring);
void family_clear(const Ring *ring, Family *family);

/* x with the values put in. False if that divides by zero. */
bool family_evaluate(const Ring *ring, const Family *family, Num *out, const Num *x);

/* Splits the family into at most MAX_SOLVER_CASES others that together have the same points, and
 * returns their number. If the ring's budget runs out, they are void. */
size_t solve_family(const Ring *ring, const Family *family, Family *cases);

#endif
