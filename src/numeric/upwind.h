/* Rows of R − I and of D = Σ d_{q+1,k} I_k for the upwind matrices, by the stage recurrence. */
#ifndef NUMERIC_UPWIND_H
#define NUMERIC_UPWIND_H

#include "numeric/splitting.h"
#include "scheme/coefficients.h"
#include "settings/claims.h"
#include "stability/sparse_rows.h"

#include <prk/wnorm.h>

/* Two runs must agree this closely. */
#define NORM_TOLERANCE 1e-8

#define PAPER_M "20,40,80,160,320,640"
#define PAPER_NU "0.5,0.75,0.9,0.95,1"

/* Entry d of a row lies d columns to the left of the diagonal, for d = 0..band. */
typedef struct {
    unsigned char *window; /* the parts of those cells */
    size_t reach;  /* only so many of them matter, and later entries are zero; 0 if it is void */
    Num *entries;  /* of R − I, then of D */
    bool singular; /* its diagonal entry of R − I is zero */
    double *plain; /* R − I in doubles */
    double *solved[2]; /* both divided by that entry: rounded, and rounded another way */
} UpwindRow;

/* The stage recurrence after the first `length` columns of a row, whose cells are all of one part.
 * The rows that follow an interface each have one such column more, and go on from here. */
typedef struct {
    const UpwindRow *row;
    size_t length;
    Num *state;
} Checkpoint;

/* A row depends only on the parts of the cells under it, so few rows differ, whatever m is. */
typedef struct {
    Pool pool;
    const Coefficients *scheme; /* the caller's, or `centres` */
    Coefficients centres;
    double radius; /* of the caller's entries */
    Budget *budget;
    int band;
    Num *speeds; /* ν m_k */
    Num *scale;  /* of the stage recurrence, or NULL: it keeps rational numbers nearly whole */
    Num *error_vectors[MAX_PARTS];
    SparseRows sparse[MAX_PARTS];
    Checkpoint checkpoints[MAX_PARTS];
    UpwindRow **rows;
    size_t row_count;
} Upwind;

/* It must not move afterwards. */
void upwind_init(Upwind *upwind, const Coefficients *scheme, const PartList *rates, const fmpq_t nu,
                 int j, Budget *budget);
void upwind_clear(Upwind *upwind);

/* Void if the budget is spent. */
const UpwindRow *upwind_row(Upwind *upwind, int m, int cell);

/* The row of a cell that ends a run of `length` cells of `part`, with only `before` to their left.
 */
const UpwindRow *upwind_row_after(Upwind *upwind, int before, int part, int length);

#endif
