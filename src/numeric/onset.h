/* How instability sets in at a limit: what a figure needs beyond the search. */
#ifndef NUMERIC_ONSET_H
#define NUMERIC_ONSET_H

#include "numeric/limits.h"

typedef struct {
    const RadiusSample *samples; /* up to a little past the limit */
    size_t count;
    double *mode; /* the first that grows: its size in each cell or unknown, at most 1; or NULL */
    size_t places;
} Onset;

/* Empty unless a positive limit was found, and the matrix of a step can be formed. */
Onset find_onset(const Limits *limits, const Limit *limit, Pool *pool);

#endif
