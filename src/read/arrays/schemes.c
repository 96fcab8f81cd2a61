#include "read/arrays/schemes.h"
#include "number/enclose.h"
#include "read/arrays/last_row.h"
#include "read/arrays/roles.h"

static bool make_parts(Scheme *scheme, Draft *draft)
{
    Group *group = scheme->group;
    for (PartArrays *part = scheme->parts; part < scheme->parts + scheme->count; part++) {
        part->may_take_last_row = !part->b && may_take_last_row(scheme, part);
        DraftPart *made = draft_add_part(group->program->reading, draft, part->a->place);
        part->last_row_of = part->may_take_last_row ? find_leader(scheme, part) : NULL;
        if (!make_part(group, part, made))
            return false;
        /* One c for all parts is the scheme's. */
        if (scheme->count > 1 && part->c && part->c == scheme->parts[part == scheme->parts].c) {
            draft->c = made->c;
            made->c = (CellRow){0};
        }
    }
    DraftPart *smaller = &draft->parts[draft->part_count == 2 &&
                                       draft->parts[1].row_count < draft->parts[0].row_count];
    if (draft->part_count == 2 &&
        2 * smaller->row_count + 1 == draft->parts[0].row_count + draft->parts[1].row_count &&
        smaller->rows[0].cells[0].expr)
        add_first_stage(group, smaller);
    return true;
}

/* Code that is not understood may have been given an array as it is written. */
static bool shows_entries(Program *program, const Value *value)
{
    for (size_t i = 0; value->kind == VALUE_UNKNOWN && i < value->count; i++)
        if (value->items[i]->is_literal && has_numbers(program, value->items[i]))
            return true;
    return has_entries(program, value);
}

static bool is_written_out(Program *program, const PartArrays *part)
{
    if (has_numbers(program, part->a->value))
        return true;
    return part->b &&
           (has_numbers(program, part->b->value) ||
            (shows_entries(program, part->a->value) && shows_entries(program, part->b->value)));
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
           matrix->count != matrix->items[0]->count || has_word(a->name, "a butcher tableau");
}

static bool is_wanted(const Scheme *scheme)
{
    const Group *group = scheme->group;
    const Item *a = scheme->parts->a;
    bool is_taken = original(a->value)->is_taken && group->object == group->scope->variables,
         is_written = is_plain_script(scheme);
    for (const PartArrays *part = scheme->parts; part < scheme->parts + scheme->count; part++) {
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

/* Whether an array with no role could be weights, error weights or another part. */
static bool may_belong(const Group *group, const Item *item, size_t s)
{
    const Value *vector = vector_of(group, item);
    if (item->is_used || item->is_stale || item->value->doubt ||
        !has_numbers(group->program, vector))
        return false;
    if (rank_of(vector) == 1 && s > 2 && (vector->count == s || vector->count == s + 1) &&
        fabs(sum_of(vector)) < 1e-6)
        return true;
    return looks_like_weights(group, item, s) ||
           (is_square(item->value, s) && is_lower_triangular(item->value));
}

/* An embedding, or another part with its weights, that only running the program would give. */
static bool is_unknown_extra(const Scheme *scheme, const Item *item)
{
    const Group *group = scheme->group;
    if (item->is_used || item->is_stale || item->value->kind != VALUE_UNKNOWN)
        return false;
    bool is_part = item->name.tag && *item->name.tag &&
                   common_tag(group->program, scheme->tag, item->name.tag);
    for (const Item *other = group->items; is_part && other < group->items + group->count; other++)
        if (is_made_of(other->name.key, item->name.tag, "b", NULL))
            return true;
    return is_made_of(item->name.key, scheme->tag, "b", "hat star embedded embed error");
}

static void note_leftovers(const Scheme *scheme, size_t s)
{
    Group *group = scheme->group;
    for (const Item *item = group->items; item < group->items + group->count; item++) {
        if (may_belong(group, item, s))
            ASSUME(group, "passed_over", item->place,
                   "%.40s has the size of the table's arrays, and was passed over; --arrays can "
                   "give it a role",
                   item->spelling);
        if (is_unknown_extra(scheme, item))
            ASSUME(group, "passed_over", item->place, "%.40s is not known, and was passed over",
                   item->spelling);
    }
}

static double sum_of_row(const CellRow *row)
{
    double sum = 0;
    for (size_t j = 0; j < row->count; j++)
        sum += expr_estimate(row->cells[j].expr);
    return sum;
}

/* The parts of nearly every scheme have the same times or the same weights. */
static bool share_nothing(const DraftPart *x, const DraftPart *y)
{
    bool times_differ = false, weights_differ = false;
    for (size_t i = 0; i < x->row_count && i < y->row_count; i++)
        times_differ =
            times_differ || fabs(sum_of_row(&x->rows[i]) - sum_of_row(&y->rows[i])) > 1e-3;
    for (size_t j = 0; j < x->b.count && j < y->b.count; j++)
        weights_differ = weights_differ || fabs(expr_estimate(x->b.cells[j].expr) -
                                                expr_estimate(y->b.cells[j].expr)) > 1e-3;
    return times_differ && weights_differ;
}

static void take_scheme(Scheme *scheme, bool has_others)
{
    Group *group = scheme->group;
    Draft *draft = draft_new(group->program->reading, scheme->parts->a->place);
    if (!is_wanted(scheme))
        return;
    if (group->scope->node->kind == NODE_LOOP) {
        refuse(group, draft->place, "%.40s is set inside a loop", scheme->parts->a->spelling);
        return;
    }
    if (!look_for_partner(scheme) || !make_parts(scheme, draft))
        return;
    if (draft->part_count > 1 && is_digit(*scheme->parts->a->name.tag) &&
        share_nothing(draft->parts, draft->parts + 1))
        ASSUME(group, "parts_joined", scheme->parts[1].a->place,
               "%.40s and %.40s were taken as parts of one scheme, although their times and their "
               "weights differ; --apart separates them",
               scheme->parts->a->spelling, scheme->parts[1].a->spelling);
    if (!has_others)
        note_leftovers(scheme, draft->parts->row_count);
    keep_scheme(group, draft, has_others ? scheme->tag : NULL);
}

/* The last of three vectors such as a2, a3 and a4, each one longer than the one before. */
static bool ends_growing_rows(const Group *group, const Item *item)
{
    size_t s = item->value->count;
    if (item < group->items + 2 || s <= 2 || rank_of(vector_of(group, item)) != 1)
        return false;
    return item[-1].value->count + 1 == s && item[-2].value->count + 2 == s &&
           strpbrk(item->name.key, "3456789") && *item->name.key == *item[-2].name.key;
}

/* Whether its rows, but for the last two, start with the sum of their other entries. */
static bool has_column_c(const Value *matrix)
{
    size_t agreeing = 0;
    if (rank_of(matrix) != 2 || matrix->count < 3 || !matrix->items[0]->count)
        return false;
    for (size_t i = 0; i + 1 < matrix->count && matrix->items[i]->count > 1; i++) {
        double c = expr_estimate(matrix->items[i]->items[0]->expr);
        agreeing += c > 0 && c <= 1 && fabs(sum_of(matrix->items[i]) - 2 * c) < 1e-3;
    }
    return agreeing > 1 && agreeing + 3 >= matrix->count;
}

/* Weights may be meant for a matrix that belongs to another table. */
static void note_lone_weights(Group *group)
{
    Program *program = group->program;
    for (const Item *item = group->items; item < group->items + group->count; item++) {
        const Value *vector = vector_of(group, item);
        if (same(item->name.key, "b") && !item->is_stale && !item->is_used && !item->is_variant &&
            !original(item->value)->is_taken && rank_of(vector) == 1 && vector->count > 1 &&
            has_numbers(program, vector) && !isnan(sum_of(vector)))
            *POOL_PUSH(&program->pool, program->refusals, program->refusal_count) =
                (Refusal){group->title, "these weights have no matrix of their own", item->place,
                          vector->count};
    }
}

/* With no matrix by name, a triangle beside weights, or rows that grow, are still likely a tableau.
 */
static void look_for_unnamed(Group *group)
{
    for (const Item *item = group->items; item < group->items + group->count; item++) {
        size_t s = item->value->count;
        bool is_triangle = !item->is_stale && s > 1 && is_lower_triangular(item->value) &&
                           has_numbers(group->program, item->value) &&
                           !original(item->value)->is_taken;
        bool grows = ends_growing_rows(group, item) ||
                     (!item->is_stale && !item->value->doubt && has_column_c(item->value));
        for (const Item *other = group->items; is_triangle && other < group->items + group->count;
             other++)
            grows = grows || looks_like_weights(group, other, s) ||
                    looks_like_weights(group, other, s + 1);
        if (grows) {
            refuse_as_unclear(group, "the names do not show a matrix and its weights");
            return;
        }
    }
    note_lone_weights(group);
}

/* Where tables are filled entry by entry, forward Euler sets only its one weight. */
static void add_empty_matrix(Group *group)
{
    const Item *b = group->items;
    if (group->count != 1 || b->is_stale || group->object == group->scope->variables)
        return;
    if (!same(b->name.key, "b") || !b->value->is_open || b->value->count != 1 ||
        sum_of(b->value) != 1)
        return;
    size_t place = b->place;
    ASSUME(group, "assumed", place, "no entry of A is set, and it was taken as zero");
    add_item(group, "A",
             filled_array(group->program, (const long[]){1, 1}, 2,
                          number_new(group->program, NULL, TYPE_REAL, place)),
             place);
}

void take_tableaux(Group *group)
{
    Program *program = group->program;
    Scheme *schemes = NULL;
    add_empty_matrix(group);
    Note *common = group->notes;
    size_t count = 0;
    for (Item *item = group->items;
         item < group->items + group->count && spend(program, (double)group->count, item->place);
         item++) {
        if (!is_matrix(group, item))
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
    for (size_t n = 0; n < count && !has_failed(program); n++) {
        group->notes = schemes[n].notes;
        if (weighted > 0 && !schemes[n].parts->b &&
            !has_word(schemes[n].parts->a->name, "a butcher tableau"))
            continue;
        if (weighted > 0 && is_computed(&schemes[n]))
            refuse(group, schemes[n].parts->a->place,
                   "%.40s is filled by code that prk does not run", schemes[n].parts->a->spelling);
        else
            take_scheme(&schemes[n], weighted + computed > 1 || (weighted == 0 && count > 1));
    }
    if (count == 0)
        look_for_unnamed(group);
}
