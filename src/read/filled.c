#include "read/filled.h"
#include "read/split.h"

#include "read/literal.h"

typedef struct {
    size_t begin, end;
} Range;

/* A whole number, or the name of one. */
static bool get_whole(Reading *reading, const Script *script, Span text, int *value)
{
    const Statement *constant = script_find(reading, script, text);
    return span_get_int(constant ? constant->value : text, 0, INT_MAX, value);
}

/* Other arguments, such as a type, are passed over, unless they would cut off fractions. */
static bool read_sizes(Reading *reading, const Script *script, Span call, int sizes[2],
                       size_t *count)
{
    Span arguments = span_from(call, span_find(call, "("));
    if (span_closing_bracket(arguments) + 1 != arguments.length)
        return CANNOT_FOLLOW(reading, call);
    arguments = span_trim(span_inside_brackets(arguments));
    bool is_whole = span_has(arguments, "int") || span_starts(arguments, "Int");
    if (span_starts(arguments, "(") || span_starts(arguments, "["))
        arguments = span_inside_brackets(arguments);
    size_t position = 0;
    for (Span argument; cut_outside_brackets(&arguments, ",", &argument); position++) {
        int size;
        bool is_size = get_whole(reading, script, argument, &size);
        bool is_type = reading->expressions.syntax == SYNTAX_PYTHON ? position > 0 : position == 0;
        if (is_whole || (is_size ? *count == 2 || size == 0 : !is_type))
            return CANNOT_FOLLOW(reading, call);
        if (is_size)
            sizes[(*count)++] = size;
    }
    return *count > 0 || CANNOT_FOLLOW(reading, call);
}

static bool make_zeros(Reading *reading, const Script *script, Span call, bool is_vector,
                       DraftPart *array)
{
    int sizes[2] = {0};
    size_t count = 0;
    if (!read_sizes(reading, script, call, sizes, &count))
        return false;
    int rows = count == 1 && is_vector ? 1 : sizes[0], columns = sizes[count - 1];
    array->place = call.place;
    for (int i = 0; i < rows; i++) {
        CellRow *row = part_add_row(reading, array, call.place);
        for (int j = 0; j < columns; j++)
            if (!row || !row_add_cell(reading, row, span_slice(call, 0, 0)))
                return false;
    }
    return true;
}

/* Counts from 0. Only Python does so itself, and its -1 is the others' "end". */
static bool get_position(Reading *reading, const Script *script, Span text, size_t size,
                         size_t *position)
{
    bool python = reading->expressions.syntax == SYNTAX_PYTHON;
    int index = (int)size - python;
    if (!span_is(text, python ? "-1" : "end") && !get_whole(reading, script, text, &index))
        return CANNOT_FOLLOW(reading, text);
    *position = (size_t)index - !python;
    return true;
}

static bool get_range(Reading *reading, const Script *script, Span text, size_t size, Range *range)
{
    bool python = reading->expressions.syntax == SYNTAX_PYTHON;
    size_t colon = span_find(text, ":");
    Span first = span_trim(span_slice(text, 0, colon)),
         last = span_trim(span_from(text, colon + 1));
    *range = (Range){0, size};
    if ((first.length > 0 || colon == text.length) &&
        !get_position(reading, script, first, size, &range->begin))
        return false;
    if (last.length > 0 && !get_position(reading, script, last, size, &range->end))
        return false;
    range->end =
        colon == text.length ? range->begin + 1 : range->end + (!python && last.length > 0);
    return (range->begin < range->end && range->end <= size) ||
           MISREAD(reading, text.place, "the index '%s' is outside %d to %zu",
                   excerpt(reading, text), !python, size - python);
}

/* Takes "(2,1)", "[2,1]" and "[2][1]". Returns their number, or 0. */
static size_t split_index(Span index, Span subscripts[2])
{
    size_t count = 0;
    while (index.length > 0) {
        if (!is_one_of(*index.text, "([") || span_closing_bracket(index) == index.length)
            return 0;
        bool follows_range = count > 0 && span_has(subscripts[0], ":");
        for (Span list = span_inside_brackets(index), item;
             cut_outside_brackets(&list, ",", &item);) {
            if (count == 2 || follows_range)
                return 0;
            subscripts[count++] = item;
        }
        index = span_trim(span_from(index, span_closing_bracket(index) + 1));
    }
    return count;
}

static bool find_block(Reading *reading, const Script *script, const Edit *edit,
                       const DraftPart *array, Range block[2])
{
    Span subscripts[2];
    size_t count = split_index(edit->index, subscripts),
           sizes[2] = {array->row_count, array->rows[0].count};
    bool is_line = sizes[0] == 1 || sizes[1] == 1;
    /* In MATLAB and Julia, one index into a matrix is not a row. */
    if (count == 0 || (count == 1 && !is_line && reading->expressions.syntax != SYNTAX_PYTHON))
        return CANNOT_FOLLOW(reading, edit->target);
    block[0] = (Range){0, sizes[0]};
    block[1] = (Range){0, sizes[1]};
    size_t axis = count == 1 && sizes[0] == 1; /* one index into a row picks a column */
    return get_range(reading, script, subscripts[0], sizes[axis], &block[axis]) &&
           (count == 1 || get_range(reading, script, subscripts[1], sizes[1], &block[1]));
}

static bool read_values(Reading *reading, Span text, CellRow *values)
{
    DraftPart literal = {0};
    if (span_has(text, "["))
        return read_literal(reading, text, &literal) && vector_of(reading, &literal, values);
    return text.length > 0 ? row_add_cell(reading, values, text)
                           : MISREAD(reading, text.place, "an entry is missing here");
}

static bool apply_edit(Reading *reading, const Script *script, const Edit *edit, DraftPart *array)
{
    Range block[2];
    CellRow values = {0};
    if (!find_block(reading, script, edit, array, block) ||
        !read_values(reading, edit->value, &values))
        return false;
    size_t rows = block[0].end - block[0].begin, columns = block[1].end - block[1].begin;
    if (rows > 1 && columns > 1)
        return CANNOT_FOLLOW(reading, edit->target);
    if (values.count != rows * columns)
        return MISREAD(reading, edit->value.place, "'%s' needs %zu entries here, not %zu",
                       excerpt(reading, edit->target), rows * columns, values.count);
    for (size_t n = 0; n < values.count; n++) {
        Cell *cell = &array->rows[block[0].begin + n / columns].cells[block[1].begin + n % columns];
        if (cell->place != array->place)
            reading_warn(reading, NULL, "set_twice", edit->target.place,
                         "'%s' overwrites an earlier value", excerpt(reading, edit->target));
        *cell = values.cells[n];
    }
    return true;
}

bool read_filled(Reading *reading, const Script *script, const Statement *statement, bool is_vector,
                 DraftPart *array)
{
    if (!make_zeros(reading, script, statement->value, is_vector, array))
        return false;
    for (size_t i = 0; i < statement->edit_count; i++)
        if (!apply_edit(reading, script, &statement->edits[i], array))
            return false;
    return true;
}
