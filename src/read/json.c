/* Schemes in JSON. */
#include "read/json.h"
#include "read/arrays/source_file.h"
#include "read/dense.h"
#include "read/multirate_gark.h"
#include "read/program/language.h"
#include "read/reader.h"
#include "scheme/families.h"
#include "scheme/shape.h"

static const char *const KEYS[] = {"A",    "b",      "bhat",  "dense",  "c",         "parts",
                                   "name", "source", "rates", "claims", "constants", "unknowns"};
enum {
    KEY_A,
    KEY_B,
    KEY_BHAT,
    KEY_DENSE,
    KEY_C,
    KEY_PARTS,
    KEY_NAME,
    KEY_SOURCE,
    KEY_RATES,
    KEY_CLAIMS,
    KEY_CONSTANTS,
    KEY_UNKNOWNS
};

typedef struct {
    Reading *reading;
    Draft *draft;
    DraftPart *part; /* NULL at the top, until a key shows that the scheme is its only part */
    bool at_top;
    unsigned seen;
} Object;

static bool read_object(Object *object, Span text);

/* Notes may be passed over, but nothing that could hold coefficients. */
static bool pass_over(Object *object, Span key, Span value)
{
    Reading *reading = object->reading;
    const char *name = excerpt(reading, key);
    const char *near = prk_nearest_word(name, KEYS, object->at_top ? COUNT_OF(KEYS) : KEY_PARTS);
    if (near)
        return MISREAD(reading, key.place, "unknown key '%s'; did you mean '%s'?", name, near);
    if (is_one_of(*value.text, "[{"))
        return MISREAD(
            reading, key.place, "unknown key '%s'; %s", name,
            object->at_top
                ? "a scheme has parts, name, source, rates, claims, constants and unknowns"
                : "a part has A, b, bhat, dense and c");
    reading_warn(reading, object->draft, "passed_over", key.place, "the key '%s' was passed over",
                 name);
    return true;
}

static bool read_part(Reading *reading, Draft *draft, DraftPart *part, Span text)
{
    Object object = {reading, draft, part, false, 0};
    return part && json_expect(reading, text, '{', "a part") && read_object(&object, text);
}

static bool read_parts(Object *object, Span list)
{
    Reading *reading = object->reading;
    bool ok = json_expect(reading, list, '[', "'parts'");
    for (Span rest = json_inside(list), item; ok && json_next_item(&rest, &item);)
        ok = read_part(reading, object->draft, draft_add_part(reading, object->draft, item.place),
                       item);
    return ok;
}

static bool read_dense(Reading *reading, DraftPart *part, Span list)
{
    bool ok = json_expect(reading, list, '[', "'dense'");
    for (Span rest = json_inside(list), item; ok && json_next_item(&rest, &item);) {
        CellRow row = {0};
        ok = *item.text == '[' ? json_read_row(reading, &row, item, "a row of 'dense'") &&
                                     dense_add_coefficients(reading, part, &row)
                               : json_read_cell(reading, &row, item) &&
                                     dense_add_expression(reading, part, row.cells[0]);
    }
    return ok;
}

static bool read_names(Object *object, Span text, int key)
{
    Reading *reading = object->reading;
    bool ok = json_expect(reading, text, key == KEY_UNKNOWNS ? '[' : '{',
                          pool_printf(&reading->pool, "'%s'", KEYS[key]));
    for (Span rest = json_inside(text), name, value; ok && json_next_item(&rest, &name);) {
        name = json_content(reading, name);
        if (key == KEY_UNKNOWNS)
            ok = draft_declare(reading, object->draft, name) != NULL;
        else if (!json_next_item(&rest, &value) || span_is(value, "null"))
            continue;
        else if (key == KEY_CONSTANTS)
            ok = draft_define(reading, object->draft, name, json_content(reading, value));
        else
            ok = claims_set(&object->draft->claims, &reading->source, name,
                            json_content(reading, value), reading->error);
    }
    return ok;
}

static bool read_array(Object *object, int key, Span value)
{
    Reading *reading = object->reading;
    if (key == KEY_C && object->at_top)
        return json_read_row(reading, &object->draft->c, value, "'c'");
    if (!object->part && !(object->part = draft_add_part(reading, object->draft, value.place)))
        return false;
    if (key == KEY_DENSE)
        return read_dense(reading, object->part, value);
    CellRow *rows[] = {NULL, &object->part->b, &object->part->bhat, NULL, &object->part->c};
    return key == KEY_A ? json_read_matrix(reading, &object->part->rows, &object->part->row_count,
                                           value, "A")
                        : json_read_row(reading, rows[key], value,
                                        pool_printf(&reading->pool, "'%s'", KEYS[key]));
}

static bool read_one_array(Reading *reading, Draft *draft, const char *name, size_t place,
                           Span value)
{
    DraftArray *array = draft_add_array(reading, draft, name, place);
    if (array && is_matrix_kind(draft, array->kind))
        return json_read_matrix(reading, &array->rows, &array->row_count, value, name);
    return array && json_read_row(reading, array_add_row(reading, array, value.place), value,
                                  pool_printf(&reading->pool, "'%s'", name));
}

static bool read_kind(Reading *reading, Draft *draft, const char *name, size_t place, Span value)
{
    int kind = family_kind(draft->family, name), power = 0;
    if (kind < 0 || !draft->family->kinds[kind].per_power)
        return read_one_array(reading, draft, name, kind < 0 ? place : value.place, value);
    bool ok = json_expect(reading, value, '[', pool_printf(&reading->pool, "'%s'", name));
    for (Span rest = json_inside(value), item; ok && json_next_item(&rest, &item);)
        ok = read_one_array(reading, draft, pool_printf(&reading->pool, "%s%d", name, power++),
                            item.place, item);
    return ok;
}

/* Each part of a storage form has one array of its own. */
static bool read_form_parts(Reading *reading, Draft *draft, Span list)
{
    bool ok = json_expect(reading, list, '[', "'parts'");
    int part = 1;
    for (Span rest = json_inside(list), item; ok && json_next_item(&rest, &item); part++) {
        size_t before = draft->array_count;
        ok = json_expect(reading, item, '{', "a part");
        for (Span members = json_inside(item), key, value;
             ok && json_next_member(&members, &key, &value);) {
            const char *name = excerpt(reading, json_content(reading, key));
            int kind = family_kind(draft->family, name);
            ok = kind >= 0 && draft->family->kinds[kind].per_part
                     ? read_one_array(reading, draft,
                                      pool_printf(&reading->pool, "%s%d", name, part), value.place,
                                      value)
                     : MISREAD(reading, key.place, "in the type %s, a part has no '%s' of its own",
                               draft->family->name, name);
        }
        ok = ok &&
             (draft->array_count > before || MISREAD(reading, item.place, "this part is empty"));
    }
    return ok;
}

static bool read_family_member(Reading *reading, Draft *draft, Span key, Span value)
{
    if (is_storage_form(draft->family) && span_is(key, "parts"))
        return read_form_parts(reading, draft, value);
    if (!span_is(key, "embedding"))
        return read_kind(reading, draft, excerpt(reading, key), key.place, value);
    bool ok = json_expect(reading, value, '{', "'embedding'");
    for (Span rest = json_inside(value), rows; ok && json_next_member(&rest, &key, &rows);) {
        const char *name = excerpt(reading, json_content(reading, key));
        ok = span_is(rows, "null") ||
             read_kind(reading, draft, pool_printf(&reading->pool, "%shat", name), key.place, rows);
    }
    return ok;
}

static bool read_member(Object *object, Span name, Span value)
{
    const unsigned arrays = 1U << KEY_A | 1U << KEY_B | 1U << KEY_BHAT | 1U << KEY_DENSE;
    Reading *reading = object->reading;
    int key = word_index(excerpt(reading, name), KEYS, object->at_top ? COUNT_OF(KEYS) : KEY_PARTS);
    BlockType blocks = object->at_top ? object->draft->blocks : NO_BLOCKS;
    bool holds_arrays = key < 0 ? is_one_of(*value.text, "[{") : key <= KEY_PARTS;
    if (blocks == BLOCKS_MULTIRATE && (span_is(name, "slow") || span_is(name, "fast")))
        return read_part(reading, object->draft, base_method(reading, object->draft, name), value);
    if (object->at_top && span_is(name, "type"))
        return true;
    if (blocks && holds_arrays)
        return json_read_blocks(reading, object->draft, name, value);
    if (blocks && span_is(name, "note"))
        return true;
    if (object->draft->family && holds_arrays)
        return read_family_member(reading, object->draft, name, value);
    if (key < 0)
        return object->at_top && is_header_key(reading, name)
                   ? draft_set_header(reading, object->draft, name, json_content(reading, value))
                   : pass_over(object, name, value);
    if (object->seen >> key & 1)
        return MISREAD(reading, name.place, "'%s' is given twice", KEYS[key]);
    object->seen |= 1U << key;
    if (object->seen >> KEY_PARTS & 1 && object->seen & arrays)
        return MISREAD(reading, name.place, "A, b and bhat belong inside 'parts'");
    if (key < KEY_PARTS)
        return read_array(object, key, value);
    if (key == KEY_PARTS)
        return read_parts(object, value);
    if (key >= KEY_CLAIMS)
        return read_names(object, value, key);
    if (key != KEY_RATES && is_one_of(*value.text, "[{"))
        return MISREAD(reading, value.place, "'%s' must be a string", KEYS[key]);
    return draft_set_header(reading, object->draft, name, json_content(reading, value));
}

static bool read_object(Object *object, Span text)
{
    for (Span rest = json_inside(text), name, value; json_next_member(&rest, &name, &value);) {
        if (*name.text != '"')
            return MISREAD(object->reading, name.place,
                           "this is not valid JSON: a key needs double quotes");
        if (!span_is(value, "null") &&
            !read_member(object, json_content(object->reading, name), value))
            return false;
    }
    return true;
}

/* The type says what the other keys mean, wherever it stands. A tableau may give any type. */
static bool read_type(Reading *reading, Draft *draft, Span object)
{
    Span type = json_member(reading, object, "type");
    const char *given = reading->options->type;
    if (!type.text && !(given && (json_member(reading, object, "alpha").text ||
                                  json_member(reading, object, "B").text)))
        return true;
    bool is_tableau =
        json_member(reading, object, "parts").text ||
        (json_member(reading, object, "A").text && json_member(reading, object, "b").text);
    type = type.text ? json_content(reading, type) : (Span){given, strlen(given), object.place};
    const Family *family = family_named(type);
    if (!is_tableau || json_has_blocks(reading, object) || is_storage_form(family) ||
        (family && family_kind(family, "A") >= 0))
        return draft_set_header(reading, draft, span_of("type"), type) &&
               draft_check_type(reading, draft);
    draft->unknown_type = type;
    return true;
}

static bool read_scheme(Reading *reading, Span text)
{
    Object scheme = {reading, draft_new(reading, text.place), NULL, true, 0};
    if (!json_expect(reading, text, '{', "a scheme") || !read_type(reading, scheme.draft, text) ||
        !read_object(&scheme, text))
        return false;
    return scheme.draft->part_count > 0 || scheme.draft->family || scheme.draft->blocks
               ? reading_keep(reading, scheme.draft)
               : MISREAD(reading, text.place, "'parts' is missing or empty");
}

/* Several schemes may stand in a list, or one after the other. */
static bool read_own_json(Reading *reading)
{
    for (Span rest = whole_source(reading), text; json_next_item(&rest, &text);) {
        if (!is_one_of(*text.text, "[{"))
            return MISREAD(reading, text.place, "this is not valid JSON: expected '{', found '%s'",
                           excerpt(reading, text));
        if (!json_check_syntax(reading, text))
            return false;
        Span schemes = *text.text == '[' ? json_inside(text) : text;
        for (Span item; json_next_item(&schemes, &item);)
            if (!read_scheme(reading, item))
                return false;
    }
    return reading->draft_count > 0 || MISREAD(reading, 0, "there is no tableau in this file");
}

/* JSON that does not have prk's own `parts` may have any shape, as a program's objects do. */
static bool read_json(Reading *reading)
{
    if (read_own_json(reading))
        return true;
    prk_error own = *reading->error;
    if (own.status != PRK_ERROR_INPUT || reading->source.is_generated ||
        strstr(own.message, "not valid JSON"))
        return false;
    Span rest = span_trim(whole_source(reading)), first;
    rest = *rest.text == '[' ? json_inside(rest) : rest;
    if (!json_next_item(&rest, &first) || *first.text != '{' ||
        json_member(reading, first, "parts").text || reading->draft_count > 0)
        return false;
    Span type = json_member(reading, first, "type");
    bool has_own_keys =
        json_member(reading, first, "A").text ||
        (type.text &&
         (family_named(json_content(reading, type)) || span_has(type, "gark") ||
          json_member(reading, first, "W").text || json_member(reading, first, "G").text));
    /* Other keys may be passed over, but not a misspelt claim. */
    if (has_own_keys && (!strstr(own.message, "unknown key") || strstr(own.message, "'claims'?")))
        return false;

    text_clear(&reading->warnings);
    reading->warning_list = NULL;
    reading->warning_count = 0;
    error_begin(reading->error);
    if (read_code(reading, language_of_extension("json")))
        return true;
    *reading->error = reading->is_declined ? own : *reading->error;
    reading->is_declined = false;
    return false;
}

static bool recognises(const Signs *signs)
{
    return signs->opens_object ||
           (same(signs->extension, "json") && !signs->latex && !signs->matrices && !signs->bars &&
            (!signs->separators || span_has(signs->text, "{")));
}

const Reader JSON_READER = {recognises, read_json};
