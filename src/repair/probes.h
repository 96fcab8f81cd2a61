/* A sample of the equations behind some claims, for trying out changes of one entry quickly. */
#ifndef REPAIR_PROBES_H
#define REPAIR_PROBES_H

#include "repair/requirements.h"

typedef struct {
    enum { PROBE_TREE, PROBE_ABSCISSA, PROBE_WEIGHT, PROBE_IDENTITY, PROBE_SHARE } kind;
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

/* `own` are the entries as written: the same, or those of the storage form that they come from. */
Probes probes_collect(const Entries *entries, const Entries *own, const Claims *claims,
                      Budget *budget);

#endif
