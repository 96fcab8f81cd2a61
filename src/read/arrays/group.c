#include "read/arrays/group.h"
#include "number/enclose.h"
#include "read/program/subscripts.h"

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
    add_refusal(program, group->title, place, text_into_pool(&cause, &program->pool));
    group->notes = NULL;
    return false;
}

static bool has_role_in_hint(const Group *group, const Item *item, int rank)
{
    const Value *value = vector_of(group, item);
    return rank_of(value) == rank && has_numbers(group->program, value) &&
           (rank == 2 || !isnan(sum_of(value)));
}

static size_t count_shared_words(Program *program, const Item *x, const Item *y)
{
    size_t count = 0;
    const char *word;
    FOR_EACH_WORD(word, length, x->name.words)
    count += is_among(pool_copy_bytes(&program->pool, word, length), y->name.words);
    return count;
}

/* Of the vectors that sum to 1, the one whose name is most like the matrix's. Where names do not
 * tell, the k-th matrix gets the k-th. */
static const char *weights_in_hint(const Group *group, const Item *matrix, size_t k)
{
    const char *best = "NAME";
    size_t most = 0, seen = 0;
    for (const Item *item = group->items; item < items_end(group); item++) {
        if (!has_role_in_hint(group, item, 1) || !sums_to(sum_of(vector_of(group, item)), 1))
            continue;
        size_t score = 1 + 2 * count_shared_words(group->program, matrix, item) + (seen++ == k);
        best = score > most ? item->spelling : best;
        most = FLINT_MAX(most, score);
    }
    return best;
}

bool refuse_as_unclear(Group *group, const char *what)
{
    enum { LISTED = 12 };
    Pool *pool = &group->program->pool;
    Text found = {0}, hint = {0};
    const Item *matrices[MAX_PARTS], *first = NULL;
    size_t listed = 0, parts = 0;
    for (const Item *item = group->items; item < items_end(group); item++) {
        bool is_matrix = has_role_in_hint(group, item, 2);
        if ((!is_matrix && !has_role_in_hint(group, item, 1)) || listed++ >= LISTED)
            continue;
        first = first ? first : item;
        text_separate(&found, ", ");
        text_printf(&found, "%.40s (%zu%s)", item->spelling, vector_of(group, item)->count,
                    is_matrix ? " rows" : "");
        if (is_matrix && parts < MAX_PARTS &&
            (parts == 0 || height_of(group, item) == height_of(group, matrices[0])))
            matrices[parts++] = item;
    }
    for (size_t k = 0; k < parts; k++) {
        const char *part = parts > 1 ? pool_printf(pool, "%zu", k + 1) : "";
        text_separate(&hint, ",");
        text_printf(&hint, "A%s=%.40s,b%s=%.40s", part, matrices[k]->spelling, part,
                    weights_in_hint(group, matrices[k], k));
    }
    const char *arrays = text_into_pool(&found, pool), *roles = text_into_pool(&hint, pool);
    size_t place = (parts ? matrices[0] : first ? first : group->items)->place;
    if (!*group->items->spelling || *group->items->spelling == '#')
        return refuse(group, place, "%s, and the arrays here have no names", what);
    return refuse(group, place, "%s. The arrays here are %s; say which is which, as in --arrays %s",
                  what, arrays, parts ? roles : "A=NAME,b=NAME");
}

bool refuse_role(Group *group, const Item *item)
{
    return refuse(group, item->place,
                  "--arrays gives %.40s a role that is unknown, taken already, or does not fit its "
                  "shape; the roles are A, b, bhat, e, c and dense, and A1, b1 and so on for parts",
                  item->spelling);
}

static bool is_trusted(Group *group, const Item *item, const Value *value, ValueKind kind)
{
    group->notes = join_notes(group->program, group->notes, value->notes);
    if (value->kind == kind && !value->doubt)
        return true;
    if (value->doubt && same(value->doubt, LOST_CONDITION))
        return refuse(group, value->doubt_place, LOST_CONDITION ", on which %.40s depends",
                      item->spelling);
    return refuse(group, value->doubt ? value->doubt_place : value->place, "%.40s is not known: %s",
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
    if (has_unset && !is_in(group->program, MATLAB))
        add_file_note(group->program, &group->notes, "assumed", item->place,
                      "entries that are not set were taken as zero");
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

bool take_family_array(Group *group, Draft *draft, const Item *item, int kind, int power,
                       Value *value)
{
    if (draft_array(draft, kind, power) || power >= MAX_POWERS)
        return refuse(group, item->place, "%.40s is given twice, or has too many powers",
                      item->spelling);
    DraftArray *array = draft_push_array(group->program->reading, draft, kind, power, item->place);
    if (is_matrix_kind(draft, kind))
        return value->is_unset || take_matrix(group, item, value, &array->rows, &array->row_count);
    return take_vector(group, item, squeezed(group->program, value, 1),
                       POOL_PUSH(&group->program->reading->pool, array->rows, array->row_count));
}

void pad_row(Group *group, CellRow *row, size_t count)
{
    Cell *cells =
        pool_allocate(&group->program->reading->pool, FLINT_MAX(count, row->count), sizeof *cells);
    for (size_t j = 0; j < FLINT_MAX(count, row->count); j++)
        cells[j] = j < row->count ? row->cells[j] : (Cell){.place = row->place};
    *row = (CellRow){true, row->place, cells, FLINT_MAX(count, row->count)};
}

bool is_zero_from(const CellRow *row, size_t first)
{
    for (size_t j = first; j < row->count; j++)
        if (row->cells[j].expr)
            return false;
    return true;
}

bool is_triangle(const DraftPart *part, size_t offset)
{
    for (size_t i = 0; i < part->row_count; i++)
        if (!is_zero_from(&part->rows[i], i + offset))
            return false;
    return true;
}

void insert_row(Group *group, DraftPart *part, size_t at, CellRow row)
{
    CellRow *rows =
        pool_allocate(&group->program->reading->pool, part->row_count + 1, sizeof *rows);
    for (size_t i = 0; i <= part->row_count; i++)
        rows[i] = i == at ? row : part->rows[i - (i > at)];
    part->rows = rows;
    part->row_count++;
}

void prepend_zero(Group *group, CellRow *row)
{
    pad_row(group, row, row->count + 1);
    memmove(row->cells + 1, row->cells, (row->count - 1) * sizeof *row->cells);
    row->cells[0] = (Cell){.place = row->place};
}

static bool is_all_zero(Program *program, const Value *array)
{
    return is_list(array) && array->count > 0 && !array->doubt && !has_entries(program, array);
}

/* The zeros of zeros(n) and {0} have no spelling, and those of [0] * n share one. */
bool holds_data(const Group *group, Value *array)
{
    if (!is_all_zero(group->program, array))
        return has_numbers(group->program, array);
    const Value *flat = list_entries(group->program, array);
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

bool is_called_matrix(const Item *item)
{
    return has_word(item->name.words, "a butcher tableau");
}

static bool is_new(Program *program, const Note *note)
{
    for (size_t i = 0; i < program->said_count; i++)
        if (same(program->said[i], note->message))
            return false;
    *POOL_PUSH(&program->pool, program->said, program->said_count) = note->message;
    return true;
}

/* Values share their notes, so a stamp marks those that this draft has been given. */
static void give_notes(Program *program, const Draft *draft, Note *note)
{
    if (!note || note->stamp == program->stamp)
        return;
    note->stamp = program->stamp;
    if (note->message && (!note->for_file || is_new(program, note)))
        reading_warn(program->reading, note->for_file ? NULL : draft, note->code, note->place, "%s",
                     note->message);
    give_notes(program, draft, note->left);
    give_notes(program, draft, note->right);
}

static bool is_top_level(const Group *group)
{
    return !group->scope->parent && is_block(group);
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
                                 : "order methodorder orderb"),
         embedded = whole_field(
             group,
             "embeddedorder orderembedded embeddingorder errorestimatororder orderhat orderbhat"),
         q = whole_field(group, "q"), p = whole_field(group, "p");
    if (order == 0 && group->order && !tag)
        get_whole(group->order, &order);
    if (order == 0 && q > p && !is_top_level(group) && !tag) {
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
    if (!tag && is_top_level(group) && !is_in(program, JSON))
        add_header(group, draft);
    add_claims(group, draft, tag);
    const char *name = !tag || !*tag  ? group->title
                       : group->title ? pool_printf(&program->pool, "%s.%s", group->title, tag)
                                      : tag;
    draft->name =
        name ? clean_line(&reading->pool, name, utf8_prefix(name, MAX_NAME_BYTES / 2)) : NULL;
    draft->short_rows = true;
    program->stamp++;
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
           s > 1 && sums_to(sum_of(vector), 1);
}
