/* The search for a scheme's order. */
#ifndef ORDER_ORDER_H
#define ORDER_ORDER_H

#include "order/result.h"

Order find_order(const Entries *entries, OrderSearch search, Budget *budget, Pool *pool);

#endif
