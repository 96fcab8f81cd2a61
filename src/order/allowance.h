/* How far the rounding of the entries can move one order condition. */
#ifndef ORDER_ALLOWANCE_H
#define ORDER_ALLOWANCE_H

#include "order/trees.h"
#include "scheme/entries.h"

typedef struct Allowances Allowances;

/* For entries with radii. */
Allowances *allowances_new(const Entries *entries, bool embedded);
void allowances_free(Allowances *self);

/* A bound for all the conditions of an order, which costs nothing. */
Real allowance_bound(const Allowances *self, int order);

/* The sum, over every use of an entry in the condition, of its radius times the size of the
 * derivative. The sum stops once it reaches `enough`. Infinite if doubles overflow. */
Real allowance_of(Allowances *self, const Tree *tree, Real enough, Budget *budget);

#endif
