/* One step of a diagonally implicit or explicit scheme on a linear problem, for a block of vectors.
 * Stage i solves Y_i = X + Δt Σ_k L_k Σ_j a_ij Y_j. */
#ifndef NUMERIC_LINEAR_STEP_H
#define NUMERIC_LINEAR_STEP_H

#include "numeric/splitting.h"
#include "stability/sparse_rows.h"

/* The rows of a triangular scheme with exact entries, rounded to doubles. */
typedef struct {
    int parts, stages;
    SparseRows of[MAX_PARTS];
} SchemeRows;

void scheme_rows_init(SchemeRows *rows, const Coefficients *scheme);
void scheme_rows_clear(SchemeRows *rows);

typedef struct {
    const SchemeRows *rows;
    const Splitting *splitting;
    size_t width, block; /* a block has the problem's rows and `width` columns, and goes by rows */
    double dt;
    double *input, *output; /* blocks; the caller fills the first */
    double *stages, *sums;
    double *dense[MAX_PARTS]; /* L_k, where few of its entries are zero */
    int *solver_of;           /* for each stage: the first with its diagonal entries, or -1 */
    double **inverses;        /* of I − Δt Σ a_ii L_k, at those first stages */
} LinearStep;

/* For a job of so many columns in all. Implicit stages and dense matrices need LAPACK. False if
 * memory runs out; it must be cleared either way. */
bool linear_step_init(LinearStep *step, const SchemeRows *rows, const Splitting *splitting,
                      size_t columns, prk_error *error);
void linear_step_clear(LinearStep *step);

/* The work of applying a step to so many columns. */
double linear_step_cost(const SchemeRows *rows, const Splitting *splitting, size_t columns);

/* False if an implicit stage has no solution. */
bool linear_step_set_size(LinearStep *step, double dt);

/* Row `row` of X enters stage i, or the result for i = s, times factors[parts[row]][i]. */
typedef struct {
    const double *factors[MAX_PARTS];
    const unsigned char *parts;
} Sources;

/* The output is (R − I) X, or with `sources` their effect on the result. */
void linear_step_apply(LinearStep *step, const Sources *sources);

#endif
