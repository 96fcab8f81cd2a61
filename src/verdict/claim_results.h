/* Claims against findings. */
#ifndef VERDICT_CLAIM_RESULTS_H
#define VERDICT_CLAIM_RESULTS_H

#include "verdict/verdict.h"

/* Compares the claims with the rest of the verdict. */
void compare_claims(Verdict *verdict);
/* Then: another type, or a changed entry, with which the scheme does better. */
void look_for_repairs(Verdict *verdict);

#endif
