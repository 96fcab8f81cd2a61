/* Arrays that are written as many names: a21, a31, a32, or one array a row. */
#include "read/arrays/notations.h"
#include "read/program/subscripts.h"

/* A name with its numbers taken out. */
typedef struct {
    const char *stem;
    long row, column; /* -1 if there is none */
    const Variable *field;
} Piece;

void set_entry(Program *program, Value *array, long row, long column, const Value *entry)
{
    long base = program->language->index_base;
    Index index = {
        {{true, false, true, false, row + base, 0}, {true, false, true, false, column + base, 0}},
        column < 0 ? 1 : 2,
        entry->place};
    Value *slot = row >= 0 && row <= MAX_STAGES && column <= MAX_STAGES
                      ? select_open(program, array, &index)
                      : NULL;
    if (slot && slot->is_unset)
        *slot = *entry;
    else
        spoil(program, array, entry->place,
              "this entry is given twice, or its index is out of range");
}

/* b21 is an entry of the matrix where no other name can be the matrix, and there is no b1. */
static bool names_matrix(Program *program, const Value *object, const char *stem)
{
    if (name_of(program, stem).tag)
        return true;
    if (!is_among(stem, "b B beta"))
        return false;
    const char *const rivals[] = {"A", "a21", "A21", PHRASE(program, "%s1", stem)};
    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        if (field_of(program, object, rivals[i]))
            return false;
    return field_of(program, object, PHRASE(program, "%s21", stem)) != NULL;
}

/* The last digits are the indices: a21, a101 for (10, 1), a1110, a_10_1 or b3. */
static bool split_name(Program *program, const Variable *field, Piece *piece)
{
    const char *name = field->name, *end = name + strlen(name);
    while (end > name && !is_digit(end[-1]))
        end--;
    const char *last = end, *first;
    while (last > name && is_digit(last[-1]))
        last--;
    for (first = last - (last > name && last[-1] == '_'); first > name && is_digit(first[-1]);)
        first--;
    bool has_two = first < last - 1;
    *piece = (Piece){PHRASE(program, "%.*s%s", (int)(first - name), name, end),
                     strtol(has_two ? first : last, NULL, 10),
                     has_two ? strtol(last, NULL, 10) : -1, field};
    if (end == last || first == name || end - first > 5)
        return false;
    if (!has_two && !is_list(field->value) && names_matrix(program, field->owner, piece->stem)) {
        long unit = end - last == 4 ? 100 : 10;
        piece->column = end - last > 1 ? piece->row % unit : -1;
        piece->row /= unit;
        if (piece->column < 0)
            piece->row = -1;
    }
    return true;
}

/* Weights count even if none is known, or the last row would be taken for them. */
static bool starts_array(Program *program, const Piece *piece)
{
    ValueKind kind = piece->field->value->kind;
    return kind == VALUE_NUMBER ||
           (kind == VALUE_UNKNOWN && same(name_of(program, piece->stem).key, "b"));
}

static void gather_scalars(Group *group, const Piece *pieces, size_t count, long base)
{
    Program *program = group->program;
    for (const Piece *first = pieces + count; first-- > pieces;) {
        if (first->row < 0 || !starts_array(program, first) ||
            item_with_key(group, name_of(program, first->stem).key))
            continue;
        Value *array = list_new(program, true, first->field->place);
        array->is_open = true;
        for (const Piece *piece = pieces; piece < pieces + count && spend(program, 1, array->place);
             piece++)
            if (same(piece->stem, first->stem) && (piece->column < 0) == (first->column < 0))
                set_entry(program, array, piece->row - base,
                          piece->column < 0 ? -1 : piece->column - base, piece->field->value);
        add_item(group, first->stem, array, array->place)->is_scattered = true;
    }
}

/* The first row may be a scalar such as b21. */
static Value *row_of(Program *program, const Piece *piece)
{
    Value *value = piece->field->value;
    if (value->kind != VALUE_NUMBER || piece->column != 1)
        return squeezed(program, value, 1);
    return list_of(program, shallow_copy(program, value));
}

/* Arrays of lengths 1, 2, 3 and so on whose names count up are the rows under the diagonal. */
static bool gather_rows(Group *group, const Piece *pieces, const Piece *first)
{
    Program *program = group->program;
    Value *matrix = list_new(program, false, first->field->place);
    for (const Piece *piece = first + 1; piece-- > pieces;) {
        Value *row = row_of(program, piece);
        if (same(piece->stem, first->stem) && rank_of(row) == 1 &&
            piece->row == first->row + (long)matrix->count && row->count == matrix->count + 1)
            share_item(program, matrix, row);
    }
    if (matrix->count < 2 || item_with_key(group, "a"))
        return false;
    EACH_ITEM(item, group)
        for (size_t i = 0; i < matrix->count; i++)
            item->is_used = item->is_used || item->vector->items == matrix->items[i]->items ||
                            item->place == matrix->items[i]->place;
    Item *item = add_item(group, first->column == 1 ? first->stem : "A", matrix, matrix->place);
    item->spelling = PHRASE(program, "%s...", first->field->spelling);
    return true;
}

/* Scalars make a matrix only if each row has one. A few, such as a31, may just name entries of a
 * matrix that stands elsewhere, and a10 after a9 is a count and no pair of indices. */
static bool has_all_rows(Group *group, const Piece *pieces, size_t count, long base)
{
    enum { FEW = 6, LAST_ROW = 99 };
    bool has_row[LAST_ROW + 1] = {true};
    long last = 0;
    size_t entries = 0;
    for (const Piece *piece = pieces; piece < pieces + count; piece++) {
        if (piece->row < 0 && piece->field->value->kind == VALUE_NUMBER && base == 0)
            return false;
        if (piece->column < 0 || piece->row < base || piece->row > LAST_ROW)
            continue;
        has_row[piece->row - base] = true;
        last = FLINT_MAX(last, piece->row - base);
        entries++;
    }
    long missing = 0;
    while (missing <= last && has_row[missing])
        missing++;
    return missing > last ||
           (entries >= FEW &&
            REFUSE(group, pieces[count - 1].field->place,
                   "no name such as a21 gives an entry of row %ld", missing + base));
}

/* A DIRK often keeps its diagonal in one scalar, and only its code says on which rows. */
static bool lacks_diagonal(Group *group, const Piece *pieces, size_t count)
{
    for (const Piece *piece = pieces; piece < pieces + count; piece++)
        if (piece->row > 1 && piece->row == piece->column)
            return false;
    for (const Variable *field = group->object->variables; field; field = field->next)
        if (field->is_fresh && field->value->kind == VALUE_NUMBER &&
            is_among(name_of(group->program, field->name).key, "gamma gam diag diagonal"))
            return !REFUSE(group, field->place,
                           "names such as a21 give no diagonal, and it is not clear whether %.40s "
                           "stands on it; write it out, as a22 and so on",
                           field->spelling);
    return false;
}

static bool starts_rows(Program *program, const Piece *piece, bool among_scalars)
{
    if (among_scalars)
        return piece->row == 2 && piece->column == 1;
    return is_list(piece->field->value) && row_of(program, piece)->count == 1;
}

/* Scalars A2, A3, ... beside B1, B2, ... may be a storage form. */
static void mention_scattered_form(Group *group, const Piece *pieces, size_t count)
{
    const Piece *first = NULL;
    size_t as = 0, bs = 0;
    for (const Piece *piece = pieces; piece < pieces + count; piece++) {
        if (piece->field->value->kind != VALUE_NUMBER || piece->column >= 0)
            continue;
        Name name = name_of(group->program, piece->stem);
        first = has_word(name.words, "a alpha") ? piece : first;
        as += first == piece;
        bs += has_word(name.words, "b beta");
    }
    if (first && bs >= 2 && (as == bs || as + 1 == bs))
        refuse_faintly(group, first->field->place,
                       "these scalars may be a storage form, which prk reads only from arrays");
}

void gather_scattered(Group *group)
{
    Program *program = group->program;
    Piece *pieces = NULL, piece;
    size_t count = 0;
    long base = 1;
    bool has_matrix = false;
    for (const Variable *field = group->object->variables; field; field = field->next) {
        if (!field->is_fresh || field->value->kind == VALUE_OBJECT ||
            !split_name(program, field, &piece))
            continue;
        *POOL_PUSH(&program->pool, pieces, count) = piece;
        bool is_entry = piece.column >= 0 && field->value->kind == VALUE_NUMBER &&
                        names_matrix(program, group->object, piece.stem);
        has_matrix = has_matrix || is_entry;
        base = is_entry && piece.column == 0 ? 0 : base;
    }
    if (!has_matrix && !has_given_roles(group))
        mention_scattered_form(group, pieces, count);
    EACH_ITEM(item, group)
        has_matrix = has_matrix && item->rank < 2;
    bool has_rows = false;
    for (size_t n = 0; n < count && !has_rows; n++)
        if (starts_rows(program, &pieces[n], has_matrix) && gather_rows(group, pieces, &pieces[n]))
            has_rows = has_matrix;
    if (has_rows || (has_matrix && has_all_rows(group, pieces, count, base) &&
                     !lacks_diagonal(group, pieces, count)))
        gather_scalars(group, pieces, count, base);
}
