#include "read/arrays/last_row.h"

static bool has_outer_weights(const Group *group)
{
    if (!is_block(group) || group->scope->node->kind == NODE_FUNCTION)
        return false;
    for (const Scope *scope = group->scope->parent; scope; scope = enclosing_block(scope))
        for (const Variable *outer = scope->variables->variables;
             outer && spend(group->program, 1, outer->place); outer = outer->next)
            if (has_numbers(group->program, outer->value) &&
                same(name_of(group->program, outer->name).key, "b"))
                return true;
    return false;
}

static bool may_be_weights(const Group *group, const Item *item, size_t s)
{
    if (same(item->name.key, "b") && rank_of(vector_of(group, item)) < 2)
        return true;
    if (item->is_scattered && !item->is_used && sums_to(sum_of(item->value), 1))
        return true;
    return looks_like_weights(group, item, s) || looks_like_weights(group, item, s + 1);
}

/* The last row is the weights only if nothing else can be. */
static bool may_take_last_row(const Scheme *scheme, const PartArrays *part)
{
    const Group *group = scheme->group;
    for (const Item *item = group->items; item < items_end(group); item++) {
        bool is_own = false;
        for (size_t k = 0; k < scheme->count; k++)
            is_own = is_own || scheme->parts[k].b == item;
        if (!is_own && may_be_weights(group, item, height_of(group, part->a)))
            return false;
    }
    return !has_outer_weights(group);
}

/* Whether the function that is given the table has a statement such as t->b[i] = t->bt[i]. */
static bool copies_weights(const Group *group, const char *tag, const char *source_tag)
{
    Program *program = group->program;
    for (const Token *at = group->callee ? group->callee->head.end : NULL;
         at && at < group->callee->end; at++) {
        if (at->kind != TOKEN_NAME || !token_is(at + 1, "[") || !token_is(after(at + 1), "=") ||
            !is_made_of(name_of(program, at->text).key, tag, "b"))
            continue;
        const Token *source = find_token((Tokens){after(at + 1), group->callee->end}, "[ ;") - 1;
        if (source->kind == TOKEN_NAME &&
            is_made_of(name_of(program, source->text).key, source_tag, "b"))
            return true;
    }
    return false;
}

/* The implicit part's matrix if its last row serves both parts of a pair, or else NULL. It does if
 * the two share their embedding, or if the code copies its weights. */
static const Item *find_leader(const Scheme *scheme, const PartArrays *part)
{
    const PartArrays *other = &scheme->parts[part == scheme->parts];
    if (scheme->count != 2 || other->b || rank_of(other->a->value) != 2 ||
        !is_square(other->a->value, other->a->value->count))
        return NULL;
    const Value *last = other->a->value->items[other->a->value->count - 1];
    bool is_implicit = last->items[last->count - 1]->expr != NULL;
    return is_implicit && ((part->bhat && part->bhat == other->bhat) ||
                           copies_weights(scheme->group, part->a->name.tag, other->a->name.tag))
               ? other->a
               : NULL;
}

/* A last row that does not sum to 1 is still taken, as a slip, in a triangle that is implicit or
 * one of a pair. An explicit method alone more likely has its weights elsewhere. */
bool take_last_row(const Scheme *scheme, const PartArrays *arrays, DraftPart *part)
{
    Group *group = scheme->group;
    size_t s = part->row_count;
    bool is_allowed = may_take_last_row(scheme, arrays);
    const Item *a = arrays->a, *leader = is_allowed ? find_leader(scheme, arrays) : NULL;
    if (leader) {
        ASSUME(group, "weights_assumed", a->place,
               "no weights were found for %.40s, and the last row of %.40s was taken for them",
               a->spelling, leader->spelling);
        return take_vector(group, leader, leader->value->items[leader->value->count - 1], &part->b);
    }
    part->b = part->rows[s - 1];
    bool may_be_slip =
        s > 2 && is_triangle(part, 1) && (scheme->count > 1 || part->b.cells[s - 1].expr);
    if (!is_allowed || !(sums_to(row_sum(&part->b), 1) || may_be_slip))
        return refuse_as_unclear(
            group,
            pool_printf(&group->program->pool, "no weights were found for %.40s", a->spelling));
    ASSUME(group, "weights_assumed", part->b.place,
           "no weights were found for %.40s, and its last row was taken for them", a->spelling);
    return true;
}
