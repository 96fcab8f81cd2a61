/* Claims against findings. */
#ifndef VERDICT_CLAIM_RESULTS_H
#define VERDICT_CLAIM_RESULTS_H

#include "verdict/verdict.h"

/* Compares the claims with the rest of the verdict, and looks for repairs. */
void settle_claims(Verdict *verdict);

#endif
