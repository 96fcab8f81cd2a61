/* Coloured rooted trees, as an index table that knows no arithmetic. */
#ifndef ORDER_TREES_H
#define ORDER_TREES_H

#include "base/bounds.h"
#include "number/ring.h"

/* A tree whose root has no colour yet: a smaller shape, `rest`, with one more branch. Shape 0 is
 * the single vertex. A branch is a shape whose rest is 0; it puts `child` under a `colour`. */
typedef struct {
    int32_t rest, branch, child;
    uint8_t colour, order, repeats;
    ulong gamma;
    double sigma;
} Shape;

typedef struct {
    int colours;
    bool separable; /* only trees in which no child has its parent's colour */
    int order;      /* the highest so far */
    Shape *shapes;
    /* Those of order n run from start[n] to start[n + 1], with the branches first. */
    int32_t start[MAX_ORDER + 2], branches_end[MAX_ORDER + 2];
} Forest;

void forest_init(Forest *forest, int colours, bool separable);
void forest_clear(Forest *forest);

/* False if that order is past MAX_ORDER, or has more than MAX_CONDITIONS trees. */
bool forest_reach(Forest *forest, int order);

static inline bool root_fits(const Forest *forest, int32_t shape, int colour)
{
    return !forest->separable || shape == 0 || forest->shapes[shape].colour != colour;
}

/* One tree, with each vertex before its descendants. Its colours are parts, from 0. */
typedef struct {
    int order;
    ulong gamma;
    uint8_t parent[MAX_ORDER], colour[MAX_ORDER];
    int32_t branch[MAX_ORDER]; /* the shape that is this vertex with its stem */
} Tree;

/* `first_part` is added to every colour. */
Tree forest_tree(const Forest *forest, int32_t shape, int root, int first_part);

#endif
