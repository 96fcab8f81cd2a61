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
enum { KEY_C = 4, KEY_PARTS }; /* a part has the keys before "parts" */

typedef struct {
    Reading *reading;
    Draft *draft;
    DraftPart *part; /* NULL at the top, until a key shows that the scheme is its only part */
    bool at_top;
    unsigned seen;
} Object;

static void read_object(Object object, Span text);

/* Notes may be passed over, but nothing that could hold coefficients. */
static void pass_over(const Object *object, const JsonItems *member)
{
    Reading *reading = object->reading;
    const char *near =
        prk_nearest_word(member->name, KEYS, object->at_top ? COUNT_OF(KEYS) : KEY_PARTS);
    if (near)
        MISREAD(reading, member->key.place, "unknown key '%s'; did you mean '%s'?", member->name,
                near);
    else if (is_one_of(*member->value.text, "[{"))
        MISREAD(reading, member->key.place, "unknown key '%s'; %s", member->name,
                object->at_top
                    ? "a scheme has parts, name, source, rates, claims, constants and unknowns"
                    : "a part has A, b, bhat, dense and c");
    else
        reading_warn(reading, object->draft, "passed_over", member->key.place,
                     "the key '%s' was passed over", member->name);
}

static void read_dense(Reading *reading, DraftPart *part, Span list)
{
    for (JsonItems item = json_items(reading, list, '[', "dense"); json_next(&item);) {
        CellRow row = {0};
        if (*item.value.text == '[') {
            json_read_row(reading, &row, item.value, "a row of 'dense'");
            dense_add_coefficients(reading, part, &row);
        } else if (json_read_cell(reading, &row, item.value)) {
            dense_add_expression(reading, part, row.cells[0]);
        }
    }
}

static void read_names(Reading *reading, Draft *draft, const char *key, Span text)
{
    for (JsonItems item = json_items(reading, text, same(key, "unknowns") ? '[' : '{', key);
         json_next(&item);) {
        Span value = json_content(reading, item.value);
        if (same(key, "unknowns"))
            draft_declare(reading, draft, value);
        else if (same(key, "constants"))
            draft_define(reading, draft, item.key, value);
        else
            claims_set(&draft->claims, &reading->source, item.key, value, reading->error);
    }
}

static void read_array(Object *object, const char *key, Span value)
{
    Reading *reading = object->reading;
    DraftPart *part = object->part =
        object->part ? object->part : draft_add_part(reading, object->draft, value.place);
    if (same(key, "A"))
        json_read_matrix(reading, &part->rows, &part->row_count, value, key);
    else if (same(key, "dense"))
        read_dense(reading, part, value);
    else
        json_read_row(reading,
                      same(key, "b")   ? &part->b
                      : same(key, "c") ? &part->c
                                       : &part->bhat,
                      value, key);
}

static void read_one_array(Reading *reading, Draft *draft, const char *name, size_t place,
                           Span value)
{
    DraftArray *array = draft_add_array(reading, draft, name, place);
    if (is_matrix_kind(draft, array->kind))
        json_read_matrix(reading, &array->rows, &array->row_count, value, name);
    else
        json_read_row(reading, array_add_row(reading, array, value.place), value, name);
}

static void read_kind(Reading *reading, Draft *draft, const char *name, size_t place, Span value)
{
    int kind = family_kind(draft->family, name);
    if (kind >= 0 && draft->family->kinds[kind].per_power)
        for (JsonItems power = json_items(reading, value, '[', name); json_next(&power);)
            read_one_array(reading, draft,
                           pool_printf(&reading->pool, "%s%d", name, power.count - 1),
                           power.value.place, power.value);
    else
        read_one_array(reading, draft, name, kind < 0 ? place : value.place, value);
}

/* Each part of a storage form has one array of its own. */
static void read_form_part(Reading *reading, Draft *draft, int part, Span object)
{
    size_t before = draft->array_count;
    for (JsonItems member = json_items(reading, object, '{', "a part"); json_next(&member);) {
        int kind = family_kind(draft->family, member.name);
        if (kind < 0 || !draft->family->kinds[kind].per_part)
            MISREAD(reading, member.key.place, "in the type %s, a part has no '%s' of its own",
                    draft->family->name, member.name);
        read_one_array(reading, draft, pool_printf(&reading->pool, "%s%d", member.name, part),
                       member.value.place, member.value);
    }
    if (draft->array_count == before)
        MISREAD(reading, object.place, "this part is empty");
}

static void read_family_member(Reading *reading, Draft *draft, const JsonItems *member)
{
    if (is_storage_form(draft->family) && same(member->name, "parts"))
        for (JsonItems part = json_items(reading, member->value, '[', "parts"); json_next(&part);)
            read_form_part(reading, draft, part.count, part.value);
    else if (same(member->name, "embedding"))
        for (JsonItems rows = json_items(reading, member->value, '{', "embedding");
             json_next(&rows);)
            read_kind(reading, draft, pool_printf(&reading->pool, "%shat", rows.name),
                      rows.key.place, rows.value);
    else
        read_kind(reading, draft, member->name, member->key.place, member->value);
}

static void read_own_key(Object *object, int key, const JsonItems *member)
{
    Reading *reading = object->reading;
    Draft *draft = object->draft;
    Span value = member->value;
    if (object->seen >> key & 1)
        MISREAD(reading, member->key.place, "'%s' is given twice", member->name);
    object->seen |= 1U << key;
    const unsigned arrays = (1U << KEY_C) - 1; /* the keys before c */
    if (object->seen >> KEY_PARTS & 1 && object->seen & arrays)
        MISREAD(reading, member->key.place, "A, b and bhat belong inside 'parts'");
    if (key == KEY_C && object->at_top)
        json_read_row(reading, &draft->c, value, "c");
    else if (key < KEY_PARTS)
        read_array(object, member->name, value);
    else if (key == KEY_PARTS)
        for (JsonItems part = json_items(reading, value, '[', "parts"); json_next(&part);)
            read_object(
                (Object){reading, draft, .part = draft_add_part(reading, draft, part.value.place)},
                part.value);
    else if (is_among(member->name, "claims constants unknowns"))
        read_names(reading, draft, member->name, value);
    else if (!same(member->name, "rates") && is_one_of(*value.text, "[{"))
        MISREAD(reading, value.place, "'%s' must be a string", member->name);
    else if (!has_error(reading))
        draft_set_header(reading, draft, member->key, json_content(reading, value));
}

static void read_member(Object *object, const JsonItems *member)
{
    Reading *reading = object->reading;
    Draft *draft = object->draft;
    int key = word_index(member->name, KEYS, object->at_top ? COUNT_OF(KEYS) : KEY_PARTS);
    BlockType blocks = object->at_top ? draft->blocks : NO_BLOCKS;
    bool holds_arrays = key < 0 ? is_one_of(*member->value.text, "[{") : key <= KEY_PARTS;
    if ((object->at_top && same(member->name, "type")) ||
        (blocks && !holds_arrays && same(member->name, "note")))
        return;
    if (blocks == BLOCKS_MULTIRATE && is_among(member->name, "slow fast"))
        read_object((Object){reading, draft, .part = base_method(reading, draft, member->key)},
                    member->value);
    else if (blocks && holds_arrays)
        json_read_blocks(reading, draft, member->key, member->value);
    else if (draft->family && holds_arrays)
        read_family_member(reading, draft, member);
    else if (key >= 0)
        read_own_key(object, key, member);
    else if (object->at_top && is_header_key(reading, member->key))
        draft_set_header(reading, draft, member->key, json_content(reading, member->value));
    else
        pass_over(object, member);
}

static void read_object(Object object, Span text)
{
    for (JsonItems member =
             json_items(object.reading, text, '{', object.at_top ? "a scheme" : "a part");
         json_next(&member);)
        read_member(&object, &member);
}

/* The type says what the other keys mean, wherever it stands. A tableau may give any type. */
static void read_type(Reading *reading, Draft *draft, Span object)
{
    Span type = json_member(reading, object, "type");
    const char *given = reading->options->type;
    if (!type.text && !(given && (json_member(reading, object, "alpha").text ||
                                  json_member(reading, object, "B").text)))
        return;
    bool is_tableau =
        json_member(reading, object, "parts").text ||
        (json_member(reading, object, "A").text && json_member(reading, object, "b").text);
    type = type.text ? json_content(reading, type) : (Span){given, strlen(given), object.place};
    const Family *family = family_named(type);
    if (is_tableau && !json_has_blocks(reading, object) && !is_storage_form(family) &&
        !(family && family_kind(family, "A") >= 0))
        draft->unknown_type = type;
    else if (draft_set_header(reading, draft, span_of("type"), type))
        draft_check_type(reading, draft);
}

static void read_scheme(Reading *reading, Span text)
{
    Draft *draft = draft_new(reading, text.place);
    if (*text.text == '{')
        read_type(reading, draft, text);
    read_object((Object){reading, draft, .at_top = true}, text);
    if (draft->part_count == 0 && !draft->family && !draft->blocks)
        MISREAD(reading, text.place, "'parts' is missing or empty");
    reading_keep(reading, draft);
}

/* Several schemes may stand in a list, or one after the other. */
static bool read_own_json(Reading *reading)
{
    for (Span rest = whole_source(reading), text;
         !has_error(reading) && json_cut_item(&rest, &text);) {
        if (!is_one_of(*text.text, "[{"))
            return MISREAD(reading, text.place, "this is not valid JSON: expected '{', found '%s'",
                           excerpt(reading, text));
        json_check_syntax(reading, text);
        for (JsonItems scheme = {reading, .rest = *text.text == '[' ? json_inside(text) : text};
             json_next(&scheme);)
            read_scheme(reading, scheme.value);
    }
    return (reading->draft_count > 0 && !has_error(reading)) ||
           MISREAD(reading, 0, "there is no tableau in this file");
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
    if (!json_cut_item(&rest, &first) || *first.text != '{' ||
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
