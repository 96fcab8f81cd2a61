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

bool json_next_item(Span *rest, Span *item)
{
    while (rest->length > 0 && (is_space(*rest->text) || is_one_of(*rest->text, ",:")))
        *rest = span_from(*rest, 1);
    *item = span_slice(*rest, 0, value_length(*rest));
    *rest = span_from(*rest, item->length);
    return item->length > 0;
}

bool json_next_member(Span *rest, Span *key, Span *value)
{
    return json_next_item(rest, key) && json_next_item(rest, value);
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

bool json_check_syntax(Reading *reading, Span text)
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

bool json_expect(Reading *reading, Span value, char opener, const char *what)
{
    return value.text[0] == opener ||
           MISREAD(reading, value.place, "%s must be %s, not '%s'", what,
                   opener == '[' ? "a list" : "an object", excerpt(reading, value));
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

bool json_read_row(Reading *reading, CellRow *row, Span list, const char *what)
{
    bool ok = json_expect(reading, list, '[', what);
    *row = (CellRow){.given = true, .place = list.place};
    for (Span rest = json_inside(list), item; ok && json_next_item(&rest, &item);)
        ok = json_read_cell(reading, row, item);
    return ok;
}

Span json_member(Reading *reading, Span object, const char *key)
{
    for (Span rest = json_inside(object), name, value; json_next_member(&rest, &name, &value);)
        if (span_is(json_content(reading, name), key) && !span_is(value, "null"))
            return value;
    return (Span){0};
}

bool json_read_matrix(Reading *reading, CellRow **rows, size_t *count, Span list, const char *name)
{
    if (!json_expect(reading, list, '[', pool_printf(&reading->pool, "'%s'", name)))
        return false;
    const char *what = pool_printf(&reading->pool, "a row of '%s'", name);
    for (Span rest = json_inside(list), item; json_next_item(&rest, &item);) {
        CellRow *row = rows_add(reading, rows, count, item.place);
        if (!row || !json_read_row(reading, row, item, what))
            return false;
    }
    return true;
}
