/* The stage weights φ(t) of one part of a tableau alone, for all the trees of one colour: e, c, c²,
 * A c and so on. */
#ifndef ORDER_STAGE_WEIGHTS_H
#define ORDER_STAGE_WEIGHTS_H

#include "order/trees.h"
#include "scheme/runge_kutta.h"

typedef struct {
    const Coefficients *scheme;
    int part;
    Forest forest;
    Num **phi; /* by shape */
    int32_t count;
} StageWeights;

void stage_weights_init(StageWeights *weights, const Coefficients *scheme, int part);
void stage_weights_clear(StageWeights *weights);
/* Forms them up to this order. False if that passes a limit or the budget. */
bool stage_weights_reach(StageWeights *weights, int order, Budget *budget);
/* Whether no vertex of the shape has two children. Only these trees matter in linear problems. */
bool shape_is_chain(const Forest *forest, int32_t shape);

#endif
