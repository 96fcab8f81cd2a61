/* What the walk over the conditions of one order has seen. */
#ifndef ORDER_TALLY_H
#define ORDER_TALLY_H

#include "order/result.h"

typedef struct {
    Residuals *residuals;
    const OrderSearch *search;
    Order *result;
    Pool *pool;
    long seen, failing;
    bool inexact, vague;
    Real squares, largest, largest_relative;
    Tree worst;
} Tally;

/* Adds the size of the condition's residual. */
void tally_measure(Tally *tally, const Condition *condition);
/* For a walk whose context is a tally. False once it has seen enough. */
bool tally_condition(const Condition *condition, void *context);
/* Walks the order after the result's, on two threads where that pays. False if it stopped early. */
bool walk_next_order(Tally *tally, bool exact);

#endif
