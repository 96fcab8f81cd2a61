/* R, the dense matrix of one step on a linear problem: its spectral radius, powers and modes. */
#ifndef NUMERIC_STEP_MATRIX_H
#define NUMERIC_STEP_MATRIX_H

#include "numeric/linear_step.h"

typedef struct {
    LinearStep step;
    size_t size;
    double *r, *spare[2];
    double complex *values;
} StepMatrix;

/* Needs LAPACK. False if memory runs out; it must be cleared either way. */
bool step_matrix_init(StepMatrix *matrix, const SchemeRows *rows, const Splitting *splitting,
                      prk_error *error);
void step_matrix_clear(StepMatrix *matrix);

/* The work of one spectral radius. */
double radius_cost(const SchemeRows *rows, const Splitting *splitting);

/* Infinite if R overflows or does not exist, and NaN if LAPACK fails. */
double spectral_radius(StepMatrix *matrix, double dt);

/* The largest ‖Rⁿ‖∞ for n up to `steps`, and then for doubled n while it still rises. */
double largest_power(StepMatrix *matrix, double dt, int steps);

/* The sizes of the entries of the mode that grows fastest. False if LAPACK fails. */
bool leading_mode(StepMatrix *matrix, double dt, double *sizes);

#endif
