#include "stability/part_limits.h"

PartLimits find_part_limits(const Analysis *analysis, const Rates *rates,
                            const Intervals *intervals, const Operator *space, double work)
{
    const Coefficients *scheme = &analysis->meant;
    FourierSymbol symbol = symbol_of(space);
    PartLimits limits = {.least = INFINITY,
                         .margin = 1e-9 + 10 * scheme->stages * coefficients_radius(scheme)};
    Budget budget = {work};
    double steps[MAX_PARTS];
    bool has_rates = rates->used.count > 0;
    for (int k = 0; k < scheme->parts; k++) {
        /* R_k(z) = R_1(z/m)^m allows m times the step. */
        steps[k] = k > 0 && rates->detected.count > 0
                       ? steps[0] * rates->detected.values[k]
                       : von_neumann_limit(analysis, k, intervals ? &intervals[k] : NULL, &symbol,
                                           &budget);
        limits.needs_rates |= !has_rates && (steps[k] == 0 || isinf(steps[k]));
    }
    for (int k = 0; k < scheme->parts; k++) {
        limits.rates[k] = has_rates            ? (double)rates->used.values[k]
                          : limits.needs_rates ? NAN
                                               : steps[k] / steps[0];
        limits.of[k] = steps[k] / limits.rates[k];
        if (isnan(limits.of[k]) || limits.of[k] < limits.least)
            limits.least = limits.of[k];
    }
    return limits;
}
