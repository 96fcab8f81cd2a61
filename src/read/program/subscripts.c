#include "read/program/subscripts.h"
#include "read/program/arithmetic.h"

long extent_of(Program *program, Value *array, size_t axis, size_t count)
{
    if (count == 1 && has_trait(program, MATRIX_LITERALS) && rank_of(array) == 2 && !array->is_open)
        return (long)(array->count * array->items[0]->count);
    for (; axis > 0 && is_list(array) && array->count > 0; axis--)
        array = array->items[0];
    return is_list(array) && !array->is_open && axis == 0 ? (long)array->count : -1;
}

/* From 0, with `last` included. Python leaves the last out, and counts back from the end. */
static void find_bounds(const Program *program, const Value *list, Subscript subscript, long *first,
                        long *last)
{
    bool is_python = is_in(program, PYTHON);
    long count = (long)list->count;
    *first = !subscript.has_first
                 ? 0
                 : subscript.first - list->base +
                       (is_python && subscript.first < 0 && !list->is_open ? count : 0);
    *last = !subscript.is_range   ? *first
            : !subscript.has_last ? count - 1
                                  : subscript.last - list->base +
                                        (is_python && subscript.last < 0 ? count : 0) - is_python;
}

static void open_up(Program *program, Value *value)
{
    Value *list = list_new(program, true, value->place);
    list->is_open = !is_in(program, MATLAB);
    list->type = value->type;
    list->doubt = value->doubt;
    list->doubt_place = value->doubt_place;
    *value = *list;
}

static Value *select_axes(Program *program, Value *list, const Index *index, size_t axis,
                          bool to_write)
{
    if (axis == index->count)
        return list;
    if (to_write && (list->kind == VALUE_BLANK || list->is_unset))
        open_up(program, list);
    Subscript subscript = index->axes[axis];
    bool is_whole_axis = subscript.is_range && !subscript.has_first && !subscript.has_last;
    if (!is_list(list) || !subscript.is_known ||
        (list->is_open && subscript.is_range && !subscript.has_last))
        return is_list(list) && is_whole_axis && to_write && axis + 1 == index->count
                   ? list
                   : unknown_from(program, list, index->place, "prk cannot follow this index");
    long first, last;
    find_bounds(program, list, subscript, &first, &last);
    bool grows = to_write && first >= 0 && last < MAX_ENTRIES / 2 &&
                 (list->is_open || is_in(program, MATLAB));
    while (grows && (long)list->count <= last && !has_failed(program))
        share_item(program, list, unset_entry(program, or_unsure(list->type), index->place));
    if (first < 0 || last < first || last >= (long)list->count)
        return UNKNOWN(program, index->place, "the index is outside %d to %ld", list->base,
                       list->base + (long)list->count - 1);
    if (!subscript.is_range)
        return select_axes(program, list->items[first], index, axis + 1, to_write);
    Value *view = list_new(program, list->is_array, index->place);
    view->notes = list->notes;
    for (long i = first; i <= last && spend(program, 1, index->place); i++) {
        share_item(program, view, select_axes(program, list->items[i], index, axis + 1, to_write));
        if (view->items[view->count - 1]->kind == VALUE_UNKNOWN && axis + 1 < index->count)
            return view->items[view->count - 1];
    }
    return view;
}

/* MATLAB fills a matrix that has grown with zeros. */
static void fill_up(Program *program, Value *matrix)
{
    size_t width = 0;
    for (size_t i = 0; i < matrix->count; i++)
        width = FLINT_MAX(width, matrix->items[i]->count);
    for (size_t i = 0; i < matrix->count && spend(program, 1, matrix->place); i++) {
        if (matrix->items[i]->is_unset)
            open_up(program, matrix->items[i]);
        while (is_list(matrix->items[i]) && matrix->items[i]->count < width && !has_failed(program))
            share_item(program, matrix->items[i],
                       unset_entry(program, or_unsure(matrix->type), matrix->place));
    }
}

/* In MATLAB and Julia, one subscript runs down the columns of a matrix. */
static Index with_two_subscripts(const Value *matrix, Index index)
{
    Subscript only = index.axes[0], first = {true, false, true, false, 1, 0};
    long rows = (long)matrix->count;
    index.count = 2;
    index.axes[0] = index.axes[1] = first;
    if (rows <= 1 || matrix->items[0]->count == 1) {
        index.axes[rows <= 1] = only;
        return index;
    }
    index.axes[0].is_known = only.is_known && !only.is_range && only.first >= 1 &&
                             only.first <= rows * (long)matrix->items[0]->count;
    index.axes[0].first += (only.first - 1) % rows;
    index.axes[1].first += (only.first - 1) / rows;
    return index;
}

static Index full_index(const Program *program, const Value *array, const Index *index)
{
    bool is_matrix = is_in(program, MATLAB) || (is_in(program, JULIA) && rank_of(array) == 2 &&
                                                array->is_array && !array->is_open);
    return index->count == 1 && is_matrix ? with_two_subscripts(array, *index) : *index;
}

Value *select_entries(Program *program, Value *array, const Index *index, bool to_write)
{
    Index full = full_index(program, array, index);
    Value *entries = select_axes(program, array, &full, 0, to_write);
    if (to_write && is_in(program, MATLAB) && is_list(array))
        fill_up(program, array);
    /* An entry that is unknown can still be overwritten. */
    if (entries->kind == VALUE_UNKNOWN && (entries->place == index->place || entries == array))
        may_share(program, entries, array);
    return entries;
}

Value *select_open(Program *program, Value *array, const Index *index)
{
    Value *entry = select_axes(program, array, index, 0, true);
    for (size_t i = 0; i < array->count; i++)
        array->items[i]->is_open = is_list(array->items[i]);
    return entry;
}

Value *read_entries(Program *program, Value *array, const Index *index)
{
    Value *entries = select_entries(program, array, index, false);
    if (entries->kind == VALUE_NUMBER) {
        entries = value_copy(program, entries);
        entries->is_unset = false;
        entries->notes = join_notes(program, entries->notes, array->notes);
    }
    if (is_list(entries) && is_in(program, MATLAB) && rank_of(entries) == 1) {
        Value *row = list_of(program, entries);
        bool is_column =
            full_index(program, array, index).axes[0].is_range ||
            (index->count == 1 && !index->axes[0].has_first && !index->axes[0].has_last);
        entries = is_column ? transposed(program, row) : row;
    }
    bool is_slice = false;
    for (size_t axis = 0; axis < index->count; axis++)
        is_slice = is_slice || index->axes[axis].is_range;
    if (!is_list(entries) || !is_slice)
        return entries;
    if (!is_in(program, PYTHON))
        return value_copy(program, entries);
    /* A slice of an array shares its entries, and a slice of a list only its rows. */
    Value *slice = array->is_array ? entries : list_new(program, false, entries->place);
    for (size_t i = 0; slice != entries && i < entries->count; i++)
        list_add(program, slice, entries->items[i]);
    return slice;
}

static Value *list_by_rows(Program *program, Value *flat, Value *array, int depth)
{
    if (!is_list(array) || depth == DEEPEST)
        share_item(program, flat, array);
    for (size_t i = 0;
         is_list(array) && depth < DEEPEST && i < array->count && spend(program, 1, array->place);
         i++)
        list_by_rows(program, flat, array->items[i], depth + 1);
    return flat;
}

Value *list_entries(Program *program, Value *array)
{
    if (has_trait(program, COLUMN_MAJOR) && rank_of(array) == 2)
        array = transposed(program, array);
    return list_by_rows(program, list_new(program, true, array->place), array, 0);
}

static void write_entry(Program *program, Value *entry, const Value *source, Span spelling)
{
    Note *notes = NULL;
    if (entry->length > 0 && entry->is_assigned && entry->expr)
        NOTE(program, &notes, "set_twice", spelling.place, "'%s' overwrites an earlier value",
             excerpt(program->reading,
                     span_trim(span_slice(spelling, 0, span_find(spelling, "=")))));
    NumberType type = entry->type;
    *entry = *converted(program, source, type);
    entry->notes = join_notes(program, entry->notes, notes);
    entry->is_unset = entry->is_assigned = false;
    if (entry->kind != VALUE_NUMBER)
        entry->type = type;
}

static bool have_one_shape(Program *program, Value *entries, Value *source)
{
    if (rank_of(squeezed(program, entries, 1)) == 1 && rank_of(squeezed(program, source, 1)) == 1)
        return true;
    return rank_of(entries) == rank_of(source) && entries->count == source->count;
}

void write_entries(Program *program, Value *entries, const Value *source, Span spelling)
{
    Value *copy = value_copy(program, source);
    if (entries->is_open && is_list(copy) && entries->count == 0) {
        *entries = *as_array(program, copy, or_unsure(entries->type));
        return;
    }
    Value *to = list_by_rows(program, list_new(program, true, spelling.place), entries, 0),
          *from = list_by_rows(program, list_new(program, true, spelling.place), copy, 0);
    if (entries->is_open
            ? copy->expr || !is_known(copy)
            : is_list(copy) && (to->count != from->count ||
                                (to->count > 1 && !have_one_shape(program, entries, copy)))) {
        spoil(program, entries, spelling.place,
              copy->doubt ? copy->doubt
                          : PHRASE(program, "%zu entries are needed here, not %zu", to->count,
                                   from->count));
        return;
    }
    for (size_t i = 0; i < to->count && !has_failed(program); i++) {
        Value *entry = to->items[i];
        write_entry(program, entry, from->items[is_list(copy) ? i : 0], spelling);
        if ((entry->is_assigned = to->count == 1))
            place_at(entry, spelling);
    }
}

Value *reshaped(Program *program, Value *array, const long *sizes, size_t rank, bool by_rows)
{
    Value *flat = list_entries(program, array), *result = list_new(program, true, array->place);
    size_t rows = (size_t)sizes[0], columns = rank == 2 ? (size_t)sizes[1] : 1;
    if (!is_list(array) || array->is_open || array->doubt || rank < 1 || rank > 2 || sizes[0] < 1 ||
        sizes[rank - 1] < 1 || rows * columns != flat->count)
        return unknown_from(program, array, array->place, "its entries do not fill that shape");
    for (size_t i = 0; i < rows; i++) {
        Value *row = list_new(program, true, flat->items[by_rows ? i * columns : i]->place);
        for (size_t j = 0; j < columns; j++)
            share_item(program, row, flat->items[by_rows ? i * columns + j : j * rows + i]);
        share_item(program, result, rank == 2 ? row : row->items[0]);
    }
    result->is_literal = array->is_literal;
    result->notes = array->notes;
    return result;
}
