/* The weak stage order of a part: the largest q with bᵀA^j (A c^(k−1) − c^k/k) = 0 for all j and
 * all k ≤ q. */
#ifndef PRK_STRUCTURE_WEAK_STAGE_ORDER_H
#define PRK_STRUCTURE_WEAK_STAGE_ORDER_H

#include "order/order.h"

/* The least over all parts. `each` may be NULL. */
Order least_weak_stage_order(const Entries *entries, Order *each, Budget *budget);

#endif
