/* Gathers the verdict. */
#ifndef PRK_VERDICT_CHECK_H
#define PRK_VERDICT_CHECK_H

#include "verdict/verdict.h"

/* prk_check, with at most `evidence` failing conditions spelt out. NULL after an error. */
Verdict *check_tableau(const prk_tableau *tableau, size_t evidence, const prk_options *options,
                       prk_error *error);

#endif
