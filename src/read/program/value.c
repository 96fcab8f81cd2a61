#include "read/program/value.h"
#include "number/evaluate.h"
#include "number/expr_build.h"

bool spend(Program *program, double work, size_t place)
{
    program->work_left -= work;
    return !has_failed(program) &&
           (program->work_left >= 0 ||
            TOO_MUCH(program->reading, place, "the arrays of this program pass the limit on size"));
}

Span source_of(const Program *program, Tokens tokens)
{
    size_t end = is_empty(tokens) ? 0 : tokens.end[-1].place + tokens.end[-1].length;
    return source_span(&program->reading->source, tokens.at->place,
                       FLINT_MAX(end, tokens.at->place));
}

Value *value_new(Program *program, ValueKind kind, size_t place)
{
    enum { VALUE_COST = 8 };
    Value *value = pool_allocate(&program->pool, 1, sizeof *value);
    spend(program, VALUE_COST, place);
    *value = (Value){.kind = kind, .place = place, .base = program->language->index_base};
    return value;
}

Value *shallow_copy(Program *program, const Value *value)
{
    Value *copy = value_new(program, value->kind, value->place);
    *copy = *value;
    return copy;
}

Value *unknown_for(Program *program, size_t place, const char *cause)
{
    Value *value = value_new(program, VALUE_UNKNOWN, place);
    value->doubt = cause;
    value->doubt_place = place;
    return value;
}

Value *may_share(Program *program, Value *unknown, Value *array)
{
    bool holds_arrays =
        array && (is_compound(array) || (array->kind == VALUE_UNKNOWN && array->count > 0));
    if (holds_arrays && array != unknown && !is_in(program, MATLAB))
        share_item(program, unknown, array);
    return unknown;
}

Value *unknown_from(Program *program, const Value *operand, size_t place, const char *cause)
{
    Value *value = unknown_for(program, place, operand->doubt ? operand->doubt : cause);
    value->is_computed = operand->doubt && operand->is_computed;
    value->doubt_place = operand->doubt ? operand->doubt_place : place;
    return value;
}

Value *number_new(Program *program, Expr *expr, NumberType type, size_t place)
{
    if (program->expression_error.status != PRK_OK) {
        const char *cause = strstr(program->expression_error.message, ": ");
        Value *value = UNKNOWN(program, place, "%s", cause ? cause + 2 : "it is too long");
        error_begin(&program->expression_error);
        return value;
    }
    Value *value = value_new(program, VALUE_NUMBER, place);
    value->expr = expr;
    value->type = is_in(program, MATLAB) && type != TYPE_SINGLE ? TYPE_REAL : type;
    return value;
}

Value *whole_number(Program *program, long value, size_t place)
{
    return number_new(program, expr_of_whole(&program->expressions, value, place), TYPE_WHOLE,
                      place);
}

Value *unset_entry(Program *program, NumberType type, size_t place)
{
    Value *entry = number_new(program, NULL, type, place);
    entry->is_unset = true;
    return entry;
}

Value *list_new(Program *program, bool is_array, size_t place)
{
    Value *list = value_new(program, VALUE_LIST, place);
    list->is_array = is_array;
    return list;
}

void share_item(Program *program, Value *list, Value *item)
{
    list->items = pool_make_room(&program->pool, list->items, list->count, sizeof(Value *));
    list->items[list->count++] = item;
}

Value *list_of(Program *program, Value *item)
{
    Value *list = list_new(program, true, item->place);
    share_item(program, list, item);
    return list;
}

void list_add(Program *program, Value *list, Value *item)
{
    if (!is_compound(item)) {
        item = shallow_copy(program, item);
        item->is_constant = false;
    }
    share_item(program, list, item);
}

Value *filled_array(Program *program, const long *sizes, size_t rank, Value *entry)
{
    if (rank == 0)
        return entry;
    double count = 1;
    for (size_t axis = 0; axis < rank; axis++)
        count *= (double)sizes[axis];
    if (count > MAX_STAGES * (MAX_STAGES + 2))
        return UNKNOWN(program, entry->place, "its size passes the limit of %d stages", MAX_STAGES);
    Value *array = list_new(program, true, entry->place);
    for (long i = 0; i < *sizes && count > 0 && spend(program, 1, entry->place); i++)
        list_add(program, array,
                 rank == 1 && is_list(entry) ? value_copy(program, entry)
                                             : filled_array(program, sizes + 1, rank - 1, entry));
    return array;
}

static Value *copy_to_depth(Program *program, const Value *value, int depth)
{
    if (depth == 0)
        return unknown_for(program, value->place, "it is nested too deeply");
    Value *copy = shallow_copy(program, value);
    copy->is_constant = copy->is_held = false;
    copy->origin = value->origin ? value->origin : (Value *)value;
    copy->variables = NULL;
    if (is_list(value))
        copy->count = 0;
    for (size_t i = 0; is_list(value) && i < value->count && !has_failed(program); i++)
        list_add(program, copy,
                 is_compound(value->items[i]) ? copy_to_depth(program, value->items[i], depth - 1)
                                              : value->items[i]);
    for (const Variable *field = value->variables; field && !has_failed(program);
         field = field->next) {
        Variable *own = need_field(program, copy, field->name, field->place);
        own->value = copy_to_depth(program, field->value, depth - 1);
        own->spelling = field->spelling;
        own->is_fresh = field->is_fresh;
    }
    return copy;
}

Value *value_copy(Program *program, const Value *value)
{
    return copy_to_depth(program, value, DEEPEST);
}

bool get_whole(const Value *value, long *whole)
{
    enum { BITS = 30 };
    fmpq_t exact;
    fmpq_init(exact);
    bool is_whole = is_known(value) && expr_get_fmpq(exact, value->expr) &&
                    fmpz_is_one(fmpq_denref(exact)) && fmpz_bits(fmpq_numref(exact)) <= BITS;
    *whole = is_whole ? fmpz_get_si(fmpq_numref(exact)) : 0;
    fmpq_clear(exact);
    return is_whole;
}

/* An open list may start with rows that were never set. */
int rank_of(const Value *value)
{
    int rank = 0;
    for (; is_list(value) && rank < DEEPEST; rank++) {
        if (value->count == 0)
            return rank + 1;
        value = value->items[value->is_open ? value->count - 1 : 0];
    }
    return rank;
}

Value *squeezed(Program *program, Value *value, int rank)
{
    while (rank_of(value) > rank && value->count == 1 && !value->doubt)
        value = value->items[0];
    if (rank != 1 || rank_of(value) != 2)
        return value;
    Value *column = shallow_copy(program, value);
    column->count = 0;
    for (size_t i = 0; i < value->count; i++) {
        if (!is_list(value->items[i]) || value->items[i]->count != 1)
            return value;
        share_item(program, column, value->items[i]->items[0]);
    }
    return column;
}

static bool holds(Program *program, const Value *value, bool or_unknowns, int depth)
{
    for (size_t i = 0;
         is_list(value) && depth > 0 && i < value->count && spend(program, 1, value->place); i++)
        if (holds(program, value->items[i], or_unknowns, depth - 1))
            return true;
    return (value->kind == VALUE_NUMBER && value->expr) ||
           (or_unknowns && depth < DEEPEST && value->kind == VALUE_UNKNOWN);
}

bool has_numbers(Program *program, const Value *value)
{
    return holds(program, value, false, DEEPEST);
}

bool has_entries(Program *program, const Value *value)
{
    return holds(program, value, true, DEEPEST);
}

/* A pointer in a constant may still lead to something that changes. */
void make_constant(Value *value)
{
    value->is_constant = value->kind != VALUE_BLANK && value->kind != VALUE_UNKNOWN;
    for (size_t i = 0; is_list(value) && i < value->count; i++)
        if (is_list(value->items[i]) && !value->items[i]->is_constant)
            make_constant(value->items[i]);
}

static void spoil_to_depth(Program *program, Value *value, size_t place, const char *cause,
                           int depth)
{
    if (value->is_constant || depth == 0 || !spend(program, 1, place))
        return;
    if (!value->doubt) {
        value->doubt = cause;
        value->doubt_place = place;
    }
    for (size_t i = 0; i < value->count; i++)
        spoil_to_depth(program, value->items[i], place, cause, depth - 1);
    for (Variable *field = value->variables; field; field = field->next)
        if (field->value->kind != VALUE_OBJECT || !field->value->doubt)
            spoil_to_depth(program, field->value, place, cause, depth - 1);
}

void spoil(Program *program, Value *value, size_t place, const char *cause)
{
    spoil_to_depth(program, value, place, cause, 2 * DEEPEST);
}

void spoil_like(Program *program, Value *value, const Value *source, size_t place,
                const char *cause)
{
    spoil(program, value, source->doubt ? source->doubt_place : place,
          source->doubt ? source->doubt : cause);
}

void add_note(Program *program, Note **notes, Note note)
{
    Note *own = pool_allocate(&program->pool, 1, sizeof *own);
    *own = note;
    *notes = join_notes(program, *notes, own);
}

void add_refusal(Program *program, Refusal refusal)
{
    *POOL_PUSH(&program->pool, program->refusals, program->refusal_count) = refusal;
}

Note *join_notes(Program *program, Note *left, Note *right)
{
    bool is_same = left && right &&
                   (left == right ||
                    (left->for_file && right->for_file && same(left->message, right->message)));
    if (!left || !right || is_same || FLINT_MAX(left->depth, right->depth) >= MAX_EXPRESSION_DEPTH)
        return left ? left : right;
    Note *both = pool_allocate(&program->pool, 1, sizeof *both);
    *both = (Note){.left = left, .right = right, .depth = 1 + FLINT_MAX(left->depth, right->depth)};
    return both;
}

static Variable **bucket_of(const Program *program, const Value *object, const char *name)
{
    return &program->buckets[(text_hash(name) + (uintptr_t)object / sizeof *object) %
                             program->bucket_count];
}

Variable *field_of(const Program *program, const Value *object, const char *name)
{
    Variable *field = *bucket_of(program, object, name);
    while (field && (field->owner != object || !same(field->name, name)))
        field = field->next_in_bucket;
    return field;
}

Variable *need_field(Program *program, Value *object, const char *name, size_t place)
{
    Variable *field = field_of(program, object, name), **bucket = bucket_of(program, object, name);
    if (field)
        return field;
    field = pool_allocate(&program->pool, 1, sizeof *field);
    *field = (Variable){.name = name,
                        .spelling = name,
                        .value = value_new(program, VALUE_BLANK, place),
                        .owner = object,
                        .place = place,
                        .next = object->variables,
                        .next_in_bucket = *bucket};
    return *bucket = object->variables = field;
}

bool holds_matrix(Program *program, Value *value)
{
    return rank_of(value) >= 2 && (rank_of(squeezed(program, value, 1)) >= 2 ||
                                   (value->count == 1 && value->items[0]->count == 1));
}
