/* Rough sums. They choose between two readings of a shape, and never make a table vanish: a typo
 * changes them. */
#ifndef READ_SUMS_H
#define READ_SUMS_H

#include "scheme/draft.h"

#include <math.h>

/* The one test, wide enough for decimals of two digits. NaN fails it. */
static inline bool sums_to(double sum, double value)
{
    return fabs(sum - value) <= 1e-3 + 0.01 * fabs(value);
}

/* A sum with a name in it gets the benefit of the doubt. */
static inline bool may_sum_to(double sum, double value)
{
    return isnan(sum + value) || sums_to(sum, value);
}

/* NaN if an entry has a name without a value. */
double row_sum(const CellRow *row);
/* The parts of nearly every scheme have the same times or the same weights. */
bool share_nothing(const DraftPart *x, const DraftPart *y);
bool is_explicit_part(const DraftPart *part);
/* Whether the rows of some part sum to c²/2 and not to c, as those of a Nyström method do. */
bool has_nystrom_sums(const Draft *draft);
#define NYSTROM_CAUSE                                                                              \
    "its rows sum to c²/2, as in a Runge-Kutta-Nyström method, which prk does not check"

#endif
