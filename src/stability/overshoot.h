/* By how much one part's |R| passes 1 on an axis, against what rounding of the entries explains. */
#ifndef STABILITY_OVERSHOOT_H
#define STABILITY_OVERSHOOT_H

#include "stability/function.h"

/* A place x ≥ 0 stands for z = −x, or for z = ix. */
typedef struct {
    const Coefficients *scheme; /* in balls */
    int part;
    const Ratio *centre; /* R for the centres of the balls */
    bool imaginary;
    bool is_bounded; /* R has no pole at infinity */
    Budget *budget;
} Axis;

/* Whether rounding explains all of |R| − 1 between two places. `right` may be infinite. The first
 * argument is an Axis. Void if its budget is spent. */
bool only_rounding_overshoots(const void *axis, double left, double right);

#endif
