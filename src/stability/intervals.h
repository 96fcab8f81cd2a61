/* What a stability function says about the axes and the left half-plane. */
#ifndef STABILITY_INTERVALS_H
#define STABILITY_INTERVALS_H

#include "stability/function.h"
#include "stability/roots.h"

typedef struct {
    Reach real, imaginary;
    prk_answer a_stable, l_stable;
} Intervals;

typedef struct {
    const Coefficients *scheme;
    int part;
    Ratio ratio;
    Ratio centre; /* for a scheme in balls: that of their centres, in which no term is lost */
} PartFunction;

/* False if it takes more than the budget. It must be cleared either way. */
bool part_function_init(PartFunction *function, const Coefficients *scheme, int part,
                        Budget *budget);
void part_function_clear(PartFunction *function);

Intervals find_intervals(const PartFunction *function, Budget *budget, Pool *pool);

#endif
