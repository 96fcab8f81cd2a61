#include "order/weights.h"
#include "scheme/infinitesimal.h"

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

/* How much of a stage vector a root of this part reads. */
static size_t width_for(const Coefficients *scheme, int part, size_t width)
{
    return is_infinitesimal(scheme) ? infinitesimal_width_read(scheme, part, width) : width;
}

/* The stage vector of the subtree at a vertex, as new numbers: as many as that vertex reads. */
static Num *vector_at(const Coefficients *scheme, const Tree *tree, bool embedded, int vertex,
                      size_t width)
{
    const Weights *weights = &scheme->family->weights;
    const Ring *ring = &scheme->ring;
    size_t own = width_for(scheme, tree->colour[vertex], width);
    Num *product = NULL;
    for (int child = vertex + 1; child < tree->order; child++) {
        if (tree->parent[child] != vertex)
            continue;
        size_t read = width_for(scheme, tree->colour[child], width), both = FLINT_MAX(own, read);
        Num *above = vector_at(scheme, tree, embedded, child, width),
            *branch = nums_new(ring, both);
        weights->graft(scheme, branch, tree->colour[child], embedded, above, both);
        nums_free(ring, above, read);
        if (!product && both == own) {
            product = branch;
            continue;
        }
        Num *next = nums_new(ring, own);
        if (product)
            weights->multiply(scheme, next, product, branch, own);
        else
            nums_set(ring, next, branch, own);
        nums_free(ring, branch, both);
        nums_free(ring, product, own);
        product = next;
    }
    if (!product)
        weights->start(scheme, product = nums_new(ring, own), own);
    return product;
}

void tree_weight(Num *out, const Coefficients *scheme, const Tree *tree, bool embedded)
{
    const Weights *weights = &scheme->family->weights;
    size_t width = weights->width(scheme, tree->order),
           own = width_for(scheme, tree->colour[0], width);
    Num *vector = vector_at(scheme, tree, embedded, 0, width);
    weights->weigh(scheme, out, tree->colour[0], embedded, vector, own);
    nums_free(&scheme->ring, vector, own);
}
