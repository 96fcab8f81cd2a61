/* A joint stability function as a function of one part's z, with the others fixed, in doubles. */
#ifndef NUMERIC_SLICES_H
#define NUMERIC_SLICES_H

#include "base/bounds.h"
#include "stability/function.h"
#include "stability/recurrence.h"

#include <complex.h>

/* The polynomials of longer schemes cancel too much for doubles. */
enum { MAX_SLICED_STAGES = 32 };

typedef struct {
    double complex terms[2][MAX_SLICED_STAGES + 1]; /* of the numerator and the denominator */
    int degrees[2];
} Slice;

/* The other variable of a pair's function is fixed. It may be −∞, for the limit. */
Slice slice_of_pair(const Amplification *function, int part, double complex other);

/* z_F is fixed, and may be −∞ too. The other slow part, if there is one, has a finite value. */
Slice slice_of_recurrence(const Recurrence *recurrence, int part, double complex other,
                          double complex fast);

/* |R(z)|², which is infinite where R is not defined or overflows. */
double slice_square(const Slice *slice, double complex z);

#endif
