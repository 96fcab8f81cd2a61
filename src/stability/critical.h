/* The critical ν of an explicit scheme, from its parts' polynomials R_k. */
#ifndef STABILITY_CRITICAL_H
#define STABILITY_CRITICAL_H

#include "settings/claims.h"
#include "stability/function.h"

/* NaN if the budget does not suffice. `powers` is empty, or says that R_k(z) = R_1(z/m)^m. */
double critical_nu(const Ratio *ratios, const PartList *rates, const PartList *powers,
                   Budget *budget);

/* Whether ν > 0 is strictly below the critical value of one part. For exact coefficients, yes and
 * no are proved. */
prk_answer is_below_critical(const Upoly *r, int rate, const fmpq_t nu, Budget *budget);

#endif
