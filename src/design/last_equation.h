/* The real roots of what elimination leaves, if that is in one unknown with rational coefficients.
 */
#ifndef DESIGN_LAST_EQUATION_H
#define DESIGN_LAST_EQUATION_H

#include "design/elimination.h"

typedef struct {
    const char *name;
    const char *exact;   /* NULL for a number that needs more than a square root */
    const char *decimal; /* NULL if it is no number, and `exact` is in the unknowns */
} RootValue;

typedef struct {
    const char *unknown; /* NULL if the equations are not of this kind, or too large */
    size_t count;        /* of the real roots, which rise */
    size_t width;        /* values for each: the root, then the eliminated unknowns */
    RootValue *values;
} LastRoots;

LastRoots solve_last_equation(const Ring *ring, const Solutions *solutions, Pool *pool);

#endif
