/* ‖W‖∞, where (R − I) W = D. W comes row by row, and is never stored. */
#ifndef NUMERIC_WNORM_H
#define NUMERIC_WNORM_H

#include "exact/rates.h"
#include "numeric/upwind.h"

#include <prk/wnorm.h>

/* Two runs must agree this closely. */
#define NORM_TOLERANCE 1e-8

struct prk_norms {
    Analysis analysis;
    Rates rates;
    bool theorem_applies; /* p >= q + 1 */
    bool is_exact;
    int precision; /* 0 for doubles */
    size_t m_count, nu_count;
    prk_norm *points;
    prk_growth *growth;
};

/* Each leaves `nu` to the caller, and is void if the budget is spent. */
prk_norm norm_in_doubles(Upwind *upwind, int m, bool second_run);
prk_norm norm_exactly(Upwind *upwind, int m, Pool *pool);
prk_norm norm_in_mpfr(Upwind *upwind, int m, int precision, Pool *pool);

prk_growth classify_growth(Upwind *upwind, double nu, const prk_norms *context);

#endif
