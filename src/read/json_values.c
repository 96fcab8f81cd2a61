#include "read/json.h"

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

Span json_inside(Span container)
{
    return span_slice(container, 1, container.length - 1);
}

bool json_cut_item(Span *rest, Span *item)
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
        MISREAD(reading, text.place + json_tokener_get_parse_end(tokener),
                "this is not valid JSON: %s",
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

void json_check_syntax(Reading *reading, Span text)
{
    Pool scratch = {0};
    size_t commas = 0;
    for (size_t at = 0; at < text.length; at++)
        commas += text.text[at] == ',';
    if (commas > MAX_ENTRIES)
        TOO_MUCH(reading, text.place, "more entries than the limit of %d", MAX_ENTRIES);
    else
        json_object_put(parse(reading, tamed(text, &scratch), JSON_TOKENER_STRICT));
    pool_clear(&scratch);
}

Span json_content(Reading *reading, Span value)
{
    if (value.text[0] != '"')
        return value;
    if (!span_has(value, "\\"))
        return json_inside(value);
    json_object *string = parse(reading, value, 0);
    const char *text = string ? clean_line(&reading->pool, json_object_get_string(string),
                                           (size_t)json_object_get_string_len(string))
                              : "";
    json_object_put(string);
    return (Span){text, strlen(text), value.place + 1};
}

JsonItems json_items(Reading *reading, Span value, char opener, const char *what)
{
    const char *quote = strchr(what, ' ') ? "" : "'";
    if (*value.text != opener)
        MISREAD(reading, value.place, "%s%s%s must be %s, not '%s'", quote, what, quote,
                opener == '[' ? "a list" : "an object", excerpt(reading, value));
    return (JsonItems){reading, json_inside(value), .has_keys = opener == '{'};
}

bool json_next(JsonItems *items)
{
    Reading *reading = items->reading;
    while (items->has_keys && !has_error(reading) && json_cut_item(&items->rest, &items->key) &&
           json_cut_item(&items->rest, &items->value)) {
        if (*items->key.text != '"')
            return MISREAD(reading, items->key.place,
                           "this is not valid JSON: a key needs double quotes");
        items->key = json_content(reading, items->key);
        items->name = excerpt(reading, items->key);
        if (!span_is(items->value, "null"))
            return true;
    }
    items->count++;
    return !has_error(reading) && json_cut_item(&items->rest, &items->value);
}

bool json_read_cell(Reading *reading, CellRow *row, Span item)
{
    Span text = span_trim(json_content(reading, item));
    if (text.length == 0 || (*item.text != '"' && *item.text != '-' && !is_digit(*item.text)))
        return MISREAD(reading, item.place,
                       "an entry must be a number or a string that holds one, not '%s'",
                       excerpt(reading, item));
    return row_add_cell(reading, row, text);
}

void json_read_row(Reading *reading, CellRow *row, Span list, const char *what)
{
    *row = (CellRow){.given = true, .place = list.place};
    for (JsonItems item = json_items(reading, list, '[', what); json_next(&item);)
        json_read_cell(reading, row, item.value);
}

Span json_member(Reading *reading, Span object, const char *key)
{
    for (Span rest = json_inside(object), name, value;
         json_cut_item(&rest, &name) && json_cut_item(&rest, &value);)
        if (span_is(json_content(reading, name), key) && !span_is(value, "null"))
            return value;
    return (Span){0};
}

void json_read_matrix(Reading *reading, CellRow **rows, size_t *count, Span list, const char *name)
{
    const char *what = pool_printf(&reading->pool, "a row of '%s'", name);
    for (JsonItems row = json_items(reading, list, '[', name); json_next(&row);)
        json_read_row(reading, rows_add(reading, rows, count, row.value.place), row.value, what);
}
