/* What is known of a scheme beyond its tableau: how it was seen in a running solver, and whether it
 * keeps constants. */
#ifndef SCHEME_OBSERVED_H
#define SCHEME_OBSERVED_H

#include "base/real.h"

/* What a step gives. */
typedef enum { OUTPUT_RESULT, OUTPUT_EMBEDDING, OUTPUT_DENSE, OUTPUTS } Output;

/* A state whose share of the old solution is not 1. A Butcher tableau takes that share to be 1. */
typedef struct {
    const char *message;
    size_t place;
    Real size, allowed; /* how far the share is from 1, and how much of that rounding explains */
    unsigned outputs;   /* a bit for each that depends on the state */
} Leak;

typedef struct {
    int number; /* from 1; 0 if there is no such call */
    size_t place;
} ObservedCall;

/* The interpolant at one time. */
typedef struct {
    double theta;
    size_t place;
    const double *weights; /* for each part and stage */
} DenseSample;

typedef struct {
    double epsilon;       /* of the solver's floats */
    const double *values; /* the tableau's entries */
    /* For each part and stage: the rounding in that column, and the first call. */
    const double *radii;
    const ObservedCall *calls;
    double time_radius; /* the rounding in c */
    size_t call_count, dropped_count;
    DenseSample *samples;
    size_t sample_count;
    Leak *leaks;
    size_t leak_count;
} Observed;

#endif
