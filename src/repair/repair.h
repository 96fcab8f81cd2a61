/* The typo finder. */
#ifndef REPAIR_REPAIR_H
#define REPAIR_REPAIR_H

#include "repair/probes.h"
#include "repair/suspects.h"
#include "scheme/abscissae.h"

typedef enum { WEIGHTS_AS_GIVEN, WEIGHTS_SWAPPED, WEIGHTS_DIFFERENCE } WeightsRepair;

typedef struct {
    prk_repair change;
    bool is_typo;
    int cost; /* lower is likelier */
} Repair;

typedef struct {
    bool searched, cut_short;
    Repair *repairs; /* the best first, and last those that it needs besides */
    size_t count;
    WeightsRepair weights;
    Suspects suspects; /* where no repair was found */

    /* Without a claim: the order that the repairs give. */
    int restored_order;
    bool restores_embedded;
} Repairs;

/* For entries that fail the claims. With `suspect_rows`, only changes that bring one of those rows
 * into line with c count. */
Repairs find_repairs(const Analysis *analysis, const Claims *claims, const Abscissae *suspect_rows,
                     double work, Pool *pool);

#endif
