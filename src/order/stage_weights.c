#include "order/stage_weights.h"

void stage_weights_init(StageWeights *weights, const Coefficients *scheme, int part)
{
    *weights = (StageWeights){
        .scheme = scheme, .part = part, .phi = allocate(1, sizeof(Num *)), .count = 1};
    weights->phi[0] = nums_new_ones(&scheme->ring, (size_t)scheme->stages);
    forest_init(&weights->forest, 1, false);
}

void stage_weights_clear(StageWeights *weights)
{
    for (int32_t i = 0; i < weights->count; i++)
        nums_free(&weights->scheme->ring, weights->phi[i], (size_t)weights->scheme->stages);
    free(weights->phi);
    forest_clear(&weights->forest);
}

bool stage_weights_reach(StageWeights *weights, int order, Budget *budget)
{
    const Coefficients *scheme = weights->scheme;
    if (!forest_reach(&weights->forest, order))
        return false;
    size_t s = (size_t)scheme->stages;
    int32_t end = weights->forest.start[order + 1];
    double cost = product_cost(scheme, order);
    if (end > weights->count)
        weights->phi = reallocate(weights->phi, (size_t)end * sizeof(Num *));
    for (; weights->count < end && budget_spend(budget, cost); weights->count++) {
        const Shape *shape = &weights->forest.shapes[weights->count];
        Num *phi = weights->phi[weights->count] = nums_new(&scheme->ring, s);
        if (shape->rest)
            RUNGE_KUTTA.weights.multiply(scheme, phi, weights->phi[shape->rest],
                                         weights->phi[shape->branch], s);
        else
            matrix_times(scheme, phi, weights->part, weights->phi[shape->child]);
    }
    return weights->count >= end;
}

bool shape_is_chain(const Forest *forest, int32_t shape)
{
    while (shape > 0 && forest->shapes[shape].rest == 0)
        shape = forest->shapes[shape].child;
    return shape == 0;
}
