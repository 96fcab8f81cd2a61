/* Misses that are too large for the digits, and far too small for a slip. */
#ifndef VERDICT_NEAR_MISS_H
#define VERDICT_NEAR_MISS_H

#include "verdict/verdict.h"

/* Whether all the claims hold with these options. */
typedef bool ClaimsTest(const prk_tableau *tableau, const prk_options *options);

/* Finds the order that nearly holds, and a tolerance that accepts it and all the claims. */
void find_near_miss(Verdict *verdict, const prk_tableau *tableau, const prk_options *options,
                    ClaimsTest *claims_hold);

/* The search whose near miss is the main news, or NULL. It is none if a slip explains it, or if
 * the lower order is the one that is claimed. */
const Order *nearly_holding(const Verdict *verdict);

/* Likewise for the embedding. */
bool embedding_nearly_holds(const Verdict *verdict);

#endif
