/* The orders of a multirate GARK scheme for each ratio M, and for all large M at once. */
#ifndef PRK_VERDICT_RATIOS_H
#define PRK_VERDICT_RATIOS_H

#include "order/order.h"

typedef struct {
    Order orders[LAST_CHECKED_RATIO + 1], embedded[LAST_CHECKED_RATIO + 1]; /* by M */
    int worst, worst_embedded; /* the M ≥ 2 at which the verdict is taken */
    int first_failing;         /* the first M ≥ 2 at which a claim fails, or 0 */

    int proved_from; /* the worst order holds from this M on; 0 because of: */
    const char *obstacle;
    /* What holds for all larger M, up to the worst orders. Not decided unless it is less. */
    Order beyond, embedded_beyond;
} Ratios;

/* Release it with free. */
Ratios *find_ratios(const RatioTableaux *tableaux, const Claims *claims,
                    const prk_options *options);

#endif
