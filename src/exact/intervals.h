/* What a stability function says about the axes and the left half-plane. */
#ifndef EXACT_INTERVALS_H
#define EXACT_INTERVALS_H

#include "exact/amplification.h"

typedef struct {
    Reach real, imaginary;
    prk_answer a_stable, l_stable;
} Intervals;

Intervals find_intervals(const Ratio *ratio, Budget *budget, Pool *pool);

#endif
