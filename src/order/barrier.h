/* Orders that no scheme with these stages can have. Rounded entries may seem to have one, since a
 * condition there can fail by less than the rounding: by 6e-9 for Gauss's seven nodes. */
#ifndef ORDER_BARRIER_H
#define ORDER_BARRIER_H

#include "order/walk.h"

bool order_is_impossible(const Coefficients *scheme, Question question, int order);

#endif
