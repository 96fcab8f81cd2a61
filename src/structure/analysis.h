/* What every computation needs to know of a scheme first. */
#ifndef STRUCTURE_ANALYSIS_H
#define STRUCTURE_ANALYSIS_H

#include "order/order.h"
#include "structure/identities.h"

typedef struct {
    Entries entries;
    Order order;
    Finding stage_finding, consistent, conservative;
    Pool pool;
    const prk_tableau *tableau;
    Budget function_budget;

    /* The numbers that the author means: those written or, if they are rounded, balls around them.
     * A ball that holds zero counts as zero, so that rounding dust is not taken for structure. */
    Coefficients meant;
    bool is_rounded, is_explicit;
    int stage_order; /* -1 if it is not decided, or the scheme is no tableau */
} Analysis;

/* The analysis must not move afterwards. */
void analysis_init(Analysis *analysis, const prk_tableau *tableau, const prk_options *options,
                   OrderSearch search);
void analysis_clear(Analysis *analysis);

/* Balls as wide as the rounding or the tolerance. Release them with coefficients_clear. */
void make_balls(Coefficients *balls, const Entries *entries);

/* For computations that need only the first few orders. */
static const OrderSearch LOW_ORDERS = {.enough = 4};

#endif
