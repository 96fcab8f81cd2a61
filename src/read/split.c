#include "read/split.h"
#include "number/scanner.h"

Span unquote(Reading *reading, Span text, char quote)
{
    if (text.length < 2 || text.text[0] != quote || text.text[text.length - 1] != quote)
        return text;
    Span inside = span_slice(text, 1, text.length - 1);
    if (!memchr(inside.text, quote, inside.length))
        return inside;
    char *copy = pool_allocate(&reading->pool, inside.length + 1, 1);
    size_t length = 0;
    for (size_t at = 0; at < inside.length; at++) {
        copy[length++] = inside.text[at];
        if (inside.text[at] == quote && inside.text[++at] != quote)
            return text;
    }
    return (Span){copy, length, inside.place};
}

Span span_past(Span text, Syntax syntax, const char *symbols)
{
    Scanner scanner = {&(ExprReader){.syntax = syntax}, text, 0};
    do
        scan_space(&scanner);
    while (scan_accept(&scanner, symbols));
    return scanner.rest;
}

bool cut_argument(Span *rest, char opener, Span *argument)
{
    Span text = span_trim(*rest);
    char closer = opener == '{' ? '}' : ']';
    size_t depth = 0;
    for (size_t at = 0; at < text.length && *text.text == opener; at++) {
        if (text.text[at] == '\\')
            at++;
        else if (text.text[at] == opener)
            depth++;
        else if (text.text[at] == closer && --depth == 0) {
            *argument = span_slice(text, 1, at);
            *rest = span_from(*rest, (size_t)(text.text - rest->text) + at + 1);
            return true;
        }
    }
    return false;
}

size_t find_outside_brackets(Span text, const char *characters)
{
    size_t at = 0;
    while (at < text.length && !is_one_of(text.text[at], characters))
        at += is_one_of(text.text[at], "([{") ? span_closing_bracket(span_from(text, at)) + 1 : 1;
    return FLINT_MIN(at, text.length);
}

size_t find_unquoted(Span text, const char *characters)
{
    size_t at = 0;
    for (bool quoted = false; at < text.length && (quoted || !is_one_of(text.text[at], characters));
         at++)
        quoted = quoted != (text.text[at] == '"');
    return at;
}

/* A comma separates in code; elsewhere only before a space, as it may be a decimal comma. */
static bool is_separator(Span row, size_t at, bool cautious)
{
    return row.text[at] == ',' && (!cautious || at + 1 == row.length || is_space(row.text[at + 1]));
}

static Span cut_word(Span *row, bool cautious)
{
    size_t at = find_outside_brackets(*row, " \t\n,");
    while (at < row->length && row->text[at] == ',' && !is_separator(*row, at, cautious))
        at += 1 + find_outside_brackets(span_from(*row, at + 1), " \t\n,");
    Span word = span_slice(*row, 0, at);
    *row = span_from(*row, at);
    return word;
}

#define PRODUCT_SIGNS "* / ^ .* ./ .^ × · ⋅ ⁄ ∕ ÷"

static bool ends_with_operator(Span word)
{
    size_t last = word.length - 1;
    while (last > 0 && ((unsigned char)word.text[last] & 0xC0) == 0x80)
        last--;
    Scanner scanner = {.rest = span_from(word, last)};
    return scan_sees(&scanner, "+ √ ∛ " MINUS_SIGNS " " PRODUCT_SIGNS);
}

static bool is_plain_number(Span word)
{
    Scanner scanner = {.rest = word};
    scan_accept(&scanner, MINUS_SIGNS);
    return scanner.rest.length > 0 && span_run(scanner.rest, DIGIT_SET "./") == scanner.rest.length;
}

typedef enum { ENDS, GOES_ON, UNCLEAR } Joint;

static Joint joint_before(Span entry, Span next, bool cautious)
{
    Scanner scanner = {.rest = next};
    if (scan_sees(&scanner, PRODUCT_SIGNS))
        return GOES_ON;
    if (!scan_accept(&scanner, "+ " MINUS_SIGNS) ||
        (scanner.rest.length > 0 && !is_space(scan_peek(&scanner, 0))))
        return ENDS;
    Span after = span_trim(scanner.rest);
    bool typeset = !is_one_of(next.text[0], "+-");
    bool unclear = cautious && next.text[0] != '+' && is_plain_number(cut_word(&after, true)) &&
                   (typeset || is_plain_number(entry));
    return unclear ? UNCLEAR : GOES_ON;
}

bool cut_entry(Reading *reading, Span *row, Span *entry, bool cautious)
{
    Span start = span_trim(*row);
    *row = start;
    for (;;) {
        Span word = cut_word(row, cautious);
        *entry = span_slice(start, 0, start.length - row->length);
        *row = span_trim(*row);
        if (row->length == 0)
            return true;
        if (is_separator(*row, 0, cautious)) {
            *row = span_from(*row, 1);
            return word.length > 0 ||
                   MISREAD(reading, entry->place, "an entry is missing before this comma");
        }
        Joint joint = ends_with_operator(word) ? GOES_ON : joint_before(*entry, *row, cautious);
        if (joint == ENDS)
            return true;
        if (joint == UNCLEAR)
            return MISREAD(reading, row->place,
                           "is this minus a sign or a difference? Remove the space after it, or "
                           "the spaces on both sides");
    }
}

bool is_rule(Span line)
{
    Scanner scanner = {.rest = line};
    size_t strokes = 0;
    while ((scanner.rest = span_past(scanner.rest, SYNTAX_PLAIN, "+ | : ┼ ╋")).length > 0 &&
           scan_accept(&scanner, MINUS_SIGNS " = _ ─ ━ ═"))
        strokes++;
    return scanner.rest.length == 0 && (strokes >= 2 || (strokes == 1 && line.length == 1));
}
