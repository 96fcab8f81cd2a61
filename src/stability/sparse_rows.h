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
    double *doubles; /* the values, after sparse_rows_round */
} SparseRow;

typedef struct {
    Ring ring;
    int stages;
    SparseRow *rows; /* b is the last */
    size_t count;    /* of values */
} SparseRows;

SparseRows sparse_rows_new(const Coefficients *scheme, int part);
void sparse_rows_round(SparseRows *sparse);
void sparse_rows_clear(SparseRows *sparse);

/* Of a rounded triangular A. It is never a difference, since the row before has 0 there. */
static inline double sparse_diagonal(const SparseRows *sparse, int i)
{
    const SparseRow *row = &sparse->rows[i];
    return row->count > 0 && row->columns[row->count - 1] == i ? row->doubles[row->count - 1] : 0;
}

/* R_k(z) of an explicit scheme with exact entries. Void if the budget is spent. */
Upoly explicit_polynomial(const Coefficients *scheme, int part, Budget *budget);

#endif
