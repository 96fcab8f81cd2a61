#include "order/tree_text.h"
#include "order/trees.h"

/* The child of `vertex` that comes after `previous`, or 0. */
static int next_child(const Tree *tree, int vertex, int previous)
{
    for (int v = previous + 1; v < tree->order; v++)
        if (tree->parent[v] == vertex)
            return v;
    return 0;
}

static void add_code(Text *out, const Tree *tree, int vertex)
{
    text_add_whole(out, tree->colour[vertex] + 1U);
    int first = next_child(tree, vertex, vertex);
    for (int child = first; child; child = next_child(tree, vertex, child)) {
        text_add_char(out, child == first ? '[' : ',');
        add_code(out, tree, child);
    }
    if (first)
        text_add_char(out, ']');
}

char *tree_code(const Tree *tree, Pool *pool)
{
    Text code = {0};
    add_code(&code, tree, 0);
    return text_into_pool(&code, pool);
}

static void add_symbol(Text *out, const char *letter, int part, int parts)
{
    text_add(out, letter);
    if (parts == 1)
        return;
    text_add_char(out, '_');
    text_add_whole(out, (unsigned)part + 1);
}

/* The last child continues the product. The others act as diagonal matrices; C_k is diag(A_k e).
 * A leaf whose colour is no part stands for time. */
static void add_vector(Text *out, const Tree *tree, int vertex, int parts)
{
    int child = next_child(tree, vertex, vertex);
    if (!child)
        text_add_char(out, 'e');
    while (child) {
        int next = next_child(tree, vertex, child), power = 1;
        if (next && !next_child(tree, child, child)) {
            for (; next_child(tree, vertex, next) && !next_child(tree, next, next) &&
                   tree->colour[next] == tree->colour[child];
                 power++)
                next = next_child(tree, vertex, next);
            if (tree->colour[child] == parts)
                text_add(out, "diag(c)");
            else
                add_symbol(out, "C", tree->colour[child], parts);
            if (power > 1)
                text_printf(out, "^%d", power);
            text_add_char(out, ' ');
        } else if (tree->colour[child] == parts) {
            text_add_char(out, 'c');
        } else {
            add_symbol(out, next ? "diag(A" : "A", tree->colour[child], parts);
            text_add_char(out, ' ');
            add_vector(out, tree, child, parts);
            text_add(out, next ? ") " : "");
        }
        child = next;
    }
}

static void add_differential(Text *out, const Tree *tree, int vertex, const char *letters)
{
    int first = next_child(tree, vertex, vertex);
    text_add_char(out, 'f');
    if (letters)
        text_printf(out, "_%c", letters[tree->colour[vertex]]);
    for (int child = first; child; child = next_child(tree, vertex, child))
        text_add_char(out, '\'');
    for (int child = first; child; child = next_child(tree, vertex, child)) {
        text_add(out, child == first ? "(" : ", ");
        add_differential(out, tree, child, letters);
    }
    text_add(out, first ? ")" : "");
}

char *tree_differential(const Tree *tree, const char *letters, Pool *pool)
{
    Text text = {0};
    add_differential(&text, tree, 0, letters);
    return text_into_pool(&text, pool);
}

char *tree_formula(const Tree *tree, const Coefficients *shape, bool embedded, Pool *pool)
{
    Text formula = {0};
    if (shape->family->arrays_per_part) {
        add_symbol(&formula, embedded ? "bhat" : "b", tree->colour[0], shape->parts);
        text_add(&formula, "ᵀ ");
        add_vector(&formula, tree, 0, shape->parts);
    } else {
        text_add(&formula, embedded ? "Φhat(" : "Φ(");
        add_differential(&formula, tree, 0, shape->family->part_letters(shape));
        text_add_char(&formula, ')');
    }
    return text_into_pool(&formula, pool);
}

char *tree_target(const Tree *tree, Pool *pool)
{
    return tree->gamma == 1 ? pool_copy(pool, "1")
                            : pool_printf(pool, "1/%lu", (unsigned long)tree->gamma);
}
