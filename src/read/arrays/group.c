#include "read/arrays/group.h"
#include "number/enclose.h"
#include "read/program/subscripts.h"

Item item_of(const Group *group, const char *spelling, Value *value, size_t place)
{
    Program *program = group->program;
    Value *vector = squeezed(program, value, 1);
    return (Item){spelling,        name_of(program, spelling),
                  place,           value,
                  vector,          squeezed(program, value, 2),
                  rank_of(vector), .has_numbers = has_numbers(program, value)};
}

Item *add_item(Group *group, const char *spelling, Value *value, size_t place)
{
    *POOL_PUSH(&group->program->pool, group->items, group->count) =
        item_of(group, spelling, value, place);
    return &group->items[group->count - 1];
}

Item *item_with_key(const Group *group, const char *key)
{
    EACH_ITEM(item, group)
        if (is_free(item) && same(item->name.key, key))
            return item;
    return NULL;
}

long whole_field(const Group *group, const char *keys)
{
    long whole = 0;
    for (const Variable *field = group->object->variables; field && whole == 0; field = field->next)
        if (is_known(field->value) && field->is_fresh &&
            is_among(name_of(group->program, field->name).key, keys))
            get_whole(field->value, &whole);
    return whole;
}

bool refuse(Group *group, size_t place, const char *cause)
{
    add_refusal(group->program, (Refusal){group->title, cause, place, false});
    group->notes = NULL;
    return false;
}

void refuse_faintly(Group *group, size_t place, const char *cause)
{
    add_refusal(group->program, (Refusal){group->title, cause, place, true});
}

bool refuse_role(Group *group, const Item *item)
{
    return REFUSE(group, item->place,
                  "--arrays gives %.40s a role that is unknown, taken already, or does not fit its "
                  "shape; the roles are A, b, bhat, e, c and dense, and A1, b1 and so on for parts",
                  item->spelling);
}

static bool is_trusted(Group *group, const Item *item, const Value *value, ValueKind kind)
{
    group->notes = join_notes(group->program, group->notes, value->notes);
    if (value->kind == kind && !value->doubt)
        return true;
    return REFUSE(group, value->doubt ? value->doubt_place : value->place, "%.40s is not known: %s",
                  item->spelling,
                  value->doubt         ? value->doubt
                  : kind == VALUE_LIST ? "this is not a list"
                                       : "this is not a number");
}

bool take_vector(Group *group, const Item *item, const Value *vector, CellRow *row)
{
    Pool *pool = &group->program->reading->pool;
    *row = (CellRow){.given = true, .place = vector->place};
    if (vector->is_unset && !vector->doubt)
        return true;
    if (!is_trusted(group, item, vector, VALUE_LIST))
        return false;
    if (vector->count > MAX_STAGES)
        return REFUSE(group, vector->place, "%.40s has more entries than the limit of %d stages",
                      item->spelling, MAX_STAGES);
    bool has_unset = vector->is_open;
    for (size_t j = 0; j < vector->count; j++) {
        const Value *entry = vector->items[j];
        if (!is_trusted(group, item, entry, VALUE_NUMBER))
            return false;
        has_unset = has_unset || entry->is_unset;
        *POOL_PUSH(pool, row->cells, row->count) = (Cell){entry->expr, entry->place, entry->length};
    }
    if (has_unset && !is_in(group->program, MATLAB))
        FILE_NOTE(group->program, &group->notes, "assumed", item->place,
                  "entries that are not set were taken as zero");
    return true;
}

bool take_matrix(Group *group, const Item *item, const Value *matrix, CellRow **rows, size_t *count)
{
    if (!is_trusted(group, item, matrix, VALUE_LIST))
        return false;
    if (matrix->count > MAX_STAGES + 2)
        return REFUSE(group, matrix->place, "%.40s has more rows than the limit of %d stages",
                      item->spelling, MAX_STAGES);
    for (size_t i = 0; i < matrix->count; i++)
        if (!take_vector(group, item, matrix->items[i],
                         POOL_PUSH(&group->program->reading->pool, *rows, *count)))
            return false;
    return true;
}

bool take_family_array(Group *group, Draft *draft, const Item *item, int kind, int power,
                       Value *value)
{
    if (draft_array(draft, kind, power) || power >= MAX_POWERS)
        return REFUSE(group, item->place, "%.40s is given twice, or has too many powers",
                      item->spelling);
    DraftArray *array = draft_push_array(group->program->reading, draft, kind, power, item->place);
    if (is_matrix_kind(draft, kind))
        return value->is_unset || take_matrix(group, item, value, &array->rows, &array->row_count);
    return take_vector(group, item, squeezed(group->program, value, 1),
                       POOL_PUSH(&group->program->reading->pool, array->rows, array->row_count));
}

void pad_row(Group *group, CellRow *row, size_t zeros, size_t count)
{
    count = FLINT_MAX(count, zeros + row->count);
    Cell *cells = pool_allocate(&group->program->reading->pool, count, sizeof *cells);
    for (size_t j = 0; j < count; j++)
        cells[j] = j >= zeros && j < zeros + row->count ? row->cells[j - zeros]
                                                        : (Cell){.place = row->place};
    *row = (CellRow){true, row->place, cells, count};
}

static bool is_all_zero(Program *program, const Value *array)
{
    return is_list(array) && array->count > 0 && !array->doubt && !has_entries(program, array);
}

/* The zeros of zeros(n) and {0} have no spelling, and those of [0] * n share one. */
bool holds_data(const Group *group, const Item *item)
{
    if (!is_all_zero(group->program, item->value))
        return item->has_numbers;
    const Value *flat = list_entries(group->program, item->value);
    bool is_written = flat->count > 1;
    for (size_t j = 0; j < flat->count && is_written; j++) {
        const Value *entry = flat->items[j];
        is_written = is_known(entry) && entry->length > 0 &&
                     (j == 0 || entry->is_assigned || entry->place != flat->items[j - 1]->place);
    }
    return is_written || has_given_roles(group);
}

void mention_unfilled(Group *group, const Item *item)
{
    if (is_all_zero(group->program, item->value))
        ASSUME(group, "passed_over", item->place,
               "%.40s holds only zeros, and was passed over; --arrays can give it a role",
               item->spelling);
}

double sum_of(const Value *vector)
{
    double sum = is_list(vector) ? 0 : NAN;
    for (size_t j = 0; is_list(vector) && j < vector->count; j++)
        sum += vector->items[j]->kind == VALUE_NUMBER ? expr_estimate(vector->items[j]->expr) : NAN;
    return sum;
}

bool is_lower_triangular(const Value *matrix)
{
    for (size_t i = 0; i < matrix->count; i++)
        for (size_t j = i + 1; is_list(matrix->items[i]) && j < matrix->items[i]->count; j++)
            if (matrix->items[i]->items[j]->expr)
                return false;
    return rank_of(matrix) == 2;
}

bool is_square(const Value *matrix, size_t size)
{
    return rank_of(matrix) == 2 && matrix->count == size &&
           matrix->items[size - 1]->count == size && size > 1;
}
