#include "read/arrays/leftovers.h"
#include "number/enclose.h"

/* Whether a nonzero entry is written at or after `place`. Those that are copied from other arrays
 * were written earlier. */
static bool has_own_entry(const Value *value, size_t place, bool must_be_fraction)
{
    for (size_t i = 0; is_list(value) && i < value->count; i++)
        if (has_own_entry(value->items[i], place, must_be_fraction))
            return true;
    return value->kind == VALUE_NUMBER && value->expr && value->place >= place &&
           !(must_be_fraction && fmod(expr_estimate(value->expr), 1) == 0);
}

static bool is_spare(const Item *item)
{
    return is_free(item) && !item->is_variant && !original(item->value)->is_taken;
}

static bool is_left(const Item *item)
{
    return is_spare(item) && has_own_entry(item->value, item->place, false);
}

/* Weights have s entries, or one more for the first stage of the next step. */
static bool has_length(const Item *item, size_t s)
{
    return s > 1 && is_left(item) && !item->vector->doubt && item->rank == 1 &&
           item->vector->count - s <= 1;
}

/* A whole tableau in one matrix has a zero, a fraction, and up to two more rows than columns. A
 * flat list must fill at least three columns, or most vectors of weights would count. */
static bool has_size_of_tableau(const Item *item)
{
    const Value *block = item->vector;
    if (!is_left(item) || !is_list(block) || item->rank > 2 ||
        !has_own_entry(block, item->place, true))
        return false;
    size_t width = block->items[0]->count, count = block->count * FLINT_MAX(width, 1);
    bool has_zero = false;
    for (size_t j = 0; j < block->count; j++)
        has_zero = has_zero || !block->items[j]->expr;
    if (block->items[block->count - 1]->count != width || !has_zero || count < 6)
        return false;
    for (size_t w = width ? 2 : 3; w * w <= count; w++)
        if (count % w == 0 && count / w <= w + 2 && (width == 0 || width == w))
            return true;
    return false;
}

/* An embedding, or another part with its weights, that only running the program would give. */
static bool is_unknown_extra(const Scheme *scheme, const Item *item)
{
    const Group *group = scheme->group;
    if (!is_free(item) || item->value->kind != VALUE_UNKNOWN)
        return false;
    bool is_part = item->name.tag && *item->name.tag &&
                   common_tag(group->program, scheme->tag, item->name.tag);
    EACH_ITEM(other, group)
        if (is_part && role_of(other->name.key, item->name.tag) == ROLE_B)
            return true;
    return is_embedding(role_of(item->name.key, scheme->tag)) &&
           !is_made_of(item->name.key, scheme->tag, "d e err error");
}

/* An array with the name and the length of one of the scheme's. An error is mostly work space. */
static bool has_spare_role(const Scheme *scheme, const Item *item, size_t s)
{
    Role role = role_of(item->name.key, scheme->tag);
    return is_spare(item) && item->vector->count == s &&
           (role == ROLE_B || role == ROLE_C || is_embedding(role)) &&
           !is_made_of(item->name.key, scheme->tag, "err error");
}

bool mention_leftovers(const Scheme *scheme, size_t s)
{
    Group *group = scheme->group;
    EACH_ITEM(item, group) {
        if (!item->is_used && has_given_roles(group))
            return refuse_role(group, item);
        if (item->is_mentioned || is_header_key(group->program->reading, span_of(item->spelling)))
            continue;
        if (has_length(item, s) || has_size_of_tableau(item) ||
            (is_left(item) && is_square(item->value, s) &&
             (is_lower_triangular(item->value) || has_spare_role(scheme, item, s))))
            ASSUME(group, "passed_over", item->place,
                   "%.40s has the size of a table's array, and was passed over; --arrays can give "
                   "it a role",
                   *item->spelling ? item->spelling : "this array");
        else if (is_unknown_extra(scheme, item))
            ASSUME(group, "passed_over", item->place, "%.40s is not known, and was passed over",
                   item->spelling);
        else if (has_spare_role(scheme, item, s))
            mention_unfilled(group, item);
        item->is_mentioned = true;
    }
    return true;
}

/* The last of three vectors such as a2, a3 and a4, each one longer than the one before. */
static bool ends_growing_rows(const Group *group, const Item *item)
{
    size_t s = item->value->count;
    if (item < group->items + 2 || s <= 2 || item->rank != 1)
        return false;
    return item[-1].value->count + 1 == s && item[-2].value->count + 2 == s &&
           strpbrk(item->name.key, "3456789") && *item->name.key == *item[-2].name.key;
}

/* A triangle, or a square with a fraction in it, beside a vector of its size. */
static bool is_matrix_beside_vector(const Group *group, const Item *item)
{
    size_t s = item->value->count;
    if (!is_left(item) || item->rank != 2 ||
        !(is_lower_triangular(item->value) ||
          (is_square(item->value, s) && has_own_entry(item->value, item->place, true))))
        return false;
    EACH_ITEM(other, group)
        if (other != item && has_length(other, s))
            return true;
    return false;
}

void mention_unnamed(Group *group)
{
    EACH_ITEM(item, group) {
        if (!spend(group->program, (double)group->count, item->place))
            return;
        if (ends_growing_rows(group, item) || is_matrix_beside_vector(group, item) ||
            has_size_of_tableau(item)) {
            refuse_as_unclear(group, "the names do not show a matrix and its weights");
            return;
        }
        if (same(item->name.key, "b") && has_length(item, item->vector->count))
            refuse_faintly(group, item->place, "these weights have no matrix of their own");
    }
}

/* A stepper that only fetches its table, as in A = method.A, computes nothing. */
static const Variable *computed_field(const Group *group, const char *spellings)
{
    for (const Variable *field = group->object->variables; field; field = field->next)
        if (field->is_fresh && is_among(field->spelling, spellings) &&
            (field->value->kind != VALUE_UNKNOWN || field->value->is_computed) &&
            field->value->kind != VALUE_BLANK)
            return field;
    return NULL;
}

/* A and b are also the names in a linear system, so it takes a c or a named case as well. */
void mention_computed(Group *group)
{
    const Variable *a = computed_field(group, "A"), *b = computed_field(group, "b B");
    bool is_case = group->scope->node->kind == NODE_BRANCH && group->title;
    if (a && b && !original(a->value)->is_taken && (is_case || computed_field(group, "c C")) &&
        (!a->value->doubt || a->value->doubt_place != b->value->doubt_place))
        refuse_faintly(group, a->place,
                       a->value->kind == VALUE_NUMBER
                           ? "A is a single number, and no array"
                           : "A is worked out by code that prk does not run");
}
