/* ‖W‖∞, where (R − I) W = D. W comes row by row, and is never stored. */
#ifndef NUMERIC_WNORM_H
#define NUMERIC_WNORM_H

#include "numeric/proofs.h"
#include "stability/part_limits.h"

#include <prk/wnorm.h>

struct prk_norms {
    Analysis analysis;
    Rates rates;
    const char *operator_name;
    bool is_upwind; /* the only operator with a critical ν, proofs and other arithmetic */
    PartLimits limits;
    bool theorem_applies; /* p >= q + 1 */
    bool is_exact;
    int precision; /* 0 for doubles */
    size_t m_count, nu_count;
    prk_norm *points;
    prk_growth *growth;
    Proof *proofs; /* for each ν */
};

#endif
