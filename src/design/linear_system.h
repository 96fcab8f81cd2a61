/* Linear equations with many right sides, added one at a time and kept solved. */
#ifndef DESIGN_LINEAR_SYSTEM_H
#define DESIGN_LINEAR_SYSTEM_H

#include "base/bounds.h"
#include "number/ring.h"

/* Each row holds the coefficients, then the right sides. It has a 1 at its pivot, where the other
 * rows have 0. So the solution is a row's right side at its pivot, and 0 elsewhere. */
typedef struct {
    Ring ring;
    size_t unknowns, width, rank;
    const bool *costly; /* unknowns that stay zero unless an equation needs them */
    Num *rows[MAX_STAGES];
    size_t pivots[MAX_STAGES];
} LinearSystem;

LinearSystem *system_new(Ring ring, size_t unknowns, size_t sides, const bool *costly);
LinearSystem *system_copy(const LinearSystem *system);
void system_free(LinearSystem *system);
/* False, with no change, if the equation contradicts the others. */
bool system_add(LinearSystem *system, const Num *equation);
/* Among the solutions with no more nonzeros than equations, moves to one with small entries.
 * Returns the sum of their sizes. */
double system_shrink(LinearSystem *system, Budget *budget);

#endif
