#include "order/trees.h"

void forest_init(Forest *forest, int colours, bool separable)
{
    *forest = (Forest){.colours = colours, .separable = separable, .order = 1, .start = {0, 0, 1}};
    forest->shapes = allocate(1, sizeof(Shape));
    forest->shapes[0] = (Shape){.order = 1, .gamma = 1, .sigma = 1};
}

void forest_clear(Forest *forest)
{
    free(forest->shapes);
}

static Shape join(const Forest *forest, int32_t rest, int32_t branch, int32_t child, int colour)
{
    const Shape *base = &forest->shapes[rest], *top = &forest->shapes[child];
    Shape shape = {rest, branch, child, (uint8_t)colour, (uint8_t)(base->order + top->order),
                   1,    0,      0};
    if (base->branch == branch)
        shape.repeats = (uint8_t)(base->repeats + 1);
    shape.gamma = base->gamma / base->order * top->gamma * shape.order;
    shape.sigma = base->sigma * top->sigma * shape.repeats;
    return shape;
}

/* These two return the new end of the table, and only count unless they are to `store`. */
static size_t add_branches(Forest *forest, size_t end, bool store)
{
    for (int colour = 0; colour < forest->colours; colour++) {
        for (int32_t child = forest->start[forest->order]; child < forest->start[forest->order + 1];
             child++) {
            if (!root_fits(forest, child, colour))
                continue;
            if (store)
                forest->shapes[end] = join(forest, 0, (int32_t)end, child, colour);
            end++;
        }
    }
    return end;
}

/* Branches are added in the order of the table, so that each set of them comes once. */
static size_t add_products(Forest *forest, size_t end, bool store)
{
    int order = forest->order + 1;
    for (int32_t rest = 1; rest < forest->start[order] && end < 2 * (size_t)MAX_CONDITIONS;
         rest++) {
        const Shape *base = &forest->shapes[rest];
        int needed = order + 1 - base->order;
        for (int32_t branch = FLINT_MAX(forest->start[needed], base->branch);
             branch < forest->branches_end[needed]; branch++) {
            const Shape *added = &forest->shapes[branch];
            if (forest->separable && added->colour != base->colour)
                continue;
            if (store)
                forest->shapes[end] = join(forest, rest, branch, added->child, added->colour);
            end++;
        }
    }
    return end;
}

bool forest_reach(Forest *forest, int order)
{
    while (forest->order < order) {
        int next = forest->order + 1;
        size_t first = (size_t)forest->start[next];
        if (next > MAX_ORDER)
            return false;
        size_t end = add_products(forest, add_branches(forest, first, false), false);
        if (end >= 2 * (size_t)MAX_CONDITIONS ||
            (end - first) * (size_t)(forest->separable ? 1 : forest->colours) > MAX_CONDITIONS)
            return false;
        forest->shapes = reallocate(forest->shapes, end * sizeof(Shape));
        forest->branches_end[next] = (int32_t)add_branches(forest, first, true);
        forest->start[next + 1] =
            (int32_t)add_products(forest, (size_t)forest->branches_end[next], true);
        forest->order = next;
    }
    return true;
}

static void add_children(Tree *tree, const Forest *forest, int32_t shape, int vertex,
                         int first_part)
{
    if (shape == 0)
        return;
    const Shape *last = &forest->shapes[shape];
    add_children(tree, forest, last->rest, vertex, first_part);
    int child = tree->order++;
    tree->parent[child] = (uint8_t)vertex;
    tree->branch[child] = last->branch;
    tree->colour[child] = (uint8_t)(last->colour + first_part);
    add_children(tree, forest, last->child, child, first_part);
}

Tree forest_tree(const Forest *forest, int32_t shape, int root, int first_part)
{
    Tree tree = {
        .order = 1, .gamma = forest->shapes[shape].gamma, .colour = {(uint8_t)(root + first_part)}};
    add_children(&tree, forest, shape, 0, first_part);
    return tree;
}
