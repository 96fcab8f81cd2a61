/* The typo finder. */
#ifndef EXACT_REPAIR_H
#define EXACT_REPAIR_H

#include "exact/probes.h"

typedef enum { WEIGHTS_AS_GIVEN, WEIGHTS_SWAPPED, WEIGHTS_DIFFERENCE } WeightsRepair;

typedef struct {
    prk_repair change;
    bool is_slip;
    int cost; /* lower is likelier */
} Repair;

typedef struct {
    bool searched, cut_short;
    Repair *repairs; /* the best first */
    size_t count;
    WeightsRepair weights;
    const char *suspects; /* where no repair was found: the rows that the failures point to */

    /* Without a claim: the order that the repairs give. */
    int restored_order;
    bool restores_embedded;
} Repairs;

/* The first stage at which the written column c is not the row sum, or -1. */
typedef struct {
    int stage, part;
    const char *written, *sum;
} AbscissaMismatch;

/* For a subject that fails the claims. */
Repairs find_repairs(const Analysis *analysis, const Claims *claims, double work, Pool *pool);

/* For a subject with no claims. `embedded` may be NULL. */
Repairs volunteer_repairs(const Analysis *analysis, const Order *embedded, Pool *pool);

/* From suspects.c. */
AbscissaMismatch compare_abscissae(const prk_tableau *tableau, const Subject *subject, Pool *pool);
const char *find_suspects(const Analysis *analysis, const Probes *probes, Bench *balls, Pool *pool);

#endif
