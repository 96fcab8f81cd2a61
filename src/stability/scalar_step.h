/* One part's R(z) in doubles. It goes through the stages where it can, since the terms of a long
 * polynomial cancel. */
#ifndef STABILITY_SCALAR_STEP_H
#define STABILITY_SCALAR_STEP_H

#include "stability/function.h"
#include "stability/sparse_rows.h"

#include <complex.h>

typedef struct {
    SparseRows rows;
    double *terms[2]; /* of P and Q, if A is not triangular */
    int degrees[2];
    double cost; /* of one value */
} ScalarStep;

/* For exact entries. False if it takes more than the budget; it must be cleared either way. */
bool scalar_step_init(ScalarStep *step, const Coefficients *scheme, int part, Budget *budget);
void scalar_step_clear(ScalarStep *step);

/* |R(z)|, which is infinite at a pole or after an overflow. */
double scalar_growth(const ScalarStep *step, double complex z);

#endif
