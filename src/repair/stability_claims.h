/* The claims on stability, for a verdict and for the repairs that must keep them. */
#ifndef REPAIR_STABILITY_CLAIMS_H
#define REPAIR_STABILITY_CLAIMS_H

#include "scheme/entries.h"
#include "stability/roots.h"

/* For CLAIM_A_STABLE or CLAIM_L_STABLE: whether there is an implicit part, and each is so stable on
 * its own. An infinitesimal table is judged by its slow method. */
prk_answer implicit_parts_are_stable(const Coefficients *scheme, ClaimKind kind, Budget *budget);

/* Of a tableau with one part. */
Reach ssp_coefficient(const Coefficients *scheme, Budget *budget, Pool *pool);
/* -1 if the scheme's coefficient is below the claim, 1 if it is above it, else 0. */
int compare_with_claim(double coefficient, const PartList *claim, const Coefficients *scheme);

/* The claims must apply to the scheme. One that is not decided does not hold. */
bool stability_claims_hold(const Entries *entries, const Claims *claims, Budget *budget);

#endif
