/* The arrays of GARK and multirate GARK schemes in JSON. */
#include "read/json.h"
#include "read/multirate_gark.h"

bool json_has_blocks(Reading *reading, Span object)
{
    Span value = json_member(reading, object, "A");
    int depth = 0;
    for (Span rest; value.length > 0 && *value.text == '['; depth++) {
        rest = json_inside(value);
        json_next_item(&rest, &value);
    }
    return depth > 2;
}

/* One array for each part: the blocks of a row of A, or the weights. */
static bool read_each_part(Reading *reading, Draft *draft, int kind, int first, Span list)
{
    int part = 0;
    bool ok = json_expect(reading, list, '[', kind == BLOCK_A ? "a row of blocks" : "the weights");
    for (Span rest = json_inside(list), item; ok && json_next_item(&rest, &item); part++) {
        if (part == MAX_PARTS || first == MAX_PARTS * MAX_PARTS)
            return TOO_MUCH(reading, item.place, "more parts than the limit of %d", MAX_PARTS);
        if (draft_array(draft, kind, first + part))
            return MISREAD(reading, list.place, "this array is given twice");
        DraftArray *array = draft_push_array(reading, draft, kind, first + part, item.place);
        ok = kind == BLOCK_A
                 ? json_read_matrix(reading, &array->rows, &array->row_count, item, "A[k][m]")
                 : json_read_row(reading, array_add_row(reading, array, item.place), item,
                                 "the weights of each part");
    }
    return ok;
}

static bool read_gark_member(Reading *reading, Draft *draft, Span key, Span value)
{
    static const char *const keys[] = {[BLOCK_A] = "A", [BLOCK_B] = "b", [BLOCK_BHAT] = "bhat"};
    int kind = word_index(excerpt(reading, key), keys, COUNT_OF(keys)), first = 0;
    if (kind < 0)
        return MISREAD(reading, key.place, "the type gark has no array '%s'; it has A, b and bhat",
                       excerpt(reading, key));
    if (kind != BLOCK_A)
        return read_each_part(reading, draft, kind, 0, value);
    bool ok = json_expect(reading, value, '[', "'A'");
    for (Span rest = json_inside(value), row; ok && json_next_item(&rest, &row); first += MAX_PARTS)
        ok = read_each_part(reading, draft, kind, first, row);
    return ok;
}

static bool read_case(Reading *reading, Draft *draft, Span key, Span object)
{
    if (!json_expect(reading, object, '{', "a case"))
        return false;
    for (Span rest = json_inside(object), name, value; json_next_member(&rest, &name, &value);)
        if (!span_is(name, "\"when\"") && !span_is(name, "\"A\""))
            return MISREAD(reading, name.place, "unknown key %s; a case has when and A",
                           excerpt(reading, name));
    Span when = json_member(reading, object, "when"), matrix = json_member(reading, object, "A");
    if (!matrix.text)
        return MISREAD(reading, object.place, "this case has no matrix A");
    DraftArray *array =
        coupling_add_case(reading, draft, key,
                          when.text ? json_content(reading, when) : span_of("else"), object.place);
    return array && json_read_matrix(reading, &array->rows, &array->row_count, matrix, "A");
}

bool json_read_blocks(Reading *reading, Draft *draft, Span key, Span value)
{
    if (draft->blocks == BLOCKS_GARK)
        return read_gark_member(reading, draft, key, value);
    if (!is_coupling(key))
        return MISREAD(reading, key.place,
                       "the type mrgark has no '%s'; it has slow, fast, fast_slow and slow_fast",
                       excerpt(reading, key));
    bool ok = json_expect(reading, value, '[', "a coupling");
    for (Span rest = json_inside(value), item; ok && json_next_item(&rest, &item);)
        ok = read_case(reading, draft, key, item);
    return ok;
}
