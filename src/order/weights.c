#include "order/weights.h"

double weights_cost(const Coefficients *scheme, int order)
{
    double width = (double)scheme->family->weights.width(scheme, order);
    /* A ring with a budget of its own counts the real work. */
    double cost =
        scheme->ring.budget ? 1 : ring_cost(&scheme->ring, coefficients_bits(scheme) * order);
    return cost *
               (width * (1 + width / scheme->stages / 4) + (double)coefficients_nonzeros(scheme)) +
           3.0 * (double)entry_count(scheme);
}

/* The stage vector of the subtree at a vertex, as new numbers. */
static Num *vector_at(const Coefficients *scheme, const Tree *tree, bool embedded, int vertex,
                      size_t width)
{
    const Weights *weights = &scheme->family->weights;
    const Ring *ring = &scheme->ring;
    Num *product = NULL;
    for (int child = vertex + 1; child < tree->order; child++) {
        if (tree->parent[child] != vertex)
            continue;
        Num *above = vector_at(scheme, tree, embedded, child, width),
            *branch = nums_new(ring, width);
        weights->graft(scheme, branch, tree->colour[child], embedded, above, width);
        if (product)
            weights->multiply(scheme, above, product, branch, width);
        nums_free(ring, product ? branch : above, width);
        Num *next = product ? above : branch;
        nums_free(ring, product, width);
        product = next;
    }
    if (!product)
        weights->start(scheme, product = nums_new(ring, width), width);
    return product;
}

void tree_weight(Num *out, const Coefficients *scheme, const Tree *tree, bool embedded)
{
    const Weights *weights = &scheme->family->weights;
    size_t width = weights->width(scheme, tree->order);
    Num *vector = vector_at(scheme, tree, embedded, 0, width);
    weights->weigh(scheme, out, tree->colour[0], embedded, vector, width);
    nums_free(&scheme->ring, vector, width);
}
