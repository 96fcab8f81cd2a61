/* ‖W‖∞ for any operator. R − I is banded, and W comes a few columns at a time, so memory is in step
 * with m and time with m². */
#ifndef NUMERIC_NORM_BANDED_H
#define NUMERIC_NORM_BANDED_H

#include "numeric/linear_step.h"
#include "structure/analysis.h"

#include <prk/wnorm.h>

typedef struct {
    SchemeRows rows;
    FourierSymbol symbol;
    double rates[MAX_PARTS];
    double *error_vectors[MAX_PARTS];
    int depth, threads;
} Banded;

/* For an explicit scheme. Needs LAPACK. */
void banded_init(Banded *banded, const Analysis *analysis, const PartList *rates,
                 const Operator *space, int threads);
void banded_clear(Banded *banded);

/* How many cells a row of R reaches, to either side together. */
int banded_reach(const Banded *banded);

/* False if the budget or memory does not suffice. */
bool banded_norm(prk_norm *point, const Banded *banded, int m, double nu, Budget *budget);

#endif
