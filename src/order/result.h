/* What the search for an order is asked, and what it finds. */
#ifndef ORDER_RESULT_H
#define ORDER_RESULT_H

#include "order/residuals.h"

#include <prk/check.h>

typedef enum { ORDER_DECIDED, ORDER_AT_LIMIT, ORDER_TOO_FEW_DIGITS } OrderStatus;

typedef struct {
    prk_failure text;
    Tree tree;
    Real residual;
} Failure;

typedef struct {
    OrderStatus status;
    int order;       /* shown to hold; the next one fails if it is decided */
    int exact_order; /* shown to hold exactly */
    bool exact_decided;
    Real max_residual, tolerance;

    /* About the next order, and only with evidence. */
    long condition_count, failing_count; /* -1 if not all were seen */
    Real error_norm;
    Failure *failures;
    size_t failure_count;
    int looser_order; /* 0, or a higher order that holds to within: */
    Real looser_residual;
    bool
        fails_near_rounding; /* of a trace of small steps, in which a lower order may fail unseen */
} Order;

typedef struct {
    Question question;
    const Order *known; /* of a larger set of conditions, which need not be tested again */
    int enough;         /* stop at this order, unless it is 0 */
    size_t evidence;    /* how many failures to list */
    bool measure;       /* go through all the conditions of the order that fails */
} OrderSearch;

/* -1 unless it is decided. */
static inline int decided_order(const Order *order)
{
    return order->status == ORDER_DECIDED ? order->order : -1;
}

static inline bool order_is_exact(const Order *order)
{
    return order->exact_order >= order->order;
}

#endif
