/* Slips of the finger. */
#ifndef REPAIR_TYPOS_H
#define REPAIR_TYPOS_H

#include "number/ring.h"

/* Among the rational expressions that differ from `written` by one digit changed, added, dropped
 * or swapped, by a point or by a sign: the one nearest to the ball's midpoint that lies within
 * `slack` of the ball. NULL if there is none. */
const char *nearest_typo(const char *written, const arb_t target, Real slack, slong precision,
                         Pool *pool);

#endif
