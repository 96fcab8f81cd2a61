/* The end of the interval of steps, from 0, on which a spectral radius keeps within a bound. */
#ifndef NUMERIC_SEARCH_H
#define NUMERIC_SEARCH_H

#include "base/memory.h"

/* The bounds on the radius less 1. The loose one allows for a defective eigenvalue 1. */
#define TIGHT_BOUND 1e-9
#define LOOSE_BOUND 1e-6

/* `count` steps that end with `last`: evenly spaced from 0, or in a constant ratio from `first`. */
typedef struct {
    int count;
    double first, last; /* `first` is 0 for even spacing */
} SearchGrid;

/* With so many steps to a doubling. */
SearchGrid geometric_grid(double first, double last, int density);

typedef struct {
    double step, radius;
} RadiusSample;

typedef struct {
    double (*radius)(void *context, double step); /* NaN if it cannot tell */
    void *context;
    Pool *pool;
    RadiusSample *samples; /* all so far, by rising step */
    size_t count;
} Search;

/* Computes each step only once. */
double radius_at(Search *search, double step);

/* Infinite if the whole grid keeps within 1 + bound, and NaN if a radius is. Between its steps,
 * the grid can miss a window of growth. */
double find_limit(Search *search, SearchGrid grid, double bound);

/* Whether that limit would be infinite, which a step that grows is quicker to refute. */
prk_answer is_stable_throughout(Search *search, SearchGrid grid, double bound);

#endif
