/* Solves polynomial equations as far as linear elimination goes. */
#ifndef DESIGN_ELIMINATION_H
#define DESIGN_ELIMINATION_H

#include "base/bounds.h"
#include "design/polynomial_set.h"

/* The points at which the equations are zero, no `nonzero` is, and each eliminated unknown has
 * its value. */
typedef struct {
    PolynomialSet equations, nonzero;
    Num *values; /* one for each unknown; a free one is itself */
    bool eliminated[MAX_UNKNOWNS];
} Solutions;

/* No equations yet, and nonzero wherever the tableau divides. */
Solutions solutions_new(const Ring *ring);
void solutions_clear(const Ring *ring, Solutions *solutions);

/* x with the values put in. False if that divides by zero. */
bool solutions_evaluate(const Ring *ring, const Solutions *solutions, Num *out, const Num *x);

/* Splits the solutions into at most MAX_SOLVER_CASES others that together have the same points, and
 * returns their number. If the ring's budget runs out, they are void. */
size_t eliminate_linear(const Ring *ring, const Solutions *solutions, Solutions *cases);

#endif
