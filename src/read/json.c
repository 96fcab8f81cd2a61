/* JSON tableaux. json-c checks the syntax and decodes escapes. It keeps no places, clamps large
 * integers and drops repeated keys, so the values themselves are taken from the text. */
#include "read/reader.h"

#include <json-c/json.h>

/* The length of the value at the start of the span, which may be malformed. */
static size_t value_length(Span span)
{
    size_t depth = 0, at = 0;
    for (; at < span.length; at++) {
        char c = span.text[at];
        if (c == '"') {
            for (at++; at < span.length && span.text[at] != '"'; at++)
                at += span.text[at] == '\\';
            if (depth == 0)
                return FLINT_MIN(at + 1, span.length);
        } else if (c == '[' || c == '{') {
            depth++;
        } else if (depth == 0 && at > 0 && (is_space(c) || is_one_of(c, ",:]}"))) {
            return at;
        } else if ((c == ']' || c == '}') && depth > 0 && --depth == 0) {
            return at + 1;
        }
    }
    return span.length;
}

static Span inside(Span container)
{
    return span_slice(container, 1, container.length - 1);
}

/* Cuts off the next key or value. */
static bool next_item(Span *rest, Span *item)
{
    while (rest->length > 0 && (is_space(*rest->text) || is_one_of(*rest->text, ",:")))
        *rest = span_from(*rest, 1);
    *item = span_slice(*rest, 0, value_length(*rest));
    *rest = span_from(*rest, item->length);
    return item->length > 0;
}

static json_object *parse(Reading *reading, Span text, int flags)
{
    json_tokener *tokener = json_tokener_new();
    if (!tokener) {
        error_set(reading->error, PRK_ERROR_SYSTEM, "out of memory");
        return NULL;
    }
    json_tokener_set_flags(tokener, flags);
    json_object *value = json_tokener_parse_ex(tokener, text.text, (int)text.length);
    enum json_tokener_error status = json_tokener_get_error(tokener);
    if (!value)
        (void)MISREAD(
            reading, text.place + json_tokener_get_parse_end(tokener), "this is not valid JSON: %s",
            status == json_tokener_continue  ? "it ends before its brackets or quotes close"
            : status == json_tokener_success ? "an object is expected"
                                             : json_tokener_error_desc(status));
    json_tokener_free(tokener);
    return value;
}

/* In strict mode, json-c 0.18 refuses integers beyond 64 bits and all text beyond ASCII. The copy
 * has neither, and has the same syntax at the same places. */
static Span tamed(Span text, Pool *pool)
{
    enum { SAFE_DIGITS = 18 };
    char *copy = pool_copy_bytes(pool, text.text, text.length);
    for (size_t at = 1, digits; at < text.length; at += digits ? digits : 1) {
        digits = is_digit(copy[at]) ? strspn(copy + at, "0123456789") : 0;
        size_t sign = copy[at - 1] == '-' && at > 1;
        if ((unsigned char)copy[at] >= 0x80)
            copy[at] = 'x';
        if (digits > SAFE_DIGITS && is_one_of(copy[at - sign - 1], " \t\n[,:"))
            memset(copy + at - sign, ' ', sign + digits - 1);
    }
    return (Span){copy, text.length, text.place};
}

static bool check_syntax(Reading *reading, Span text)
{
    size_t commas = 0;
    for (size_t at = 0; at < text.length; at++)
        commas += text.text[at] == ',';
    if (commas > MAX_ENTRIES)
        return TOO_MUCH(reading, text.place, "more entries than the limit of %d", MAX_ENTRIES);
    Pool scratch = {0};
    json_object *value = parse(reading, tamed(text, &scratch), JSON_TOKENER_STRICT);
    pool_clear(&scratch);
    bool valid = value != NULL;
    json_object_put(value);
    return valid;
}

/* A string's characters, or any other value as it stands. */
static Span content(Reading *reading, Span value)
{
    if (value.text[0] != '"')
        return value;
    if (!span_has(value, "\\"))
        return inside(value);
    json_object *string = parse(reading, value, 0);
    const char *text = string ? clean_line(&reading->pool, json_object_get_string(string),
                                           (size_t)json_object_get_string_len(string))
                              : "";
    json_object_put(string);
    return (Span){text, strlen(text), value.place + 1};
}

static bool expect(Reading *reading, Span value, char opener, const char *what)
{
    return value.text[0] == opener ||
           MISREAD(reading, value.place, "%s must be %s, not '%s'", what,
                   opener == '[' ? "a list" : "an object", excerpt(reading, value));
}

static bool read_row(Reading *reading, CellRow *row, Span list, const char *what)
{
    if (!expect(reading, list, '[', what))
        return false;
    *row = (CellRow){.given = true, .place = list.place};
    for (Span rest = inside(list), item; next_item(&rest, &item);) {
        Span text = span_trim(content(reading, item));
        if (text.length == 0 || (*item.text != '"' && *item.text != '-' && !is_digit(*item.text)))
            return MISREAD(reading, item.place,
                           "an entry must be a number or a string that holds one, not '%s'",
                           excerpt(reading, item));
        if (!row_add_cell(reading, row, text))
            return false;
    }
    return true;
}

static bool read_matrix(Reading *reading, DraftPart *part, Span list)
{
    if (!expect(reading, list, '[', "'A'"))
        return false;
    for (Span rest = inside(list), item; next_item(&rest, &item);) {
        CellRow *row = part_add_row(reading, part, item.place);
        if (!row || !read_row(reading, row, item, "a row of 'A'"))
            return false;
    }
    return true;
}

static const char *const KEYS[] = {"A",      "b",     "bhat",   "c",         "parts",   "name",
                                   "source", "rates", "claims", "constants", "unknowns"};
enum {
    KEY_A,
    KEY_B,
    KEY_BHAT,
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
                : "a part has A, b, bhat and c");
    reading_warn(reading, key.place, "the key '%s' was passed over", name);
    return true;
}

static bool read_parts(Object *object, Span list)
{
    Reading *reading = object->reading;
    if (!expect(reading, list, '[', "'parts'"))
        return false;
    for (Span rest = inside(list), item; next_item(&rest, &item);) {
        Object part = {reading, object->draft, draft_add_part(reading, object->draft, item.place),
                       false, 0};
        if (!part.part || !expect(reading, item, '{', "a part") || !read_object(&part, item))
            return false;
    }
    return true;
}

static bool read_names(Object *object, Span text, int key)
{
    Reading *reading = object->reading;
    bool ok = expect(reading, text, key == KEY_UNKNOWNS ? '[' : '{',
                     pool_printf(&reading->pool, "'%s'", KEYS[key]));
    for (Span rest = inside(text), name, value; ok && next_item(&rest, &name);) {
        name = content(reading, name);
        if (key == KEY_UNKNOWNS)
            ok = draft_declare(reading, object->draft, name) != NULL;
        else if (!next_item(&rest, &value) || span_is(value, "null"))
            continue;
        else if (key == KEY_CONSTANTS)
            ok = draft_define(reading, object->draft, name, content(reading, value));
        else
            ok = claims_set(&object->draft->claims, &reading->source, name, content(reading, value),
                            reading->error);
    }
    return ok;
}

static bool read_array(Object *object, int key, Span value)
{
    Reading *reading = object->reading;
    if (key == KEY_C && object->at_top)
        return read_row(reading, &object->draft->c, value, "'c'");
    if (!object->part && !(object->part = draft_add_part(reading, object->draft, value.place)))
        return false;
    CellRow *rows[] = {NULL, &object->part->b, &object->part->bhat, &object->part->c};
    return key == KEY_A ? read_matrix(reading, object->part, value)
                        : read_row(reading, rows[key], value,
                                   pool_printf(&reading->pool, "'%s'", KEYS[key]));
}

static bool read_member(Object *object, Span name, Span value)
{
    const unsigned arrays = 1U << KEY_A | 1U << KEY_B | 1U << KEY_BHAT;
    Reading *reading = object->reading;
    int key = word_index(excerpt(reading, name), KEYS, object->at_top ? COUNT_OF(KEYS) : KEY_PARTS);
    if (key < 0)
        return object->at_top && is_header_key(reading, name)
                   ? draft_set_header(reading, object->draft, name, content(reading, value))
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
    return draft_set_header(reading, object->draft, name, content(reading, value));
}

static bool read_object(Object *object, Span text)
{
    for (Span rest = inside(text), name, value;
         next_item(&rest, &name) && next_item(&rest, &value);) {
        if (*name.text != '"')
            return MISREAD(object->reading, name.place,
                           "this is not valid JSON: a key needs double quotes");
        if (!span_is(value, "null") && !read_member(object, content(object->reading, name), value))
            return false;
    }
    return true;
}

static bool read_scheme(Reading *reading, Span text)
{
    Object scheme = {reading, draft_new(reading, text.place), NULL, true, 0};
    if (!expect(reading, text, '{', "a scheme") || !read_object(&scheme, text))
        return false;
    return scheme.draft->part_count > 0
               ? reading_keep(reading, scheme.draft)
               : MISREAD(reading, text.place, "'parts' is missing or empty");
}

/* Several schemes may stand in a list, or one after the other. */
static bool read_json(Reading *reading)
{
    for (Span rest = whole_source(reading), text; next_item(&rest, &text);) {
        if (!is_one_of(*text.text, "[{"))
            return MISREAD(reading, text.place, "this is not valid JSON: expected '{', found '%s'",
                           excerpt(reading, text));
        if (!check_syntax(reading, text))
            return false;
        Span schemes = *text.text == '[' ? inside(text) : text;
        for (Span item; next_item(&schemes, &item);)
            if (!read_scheme(reading, item))
                return false;
    }
    return reading->draft_count > 0 || MISREAD(reading, 0, "there is no tableau in this file");
}

static bool recognises(const Signs *signs)
{
    return signs->opens_object ||
           (same(signs->extension, "json") && !signs->latex && !signs->matrices && !signs->bars &&
            (!signs->separators || span_has(signs->text, "{")));
}

const Reader JSON_READER = {recognises, read_json};
