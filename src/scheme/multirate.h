/* A multirate GARK scheme as an additive tableau: the slow stages, then those of each micro-step.
 * The slow method is part 1. */
#ifndef PRK_SCHEME_MULTIRATE_H
#define PRK_SCHEME_MULTIRATE_H

#include "scheme/draft.h"

/* Checks the sizes, and resolves the names, with l and M among them. */
bool multirate_prepare(Reading *reading, Draft *draft);
/* NULL after an error. */
Draft *multirate_draft(Reading *reading, const Draft *draft, int ratio);

/* For all M from `least` on, with l and M as its last unknowns: the first micro-step, the last, and
 * one that stands for all between. NULL after an error, or with the reason that there is none. */
Draft *general_draft(Reading *reading, const Draft *draft, int least, const char **obstacle);

#endif
