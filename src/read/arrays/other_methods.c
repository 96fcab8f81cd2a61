#include "read/arrays/other_methods.h"

static bool has_rank(const Group *group, const char *keys, int rank)
{
    for (const Item *item = group->items; item < items_end(group); item++)
        if (!item->is_stale && is_among(item->name.key, keys) &&
            rank_of(squeezed(group->program, item->value, 1)) == rank &&
            has_numbers(group->program, item->value))
            return true;
    return false;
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
    bool has_matrix = has_rank(group, "a", 2);
    if (has_nystrom_arrays(group))
        return "a second set of weights or a second matrix, as in a Runge-Kutta-Nyström method";
    if (has_matrix && has_rank(group, "gamma gam c", 2))
        return "a matrix γ or C, as in a Rosenbrock method";
    return has_matrix && (has_rank(group, "d", 1) || has_rank(group, "d", 2)) &&
                   has_rank(group, "q", 1)
               ? "the vectors d and q, as in a multistep method"
               : NULL;
}

bool refuse_other_methods(Group *group)
{
    const char *kind = other_kind(group);
    return kind && !refuse(group, group->items->place,
                           "these coefficients have %s, which prk does not check", kind);
}
