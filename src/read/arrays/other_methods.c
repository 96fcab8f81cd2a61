#include "read/arrays/other_methods.h"

static bool has_rank(const Group *group, const char *keys, int rank)
{
    for (const Item *item = group->items; item < group->items + group->count; item++)
        if (!item->is_stale && is_among(item->name.key, keys) &&
            rank_of(squeezed(group->program, item->value, 1)) == rank &&
            has_numbers(group->program, item->value))
            return true;
    return false;
}

/* Williamson's A starts with 0 and is as long as B. Shu and Osher's α and β have one shape. */
static bool are_low_storage(Program *program, const Value *a, const Value *b)
{
    if (a->count < 2 || a->count != b->count || rank_of(a) != rank_of(b) ||
        !has_numbers(program, a))
        return false;
    return rank_of(a) == 1 ? !a->items[0]->expr && !a->is_open
                           : a->items[1]->count == b->items[1]->count;
}

/* Takes such a pair out of the group, since a tableau may stand beside it. */
static const Item *remove_low_storage(Group *group)
{
    Item *a = NULL, *b = NULL;
    for (Item *item = group->items; item < group->items + group->count; item++) {
        Item **found = *item->name.key == 'b' ? &b : &a;
        if (!item->is_stale && is_list(item->value) && is_among(item->name.key, "a b") &&
            (!*found || has_word(item->name, "alpha alph beta")))
            *found = item;
    }
    if (!a || !b || !are_low_storage(group->program, vector_of(group, a), vector_of(group, b)))
        return NULL;
    a->is_used = a->is_stale = b->is_used = b->is_stale = true;
    return a;
}

static bool has_nystrom_arrays(const Group *group)
{
    bool has_primed_weights = has_rank(group, "bbar bprime bdash", 1) ||
                              (has_rank(group, "bp", 1) && !has_rank(group, "ap", 2));
    return has_rank(group, "abar", 2) || (has_rank(group, "a", 2) && has_primed_weights);
}

/* These look like tableaux, and would pass for wrong ones. */
static const char *other_kind(const Group *group)
{
    Name title = name_of(group->program, group->title ? group->title : "");
    bool has_matrix = has_rank(group, "a", 2), has_table = has_matrix || has_rank(group, "a", 1);
    if (has_nystrom_arrays(group) || (has_table && has_piece(title, "nystr rkn")))
        return "a Runge-Kutta-Nyström method";
    if ((has_matrix && has_rank(group, "gamma gam c", 2)) ||
        (has_table && (has_piece(title, "rosenbrock rodas") || has_word(title, "ros row rosw"))))
        return "a Rosenbrock method";
    if (has_word(title, "steps multistep") && has_rank(group, "q theta", 1))
        return "a multistep method";
    return has_table && !has_matrix && has_piece(title, "lsrk storage") ? "a low-storage method"
                                                                        : NULL;
}

bool refuse_other_methods(Group *group)
{
    const char *kind = other_kind(group);
    if (kind) {
        refuse(group, group->items->place,
               "these are the coefficients of %s, which prk does not check", kind);
        return true;
    }
    const Item *other = remove_low_storage(group);
    if (other)
        refuse(group, other->place,
               "%.40s and its partner are the coefficients of a low-storage or Shu-Osher "
               "method, which prk does not check",
               other->spelling);
    return false;
}
