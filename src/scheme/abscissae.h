/* Compares a file's own column c with the sums of the rows. */
#ifndef SCHEME_ABSCISSAE_H
#define SCHEME_ABSCISSAE_H

#include "scheme/entries.h"

/* A stage whose c is further from its row's sum than rounding explains. */
typedef struct {
    int stage, part; /* of the row */
    const Cell *cell;
    const char *written, *sum;
    Real difference;
} Mismatch;

typedef struct {
    /* For each part: the column that gives the times of its function, or NULL for its own sums. */
    const CellRow *columns[MAX_PARTS];
    Real time_radius;
    bool given;
    bool incomplete;      /* some entry could not be compared, for it depends on unknowns */
    Mismatch *mismatches; /* the largest first */
    size_t count;
} Abscissae;

/* Nothing is given unless the entries are a tableau. */
Abscissae compare_abscissae(const prk_tableau *tableau, const Entries *entries, Pool *pool);

/* The ball that an entry of c stands for. */
void enclose_abscissa(arb_t out, const Expr *expr, slong precision);
/* How far the sum of a row may be from what was meant. */
Real row_sum_radius(const Entries *entries, int part, int stage);

/* NULL if that row agrees with c. */
const Mismatch *mismatch_at(const Abscissae *abscissae, int part, int stage);

#endif
