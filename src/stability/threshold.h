/* Monotonicity thresholds. The entries of adj(I + gM) [e, K_k] are polynomials in g. If all are
 * nonnegative at some g, they are so at every smaller g (expand the inverse there as a Neumann
 * series). So a polynomial that is positive at the best bound so far needs no root isolation. */
#ifndef STABILITY_THRESHOLD_H
#define STABILITY_THRESHOLD_H

#include "scheme/coefficients.h"
#include "settings/claims.h"
#include "stability/roots.h"

Reach monotonicity_threshold(const Coefficients *scheme, const PartList *rates, bool joint,
                             Budget *budget, Pool *pool);

#endif
