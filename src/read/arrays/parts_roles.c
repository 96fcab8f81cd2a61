/* Gives the arrays beside a scheme's matrices their roles, by name and shape. The order that a
 * reading would have plays no part, since that would hide typos. */
#include "read/arrays/parts.h"
#include "read/program/arithmetic.h"

#include <limits.h>

static Item **slot_of(PartArrays *part, Role role)
{
    Item **slots[ROLE_COUNT] = {
        [ROLE_DIAGONAL] = &part->diagonal, [ROLE_B] = &part->b,
        [ROLE_BHAT] = &part->bhat,         [ROLE_C] = &part->c,
        [ROLE_DENSE] = &part->dense,       [ROLE_DENSE_CONSTANT] = &part->dense_constant};
    return slots[is_embedding(role) ? ROLE_BHAT : role];
}

/* A lone d or e may be many things, so it must have the length of the weights. An e that sums to 1
 * is no row of errors, and a d that sums to 0 is no embedding: both are left to be mentioned. */
static bool fits_lone_letter(const Group *group, const PartArrays *part, Value *vector, Role role)
{
    const Value *b = part->b ? vector_of(group, part->b) : NULL;
    double sum = sum_of(vector);
    size_t s = b && rank_of(b) == 1 ? b->count : 0;
    s = s == 0 || b->is_open ? FLINT_MAX(s, height_of(group, part->a)) : s;
    bool has_length = vector->count <= s + 1 && (vector->is_open || vector->count >= s);
    if (!has_numbers(group->program, vector))
        return has_length && holds_data(group, vector);
    return has_length &&
           (role == ROLE_ERROR ? !sums_to(sum, 1) && !sums_to(sum, (double)vector->count)
                               : !sums_to(sum, 0));
}

static bool fits(const Group *group, const PartArrays *part, const Item *item, const char *tag)
{
    Role role = role_of(item->name.key, tag);
    Value *vector = vector_of(group, item);
    if (item->is_stale && (role != ROLE_B || rank_of(vector) != 1))
        return false;
    if (role == ROLE_DENSE)
        return rank_of(item->value) == 2 &&
               (rank_of(vector) == 2 || has_word(item->name.words, "dense"));
    if (role == ROLE_B || !is_list(vector))
        return role == ROLE_B || (role == ROLE_BHAT && vector->count > 0);
    return rank_of(vector) == 1 && (!is_made_of(item->name.key, tag, "d e err error") ||
                                    fits_lone_letter(group, part, vector, role));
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
static void fill_role(Scheme *scheme, PartArrays *part, Role wanted)
{
    Group *group = scheme->group;
    Item **slot = slot_of(part, wanted);
    int best = INT_MAX;
    for (int is_common = 0; is_common < 2; is_common++) {
        const char *tag = is_common ? scheme->tag : part->a->name.tag;
        for (Item *item = group->items; item < items_end(group); item++) {
            Meaning meaning = meaning_of(item->name.key, tag);
            bool is_free = !item->is_used || (is_common && wanted != ROLE_DIAGONAL &&
                                              is_held_by_part(scheme, wanted, item));
            int rank = 2 * meaning.rank + (is_square(item->value, item->value->count) ||
                                           has_word(item->name.words, "beta"));
            if (slot_of(part, meaning.role) != slot || rank >= best || !is_free ||
                !fits(group, part, item, tag))
                continue;
            best = rank;
            *slot = item;
            double sum = sum_of(vector_of(group, item));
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
static void split_weights(Group *group, PartArrays *part)
{
    Value *both = part->b ? vector_of(group, part->b) : NULL;
    if (!both || rank_of(both) != 2 || part->bhat || height_of(group, part->a) == 2)
        return;
    both = both->count == 2 ? both : transposed(group->program, both);
    if (!is_list(both) || both->count != 2 || both->doubt)
        return;
    ASSUME(group, "layout_assumed", part->b->place, "%.40s was taken to hold b, and then bhat",
           part->b->spelling);
    Item *rows = pool_allocate(&group->program->pool, 2, sizeof *rows);
    for (size_t n = 0; n < 2; n++) {
        rows[n] = *part->b;
        rows[n].value = both->items[n];
    }
    part->b = rows;
    part->bhat = rows + 1;
}

/* What only one part has serves them all. */
static void share_extras(Scheme *scheme, Role role)
{
    PartArrays *owner = scheme->parts;
    while (owner < scheme->parts + scheme->count && !*slot_of(owner, role))
        owner++;
    for (PartArrays *part = scheme->parts;
         owner < scheme->parts + scheme->count && part < scheme->parts + scheme->count; part++) {
        if (*slot_of(part, role))
            continue;
        Item *item = *slot_of(part, role) = *slot_of(owner, role);
        part->has_error_weights = owner->has_error_weights;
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
