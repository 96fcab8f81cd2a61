/* The order on problems that depend on t, for a solver that takes its times from a given c. */
#ifndef ORDER_ORDER_WITH_C_H
#define ORDER_ORDER_WITH_C_H

#include "order/order.h"
#include "scheme/abscissae.h"

/* `usual` is the order with the row sums for c, which is the most that it can be. A failure's text
 * has c for a leaf that is time. `pool` may be NULL if none is wanted. */
Order find_order_with_c(const Entries *entries, const Abscissae *abscissae, bool embedded,
                        const Order *usual, Budget *budget, Pool *pool);

#endif
