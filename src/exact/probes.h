/* A sample of the equations behind some claims, for trying out changes of one entry quickly. */
#ifndef EXACT_PROBES_H
#define EXACT_PROBES_H

#include "exact/meets.h"

typedef struct {
    enum { PROBE_TREE, PROBE_ABSCISSA, PROBE_WEIGHT, PROBE_IDENTITY } kind;
    Tree tree;
    bool embedded;
    int part, stage;      /* of an abscissa or a weight that must equal the last part's */
    Equations *equations; /* of any other identity, with what they need */
    size_t index, count;
    int parameter;
    bool fails;
} Probe;

typedef struct {
    Pool pool;
    Probe *all; /* the failing ones first, each kind by rising order */
    size_t count, failing;
} Probes;

Probes probes_collect(const Subject *subject, const Claims *claims, Budget *budget);

/* A private copy of a scheme, in which one entry at a time is changed. */
typedef struct {
    Coefficients scheme;
    Num *sums, *scratch;
    long double slack; /* from --tol */
    Budget *budget;
    double vector_cost, matrix_cost;
} Bench;

/* Takes over the coefficients. */
void bench_init(Bench *bench, Coefficients scheme, long double slack, Budget *budget);
void bench_clear(Bench *bench);
void bench_set(Bench *bench, size_t entry, const Num *value);

/* Sets x to a value of the entry at which all the probes may hold: in a ball ring, a ball around
 * all such values. False if there is none, or none was found. The entry is left as it was. */
bool bench_solve(Bench *bench, const Probes *probes, size_t entry, Num *x);

#endif
