#include "read/arrays/roles.h"
#include "number/enclose.h"
#include "read/arrays/shapes.h"
#include "read/program/arithmetic.h"

typedef enum {
    ROLE_B,
    ROLE_ERROR,
    ROLE_BHAT,
    ROLE_EITHER,
    ROLE_C,
    ROLE_DIAGONAL,
    ROLE_DENSE,
    ROLE_DENSE_CONSTANT
} Role;

/* An array has a role if its key is a matrix's tag with a stem and a mark. The earlier rows win. */
static const struct {
    Role role;
    const char *stems, *marks;
} SPELLINGS[] = {{ROLE_B, "b w", NULL},
                 {ROLE_C, "c", NULL},
                 {ROLE_DIAGONAL, "a", "diagonal diag"},
                 {ROLE_BHAT, "b w", "hat star embedded embedding embed emb low alt"},
                 {ROLE_ERROR, "b w", "error err diff"},
                 {ROLE_ERROR, "e error err", NULL},
                 {ROLE_EITHER, "b", "tilde 2 e"},
                 {ROLE_B, "b", "1"},
                 {ROLE_EITHER, "d", NULL},
                 {ROLE_DENSE, "b", "interp dense"},
                 {ROLE_DENSE, "dense p", NULL},
                 {ROLE_DENSE_CONSTANT, "denseconstant", NULL}};

static Item **slot_of(PartArrays *part, Role role)
{
    Item **slots[] = {&part->b, &part->bhat,     &part->bhat,  &part->bhat,
                      &part->c, &part->diagonal, &part->dense, &part->dense_constant};
    return slots[role];
}

/* Weights sum to 1, and error weights to 0. A lone d or e may as well be something else. */
static bool fits(const Group *group, const Item *item, size_t spelling)
{
    Role role = SPELLINGS[spelling].role;
    const Value *vector = vector_of(group, item);
    if (item->is_stale && (role != ROLE_B || rank_of(vector) != 1))
        return false;
    if (role == ROLE_DENSE)
        return rank_of(item->value) == 2 && (rank_of(vector) == 2 || has_word(item->name, "dense"));
    if (role == ROLE_B || !is_list(vector))
        return role == ROLE_B || (role == ROLE_BHAT && vector->count > 0);
    bool is_bare = !SPELLINGS[spelling].marks && (role == ROLE_ERROR || role == ROLE_EITHER);
    return rank_of(vector) == 1 &&
           (!is_bare || (has_numbers(group->program, vector) &&
                         (fabs(sum_of(vector)) < 0.5) == (role == ROLE_ERROR)));
}

static void fill_role(Scheme *scheme, PartArrays *part, size_t spelling, const char *tag,
                      bool may_share)
{
    Group *group = scheme->group;
    Role role = SPELLINGS[spelling].role;
    Item **slot = slot_of(part, role);
    for (Item *item = group->items; !*slot && item < group->items + group->count; item++) {
        bool is_shared = false;
        for (size_t k = 0; may_share && k < scheme->count; k++)
            is_shared = is_shared || *slot_of(&scheme->parts[k], role) == item;
        if ((item->is_used && !is_shared) ||
            !is_made_of(item->name.key, tag, SPELLINGS[spelling].stems,
                        SPELLINGS[spelling].marks) ||
            !fits(group, item, spelling))
            continue;
        *slot = item;
        item->is_used = true;
        if (slot == &part->bhat)
            part->has_error_weights =
                role == ROLE_ERROR ||
                (role == ROLE_EITHER && fabs(sum_of(vector_of(group, item))) < 0.5);
    }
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
    for (size_t spelling = 0; spelling < COUNT_OF(SPELLINGS); spelling++)
        for (int pass = 0; pass < 2; pass++)
            for (PartArrays *part = scheme->parts; part < scheme->parts + scheme->count; part++)
                fill_role(scheme, part, spelling, pass ? scheme->tag : part->a->name.tag,
                          pass && SPELLINGS[spelling].role != ROLE_DIAGONAL);
    for (size_t k = 0; k < scheme->count; k++)
        split_weights(scheme->group, &scheme->parts[k]);
    share_extras(scheme, ROLE_BHAT);
    share_extras(scheme, ROLE_DENSE);
}
