/* The typo finder. */
#ifndef REPAIR_REPAIR_H
#define REPAIR_REPAIR_H

#include "repair/probes.h"
#include "repair/suspects.h"

typedef enum { WEIGHTS_AS_GIVEN, WEIGHTS_SWAPPED, WEIGHTS_DIFFERENCE } WeightsRepair;

typedef struct {
    prk_repair change;
    bool is_typo;
    int cost; /* lower is likelier */
} Repair;

typedef struct {
    bool searched, cut_short;
    Repair *repairs; /* the best first */
    size_t count;
    WeightsRepair weights;
    Suspects suspects; /* where no repair was found */

    /* Without a claim: the order that the repairs give. */
    int restored_order;
    bool restores_embedded;
} Repairs;

/* For entries that fail the claims. */
Repairs find_repairs(const Analysis *analysis, const Claims *claims, double work, Pool *pool);

/* For entries with no claims. `embedded` may be NULL. */
Repairs volunteer_repairs(const Analysis *analysis, const Order *embedded, Pool *pool);

#endif
