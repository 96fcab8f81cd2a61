/* Repairs that no failing claim asks for. `embedded` is NULL if the scheme has no embedding. */
#ifndef REPAIR_VOLUNTEER_H
#define REPAIR_VOLUNTEER_H

#include "repair/repair.h"

/* A change that gains more orders than chance allows. */
Repairs volunteer_repairs(const Analysis *analysis, const Order *embedded, Pool *pool);

/* Where rows disagree with c: a change in one of them, or else in c, that gains any order. */
Repairs repairs_from_c(const Analysis *analysis, const Order *embedded, const Abscissae *abscissae,
                       Pool *pool);

#endif
