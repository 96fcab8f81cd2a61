#include "read/arrays/group.h"
#include "number/enclose.h"

Item *add_item(Group *group, const char *spelling, Value *value, size_t place)
{
    Item *item = POOL_PUSH(&group->program->pool, group->items, group->count);
    *item = (Item){.spelling = spelling,
                   .name = name_of(group->program, spelling),
                   .value = value,
                   .place = place};
    return item;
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

bool refuse(Group *group, size_t place, const char *format, ...)
{
    Program *program = group->program;
    Text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    *POOL_PUSH(&program->pool, program->refusals, program->refusal_count) =
        (Refusal){group->title, text_into_pool(&cause, &program->pool), place, 0};
    group->notes = NULL;
    return false;
}

bool refuse_as_unclear(Group *group, const char *what)
{
    enum { LISTED = 12 };
    Text found = {0};
    const Item *matrix = NULL, *weights = NULL;
    size_t listed = 0;
    for (const Item *item = group->items; item < group->items + group->count; item++) {
        Value *value = squeezed(group->program, item->value, 1);
        if (!has_numbers(group->program, value) || (rank_of(value) == 1 && isnan(sum_of(value))) ||
            listed++ >= LISTED)
            continue;
        text_separate(&found, ", ");
        if (rank_of(value) == 1)
            text_printf(&found, "%.40s (%zu)", item->spelling, value->count);
        else
            text_printf(&found, "%.40s (%zu rows)", item->spelling, value->count);
        matrix = !matrix && rank_of(value) == 2 ? item : matrix;
        weights =
            !weights && rank_of(value) == 1 && fabs(sum_of(value) - 1) < 0.01 ? item : weights;
    }
    if (!*group->items->spelling)
        return refuse(group, matrix ? matrix->place : group->items->place,
                      "%s, and the arrays here have no names", what);
    return refuse(group, matrix ? matrix->place : group->items->place,
                  "%s. The arrays here are %s; say which is which, as in --arrays A=%.40s,b=%.40s",
                  what, text_into_pool(&found, &group->program->pool),
                  matrix ? matrix->spelling : "NAME",
                  matrix && weights ? weights->spelling : "NAME");
}

static bool is_trusted(Group *group, const Item *item, const Value *value, ValueKind kind)
{
    group->notes = join_notes(group->program, group->notes, value->notes);
    if (value->kind == kind && !value->doubt)
        return true;
    return refuse(group, value->doubt ? value->doubt_place : value->place, "%.40s is not known: %s",
                  item->spelling,
                  value->doubt         ? value->doubt
                  : kind == VALUE_LIST ? "this is not a list"
                                       : "this is not a number");
}

static void note_unset(Group *group, size_t place)
{
    Program *program = group->program;
    if (!is_in(program, MATLAB))
        group->notes =
            join_notes(program, group->notes,
                       for_file(note_new(program, "assumed", place,
                                         "entries that are not set were taken as zero")));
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
        return refuse(group, vector->place, "%.40s has more entries than the limit of %d stages",
                      item->spelling, MAX_STAGES);
    bool has_unset = vector->is_open;
    for (size_t j = 0; j < vector->count; j++) {
        const Value *entry = vector->items[j];
        if (!is_trusted(group, item, entry, VALUE_NUMBER))
            return false;
        has_unset = has_unset || entry->is_unset;
        *POOL_PUSH(pool, row->cells, row->count) = (Cell){entry->expr, entry->place, entry->length};
    }
    if (has_unset)
        note_unset(group, item->place);
    return true;
}

bool take_matrix(Group *group, const Item *item, const Value *matrix, CellRow **rows, size_t *count)
{
    if (!is_trusted(group, item, matrix, VALUE_LIST))
        return false;
    if (matrix->count > MAX_STAGES + 2)
        return refuse(group, matrix->place, "%.40s has more rows than the limit of %d stages",
                      item->spelling, MAX_STAGES);
    for (size_t i = 0; i < matrix->count; i++)
        if (!take_vector(group, item, matrix->items[i],
                         POOL_PUSH(&group->program->reading->pool, *rows, *count)))
            return false;
    return true;
}

void pad_row(Group *group, CellRow *row, size_t count)
{
    Cell *cells =
        pool_allocate(&group->program->reading->pool, FLINT_MAX(count, row->count), sizeof *cells);
    for (size_t j = 0; j < FLINT_MAX(count, row->count); j++)
        cells[j] = j < row->count ? row->cells[j] : (Cell){.place = row->place};
    *row = (CellRow){true, row->place, cells, FLINT_MAX(count, row->count)};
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

static bool is_new(Program *program, const Note *note)
{
    for (size_t i = 0; i < program->said_count; i++)
        if (same(program->said[i], note->message))
            return false;
    *POOL_PUSH(&program->pool, program->said, program->said_count) = note->message;
    return true;
}

/* The notes form a graph that can be as deep as it is large, so it is walked with a list. */
static void give_notes(Program *program, const Draft *draft, Note *all)
{
    Note **waiting = NULL;
    size_t count = 0, stamp = ++program->stamp;
    for (Note *note = all; note || count > 0;) {
        if (!note || note->stamp == stamp) {
            note = count > 0 ? waiting[--count] : NULL;
            continue;
        }
        note->stamp = stamp;
        if (note->message && (!note->for_file || is_new(program, note)))
            reading_warn(program->reading, note->for_file ? NULL : draft, note->code, note->place,
                         "%s", note->message);
        waiting = reallocate(waiting, (count + 1) * sizeof(Note *));
        waiting[count++] = note->right;
        note = note->left;
    }
    free(waiting);
}

static void claim(Draft *draft, ClaimKind kind, long order)
{
    if (order > 0 && order <= MAX_ORDER)
        draft->claims.of[kind] = (PartList){1, {(int)order}};
}

/* Inside a block, q and p are the orders of a method and its embedding, if q is the higher. */
static void add_claims(Group *group, Draft *draft, const char *tag)
{
    bool is_embedded = draft->part_count > 0 && draft->parts->bhat.given;
    for (size_t n = 0; n < draft->array_count; n++)
        is_embedded =
            is_embedded || draft->family->kinds[draft->arrays[n].kind].form == FORM_EMBEDDING;
    long order = whole_field(group,
                             tag ? pool_printf(&group->program->pool, "%sorder order%s", tag, tag)
                                 : "order methodorder"),
         embedded = whole_field(
             group, "embeddedorder orderembedded embeddingorder errorestimatororder orderhat"),
         q = whole_field(group, "q"), p = whole_field(group, "p");
    if (order == 0 && group->order && !tag)
        get_whole(group->order, &order);
    bool is_script = !group->scope->parent && group->object == group->scope->variables;
    if (order == 0 && q > p && !is_script && !tag) {
        order = q;
        embedded = p;
    }
    claim(draft, CLAIM_ORDER, order);
    claim(draft, CLAIM_EMBEDDED_ORDER, is_embedded && !tag ? embedded : 0);
}

/* At the top of a script, any key of a header may be a variable. */
static void add_header(Group *group, Draft *draft)
{
    Reading *reading = group->program->reading;
    for (const Variable *field = group->object->variables; field; field = field->next) {
        const Value *value = field->value;
        Span key = span_of(field->name),
             text = value->kind == VALUE_TEXT
                        ? span_of(value->text)
                        : source_span(&reading->source, value->place, value->place + value->length);
        if (field->is_fresh && is_header_key(reading, key) &&
            !is_among(field->name, "name type unknowns order") && !has_failed(group->program) &&
            !draft_set_header(reading, draft, key, text))
            error_begin(reading->error);
    }
}

void keep_scheme(Group *group, Draft *draft, const char *tag)
{
    Program *program = group->program;
    Reading *reading = program->reading;
    if (!tag && !group->scope->parent && group->object == group->scope->variables &&
        !is_in(program, JSON))
        add_header(group, draft);
    add_claims(group, draft, tag);
    const char *name = !tag || !*tag  ? group->title
                       : group->title ? pool_printf(&program->pool, "%s.%s", group->title, tag)
                                      : tag;
    draft->name =
        name ? clean_line(&reading->pool, name, utf8_prefix(name, MAX_NAME_BYTES / 2)) : NULL;
    draft->short_rows = true;
    give_notes(program, draft, group->notes);
    group->notes = NULL;
    if (!has_failed(program))
        reading_keep(reading, draft);
}

Value *vector_of(const Group *group, const Item *item)
{
    return squeezed(group->program, item->value, 1);
}

size_t height_of(const Group *group, const Item *item)
{
    return squeezed(group->program, item->value, 2)->count;
}

bool is_square(const Value *matrix, size_t size)
{
    return rank_of(matrix) == 2 && matrix->count == size &&
           matrix->items[size - 1]->count == size && size > 1;
}

bool looks_like_weights(const Group *group, const Item *item, size_t s)
{
    const Value *vector = vector_of(group, item);
    return !item->is_used && !item->is_stale && rank_of(vector) == 1 && vector->count == s &&
           s > 1 && fabs(sum_of(vector) - 1) < 0.01;
}
