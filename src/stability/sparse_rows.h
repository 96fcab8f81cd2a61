/* One part's A and b, for quick products. A row of a multirate scheme is mostly the row before
 * it, so where that is shorter, only their difference is kept. */
#ifndef STABILITY_SPARSE_ROWS_H
#define STABILITY_SPARSE_ROWS_H

#include "scheme/coefficients.h"
#include "stability/polynomial.h"

typedef struct {
    bool continues; /* the row before is to be added */
    size_t count;
    int *columns;
    Num *values;
} SparseRow;

typedef struct {
    Ring ring;
    int stages;
    SparseRow *rows; /* b is the last */
    size_t count;    /* of values */
} SparseRows;

SparseRows sparse_rows_new(const Coefficients *scheme, int part);
void sparse_rows_clear(SparseRows *sparse);

/* R_k(z) of an explicit scheme with exact entries. Void if the budget is spent. */
Upoly explicit_polynomial(const Coefficients *scheme, int part, Budget *budget);

#endif
