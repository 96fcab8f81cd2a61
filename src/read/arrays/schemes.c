#include "read/arrays/schemes.h"
#include "read/arrays/leftovers.h"
#include "read/arrays/parts.h"
#include "read/arrays/titles.h"

static bool make_parts(Scheme *scheme, Draft *draft)
{
    Group *group = scheme->group;
    for (Part *part = scheme->parts; part < scheme->parts + scheme->count; part++) {
        part->made = draft_add_part(group->program->reading, draft, part->a->place);
        if (!make_part(scheme, part))
            return false;
        /* One c for all parts is the scheme's. */
        if (scheme->count > 1 && part->c && part->c == scheme->parts[part == scheme->parts].c) {
            draft->c = part->made->c;
            part->made->c = (CellRow){0};
        }
    }
    if (draft->part_count != 2)
        return true;
    DraftPart *x = draft->parts, *y = x + 1, *smaller = y->row_count < x->row_count ? y : x;
    if (2 * smaller->row_count + 1 == x->row_count + y->row_count && smaller->rows[0].cells[0].expr)
        add_first_stage(group, smaller);
    return true;
}

/* In A = wrap([[0, 0], [1, 0]]), the value is unknown, but its entries are in the file. */
static bool shows_entries(Program *program, const Value *value)
{
    for (size_t i = 0; value->kind == VALUE_UNKNOWN && i < value->count; i++)
        if (value->items[i]->is_literal && has_numbers(program, value->items[i]))
            return true;
    return has_entries(program, value);
}

static bool is_written_out(Program *program, const Part *part)
{
    return part->a->has_numbers ||
           (part->b && (part->b->has_numbers || (shows_entries(program, part->a->value) &&
                                                 shows_entries(program, part->b->value))));
}

/* At the top of a script, even arrays of zeros are meant as a tableau. */
static bool is_plain_script(const Scheme *scheme)
{
    const Program *program = scheme->group->program;
    const Item *a = scheme->parts->a, *b = scheme->parts->b;
    if (scheme->group->scope->parent || !is_in(program, PYTHON | JULIA | MATLAB) ||
        !is_list(a->value))
        return false;
    return b ? is_list(b->value) : a->value->doubt && same(a->spelling, "A");
}

/* Without weights, most full matrices are something else. */
static bool may_stand_alone(const Item *a)
{
    const Value *matrix = a->value;
    return !is_list(matrix) || is_lower_triangular(matrix) || matrix->doubt || matrix->count == 0 ||
           matrix->count != matrix->items[0]->count || is_called_matrix(a->name);
}

static bool is_wanted(const Scheme *scheme)
{
    const Group *group = scheme->group;
    const Item *a = scheme->parts->a;
    bool is_taken = original(a->value)->is_taken && is_block(group),
         is_written = is_plain_script(scheme);
    for (const Part *part = scheme->parts; part < scheme->parts + scheme->count; part++) {
        is_written = is_written || is_written_out(group->program, part);
        if (part->a->is_variant)
            return false;
    }
    return is_written && !is_taken && (scheme->parts->b || may_stand_alone(a));
}

static bool is_computed(const Scheme *scheme)
{
    const Value *a = scheme->parts->a->value;
    return scheme->parts->b && is_list(a) && a->doubt && !is_wanted(scheme);
}

/* False if it was refused. */
static bool make_scheme(Scheme *scheme, Draft *draft)
{
    Group *group = scheme->group;
    if (group->scope->node->kind == NODE_LOOP)
        return REFUSE(group, draft->place, "%.40s is set inside a loop",
                      scheme->parts->a->spelling);
    if (!look_for_partner(scheme) || !make_parts(scheme, draft))
        return false;
    if (has_nystrom_sums(draft))
        return refuse(group, draft->place, NYSTROM_CAUSE);
    if (draft->part_count > 1 && is_digit(*scheme->parts->a->name.tag) &&
        share_nothing(draft->parts, draft->parts + 1))
        ASSUME(group, "parts_joined", scheme->parts[1].a->place,
               "%.40s and %.40s were taken as parts of one scheme, although their times and their "
               "weights differ; --apart separates them",
               scheme->parts->a->spelling, scheme->parts[1].a->spelling);
    return mention_leftovers(scheme, draft->parts->row_count);
}

/* Where tables are filled entry by entry, forward Euler sets only its one weight. */
static void add_empty_matrix(Group *group)
{
    Program *program = group->program;
    const Item *b = item_with_key(group, "b");
    if (!b || group->count != 1 || is_block(group) || !b->value->is_open || b->value->count != 1 ||
        sum_of(b->value) != 1)
        return;
    ASSUME(group, "assumed", b->place, "no entry of A is set, and it was taken as zero");
    add_item(group, "A",
             list_of(program, list_of(program, number_new(program, NULL, TYPE_REAL, b->place))),
             b->place);
}

void take_tableaux(Group *group)
{
    Program *program = group->program;
    Scheme *schemes = NULL;
    add_empty_matrix(group);
    Note *common = group->notes;
    size_t count = 0;
    EACH_ITEM(item, group) {
        if (!spend(program, (double)group->count, item->place) || !is_matrix(group, item))
            continue;
        group->notes = common;
        *POOL_PUSH(&program->pool, schemes, count) = gather_parts(group, item);
        fill_roles(&schemes[count - 1]);
        schemes[count - 1].notes = group->notes;
    }
    size_t weighted = 0, computed = 0;
    for (size_t n = 0; n < count; n++) {
        weighted += schemes[n].parts->b && is_wanted(&schemes[n]);
        computed += is_computed(&schemes[n]);
    }
    bool has_others = weighted + computed > 1 || (weighted == 0 && count > 1);
    for (Scheme *scheme = schemes; scheme != END_OF(schemes, count) && !has_failed(program);
         scheme++) {
        const Item *a = scheme->parts->a;
        Draft *draft = draft_new(program->reading, a->place);
        bool is_likely = weighted == 0 || scheme->parts->b || is_called_matrix(a->name);
        group->notes = scheme->notes;
        if (weighted > 0 && is_computed(scheme))
            REFUSE(group, a->place, "%.40s is filled by code that prk does not run", a->spelling);
        else if (is_likely && is_wanted(scheme) && make_scheme(scheme, draft))
            keep_scheme(group, draft, has_others ? scheme->tag : NULL);
    }
    if (count == 0)
        mention_unnamed(group);
}
