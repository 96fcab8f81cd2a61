/* One tree's elementary weight, for any family and in any ring. */
#ifndef ORDER_WEIGHTS_H
#define ORDER_WEIGHTS_H

#include "order/trees.h"
#include "scheme/coefficients.h"

void tree_weight(Num *out, const Coefficients *scheme, const Tree *tree, bool embedded);
/* The work of one operation on stage vectors for trees of this order. */
double weights_cost(const Coefficients *scheme, int order);

#endif
