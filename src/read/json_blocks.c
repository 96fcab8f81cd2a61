/* The arrays of GARK and multirate GARK schemes in JSON. */
#include "read/json.h"
#include "read/multirate_gark.h"

bool json_has_blocks(Reading *reading, Span object)
{
    Span value = json_member(reading, object, "A");
    int depth = 0;
    for (Span rest; value.length > 0 && *value.text == '['; depth++) {
        rest = json_inside(value);
        json_cut_item(&rest, &value);
    }
    return depth > 2;
}

/* One array for each part: the blocks of a row of A, or the weights. */
static void read_each_part(Reading *reading, Draft *draft, int kind, int first, Span list)
{
    const char *what = kind == BLOCK_A ? "a row of blocks" : "the weights";
    for (JsonItems part = json_items(reading, list, '[', what); json_next(&part);) {
        size_t place = part.value.place;
        if (part.count > MAX_PARTS || first == MAX_PARTS * MAX_PARTS)
            TOO_MUCH(reading, place, "more parts than the limit of %d", MAX_PARTS);
        if (draft_array(draft, kind, first + part.count - 1))
            MISREAD(reading, list.place, "this array is given twice");
        DraftArray *array = draft_push_array(reading, draft, kind, first + part.count - 1, place);
        if (kind == BLOCK_A)
            json_read_matrix(reading, &array->rows, &array->row_count, part.value, "A[k][m]");
        else
            json_read_row(reading, array_add_row(reading, array, place), part.value,
                          "the weights of each part");
    }
}

static void read_gark_member(Reading *reading, Draft *draft, Span key, Span value)
{
    if (span_is(key, "A"))
        for (JsonItems row = json_items(reading, value, '[', "A"); json_next(&row);)
            read_each_part(reading, draft, BLOCK_A, (row.count - 1) * MAX_PARTS, row.value);
    else if (span_is(key, "b") || span_is(key, "bhat"))
        read_each_part(reading, draft, span_is(key, "b") ? BLOCK_B : BLOCK_BHAT, 0, value);
    else
        MISREAD(reading, key.place, "the type gark has no array '%s'; it has A, b and bhat",
                excerpt(reading, key));
}

static void read_case(Reading *reading, Draft *draft, Span key, Span object)
{
    for (JsonItems member = json_items(reading, object, '{', "a case"); json_next(&member);)
        if (!is_among(member.name, "when A"))
            MISREAD(reading, member.key.place, "unknown key \"%s\"; a case has when and A",
                    member.name);
    Span when = json_member(reading, object, "when"), matrix = json_member(reading, object, "A");
    DraftArray *array =
        coupling_add_case(reading, draft, key,
                          when.text ? json_content(reading, when) : span_of("else"), object.place);
    if (matrix.text || MISREAD(reading, object.place, "this case has no matrix A"))
        json_read_matrix(reading, &array->rows, &array->row_count, matrix, "A");
}

void json_read_blocks(Reading *reading, Draft *draft, Span key, Span value)
{
    if (draft->blocks == BLOCKS_GARK)
        read_gark_member(reading, draft, key, value);
    else if (is_coupling(key))
        for (JsonItems item = json_items(reading, value, '[', "a coupling"); json_next(&item);)
            read_case(reading, draft, key, item.value);
    else
        MISREAD(reading, key.place,
                "the type mrgark has no '%s'; it has slow, fast, fast_slow and slow_fast",
                excerpt(reading, key));
}
