/* Stability results, with what the writers and the plot need. */
#ifndef NUMERIC_STABILITY_H
#define NUMERIC_STABILITY_H

#include "numeric/limits.h"
#include "numeric/proofs.h"
#include "stability/intervals.h"
#include "stability/rates.h"
#include "stability/recurrence.h"

#include <prk/stability.h>

typedef struct {
    prk_part_stability shown;
    Intervals intervals;
    PartFunction function; /* void if the one shown is NULL */
} PartStability;

struct prk_stability {
    Analysis analysis;
    Rates rates;
    Limits limits;
    PartLimits upwind_limits; /* if there are results for upwind advection */
    const char *function;
    PartStability parts[MAX_PARTS];
    prk_upwind_stability *upwind;
    size_t upwind_count, nu_count;
    Proof *proofs; /* for each ν */
    const char *why_no_upwind;
    double *asked_nu; /* those of the option */
    size_t asked_count;
    bool upwind_is_asked_for;   /* by an option that the limits do not use */
    const Coefficients *scheme; /* whose parts are listed: the tableau, or the slow method */

    /* For an infinitesimal table; else zero. */
    Recurrence recurrence;
    Coefficients slow;
    const char **stages, *slow_function, *fast_limit;
};

#endif
