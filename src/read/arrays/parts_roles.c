/* Gives the arrays beside a scheme's matrices their roles, by name and shape. The order that a
 * reading would have plays no part, since that would hide typos. */
#include "read/arrays/parts.h"
#include "read/program/arithmetic.h"

#include <limits.h>

static Item **slot_of(Part *part, Role role)
{
    Item **slots[ROLE_COUNT] = {
        [ROLE_DIAGONAL] = &part->diagonal, [ROLE_B] = &part->b,
        [ROLE_BHAT] = &part->bhat,         [ROLE_C] = &part->c,
        [ROLE_DENSE] = &part->dense,       [ROLE_DENSE_CONSTANT] = &part->dense_constant};
    return slots[is_embedding(role) ? ROLE_BHAT : role];
}

/* A lone d or e may be many things, so it must have the length of the weights. An e that sums to 1
 * is no row of errors, and a d that sums to 0 is no embedding: both are left to be mentioned. */
static bool fits_lone_letter(const Part *part, const Item *item, Role role)
{
    size_t s = part->b && part->b->rank == 1 ? part->b->vector->count : 0,
           count = item->vector->count;
    s = s == 0 || part->b->vector->is_open ? FLINT_MAX(s, part->a->matrix->count) : s;
    double sum = sum_of(item->vector);
    if (count > s + 1 || (count < s && !item->vector->is_open))
        return false;
    if (!item->has_numbers)
        return holds_data(part->group, item);
    return role == ROLE_ERROR ? !sums_to(sum, 1) && !sums_to(sum, (double)count) : !sums_to(sum, 0);
}

static bool fits(const Part *part, const Item *item, Role role, const char *tag)
{
    if (role == ROLE_B || item->is_stale)
        return role == ROLE_B && (!item->is_stale || item->rank == 1);
    if (role == ROLE_DENSE)
        return rank_of(item->value) == 2 &&
               (item->rank == 2 || has_word(item->name.words, "dense"));
    if (item->rank != 1)
        return role == ROLE_BHAT && item->rank == 0 && item->vector->count > 0;
    return !is_made_of(item->name.key, tag, "d e err error") || fits_lone_letter(part, item, role);
}

static bool is_held_by_part(Scheme *scheme, Role role, const Item *item)
{
    for (size_t k = 0; k < scheme->count; k++)
        if (*slot_of(&scheme->parts[k], role) == item)
            return true;
    return false;
}

/* The plainest name wins, and one with the part's own tag wins over one for all parts. Of b and B,
 * the one that is no square wins; a vector β does not win over B. */
static void fill_role(Scheme *scheme, Part *part, Role wanted)
{
    Group *group = scheme->group;
    Item **slot = slot_of(part, wanted);
    int best = INT_MAX;
    for (int is_common = 0; is_common < 2; is_common++) {
        const char *tag = is_common ? scheme->tag : part->a->name.tag;
        EACH_ITEM(item, group) {
            Meaning meaning = meaning_of(item->name.key, tag);
            bool is_spare = !item->is_used || (is_common && wanted != ROLE_DIAGONAL &&
                                               is_held_by_part(scheme, wanted, item));
            int rank = 2 * meaning.rank + (is_square(item->value, item->value->count) ||
                                           has_word(item->name.words, "beta"));
            if (slot_of(part, meaning.role) != slot || rank >= best || !is_spare ||
                !fits(part, item, meaning.role, tag))
                continue;
            best = rank;
            *slot = item;
            double sum = sum_of(item->vector);
            if (wanted == ROLE_BHAT)
                part->has_error_weights =
                    meaning.role == ROLE_ERROR ||
                    (meaning.role == ROLE_EITHER && !is_made_of(item->name.key, tag, "d") &&
                     fabs(sum) < fabs(sum - 1));
        }
    }
    if (*slot)
        (*slot)->is_used = true;
}

/* Two rows or two columns of weights are b and bhat. */
static void split_weights(Group *group, Part *part)
{
    const Item *b = part->b;
    if (!b || b->rank != 2 || part->bhat || part->a->matrix->count == 2)
        return;
    Value *both = b->vector->count == 2 ? b->vector : transposed(group->program, b->vector);
    if (!is_list(both) || both->count != 2 || both->doubt)
        return;
    ASSUME(group, "layout_assumed", b->place, "%.40s was taken to hold b, and then bhat",
           b->spelling);
    part->b = pool_allocate(&group->program->pool, 2, sizeof *b);
    part->bhat = part->b + 1;
    for (size_t n = 0; n < 2; n++)
        part->b[n] = item_of(group, b->spelling, both->items[n], b->place);
}

/* What only one part has serves them all. */
static void share_extras(Scheme *scheme, Role role)
{
    Part *owner = NULL;
    for (size_t k = scheme->count; k-- > 0;)
        owner = *slot_of(&scheme->parts[k], role) ? &scheme->parts[k] : owner;
    for (Part *part = scheme->parts; owner && part < scheme->parts + scheme->count; part++) {
        if (*slot_of(part, role))
            continue;
        Item *item = *slot_of(part, role) = *slot_of(owner, role);
        part->has_error_weights =
            role == ROLE_BHAT ? owner->has_error_weights : part->has_error_weights;
        ASSUME(scheme->group, "layout_assumed", item->place, "%.40s was taken to serve %.40s too",
               item->spelling, part->a->spelling);
    }
}

void fill_roles(Scheme *scheme)
{
    static const Role roles[] = {ROLE_B,    ROLE_C,     ROLE_DIAGONAL,
                                 ROLE_BHAT, ROLE_DENSE, ROLE_DENSE_CONSTANT};
    for (size_t n = 0; n < COUNT_OF(roles); n++)
        for (size_t k = 0; k < scheme->count; k++)
            fill_role(scheme, &scheme->parts[k], roles[n]);
    for (size_t k = 0; k < scheme->count; k++)
        split_weights(scheme->group, &scheme->parts[k]);
    share_extras(scheme, ROLE_BHAT);
    share_extras(scheme, ROLE_DENSE);
}
