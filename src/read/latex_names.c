#include "read/latex_names.h"
#include "number/expr_parse.h"
#include "number/scanner.h"
#include "read/latex_array.h"
#include "scheme/names.h"
#include "scheme/tableau.h"

/* How far from the array "name = value" is believed to be about it, in bytes. */
enum { NEARBY = 600, LONGEST_NAME = 30, MAX_DEFINITIONS = 100 };

static bool is_plain(const Reading *reading)
{
    return reading->expressions.syntax == SYNTAX_PLAIN;
}

static bool is_named(Reading *reading, Span text, const char *name)
{
    const char *parsed = expr_parse_name(&reading->expressions, text);
    return parsed && same(parsed, name);
}

static Span find_macro(Reading *reading, Span manuscript, const char *name)
{
    Span found = {0}, head, body;
    Scanner scanner = {.rest = manuscript};
    while (scanner.rest.length > 0) {
        scan_skip(&scanner, span_find(scanner.rest, "\\"));
        if (!scan_accept(&scanner, "\\newcommand \\renewcommand \\def")) {
            scan_skip(&scanner, 1);
            continue;
        }
        scan_accept(&scanner, "*");
        Span rest = span_slice(scanner.rest, 0, 4 * (size_t)MAX_DIGITS);
        if (!cut_argument(&rest, '{', &head)) {
            head = span_slice(rest, 0, span_find(rest, "{"));
            rest = span_from(rest, head.length);
        }
        if (cut_argument(&rest, '{', &body) && is_named(reading, head, name))
            found = body;
    }
    return found;
}

/* Whether the line ends here, and the next does not go on with the formula. */
static bool ends_line(Span rest)
{
    Span next = span_trim(span_slice(rest, 0, NEARBY));
    return span_starts(rest, "\n") &&
           (!(span_starts(next, "+") || span_starts(next, "-") || span_starts(next, "\\")) ||
            span_starts(next, "\\item") || span_starts(next, "- $"));
}

Span value_after(Span text, bool by_line)
{
    Scanner scanner = {.rest = text};
    size_t depth = 0;
    while (scanner.rest.length > 0) {
        char c = scan_peek(&scanner, 0);
        bool full_stop = c == '.' && !is_digit(scan_peek(&scanner, 1));
        if (depth == 0 &&
            (full_stop || (by_line && ends_line(scanner.rest)) ||
             scan_sees(&scanner, "$ , ; & = } \\\\ \\] \\) \\quad \\qquad \\end \\eeq "
                                 "\\approx \\simeq \\text \\mbox \\label \\nonumber \\notag `")))
            break;
        depth += (size_t)(c == '{') - (size_t)(c == '}');
        scan_skip(&scanner, c == '\\' ? 2 : 1);
    }
    return span_trim(span_slice(text, 0, text.length - scanner.rest.length));
}

/* Whether the text before an = is the name, and not the end of a longer formula. */
static bool ends_with_name(Reading *reading, Span before, const char *name)
{
    for (size_t length = 1; length <= LONGEST_NAME && length <= before.length; length++) {
        Span lead = span_slice(before, 0, before.length - length),
             tail = span_from(before, lead.length);
        if (lead.length == 0 || ((unsigned char)*tail.text & 0xC0) == 0x80 ||
            !is_named(reading, tail, name))
            continue;
        Span trimmed = span_trim(lead);
        char previous = (char)(trimmed.length ? trimmed.text[trimmed.length - 1] : '$');
        if (is_one_of(previous, "$,;&[") || is_one_of(*tail.text, "$") ||
            span_starts(tail, "\\q") || span_starts(tail, "\\("))
            return true;
        if (is_plain(reading) && is_space(*tail.text) && !is_one_of(previous, "+-*/^"))
            return true;
        if (is_one_of(previous, "}\\") && is_space(*tail.text))
            return true;
    }
    return false;
}

static Span find_equation(Reading *reading, Span text, const char *name, bool take_last)
{
    Span found = {0};
    for (size_t at = 0; at < text.length; at++) {
        if (text.text[at] != '=' ||
            !ends_with_name(
                reading, span_slice(text, 0, at - (at > 0 && is_one_of(text.text[at - 1], "&:"))),
                name))
            continue;
        found = value_after(span_from(text, at + 1), is_plain(reading));
        if (!take_last)
            break;
    }
    return found;
}

static Span find_value(Reading *reading, Span manuscript, Span array, const char *name)
{
    size_t end = array.place + array.length;
    Span after = span_slice(manuscript, end, end + NEARBY);
    Span value = find_macro(reading, span_slice(manuscript, 0, array.place), name);
    if (value.text)
        return value;
    value = find_equation(reading, array, name, false);
    if (!value.text)
        value = find_equation(reading, span_slice(after, 0, span_find(after, "\\begin{array}")),
                              name, false);
    if (!value.text)
        value = find_equation(
            reading,
            span_slice(manuscript, array.place > NEARBY ? array.place - NEARBY : 0, array.place),
            name, true);
    /* A value that the window has cut short would be misread. */
    return value.text ? value_after(span_from(manuscript, value.place), is_plain(reading)) : value;
}

const Expr *define_from_manuscript(Reading *reading, Draft *draft, Span manuscript, Span array)
{
    const Expr *missing;
    for (int round = 0;
         (missing = draft_first_undefined(reading, draft)) && round < MAX_DEFINITIONS; round++) {
        Span value = find_value(reading, manuscript, array, missing->text);
        Expr *definition = value.length ? expr_parse(&reading->expressions, value) : NULL;
        if (!definition)
            break;
        *POOL_PUSH(&reading->pool, draft->symbols, draft->symbol_count) =
            (Symbol){.name = missing->text, .definition = definition, .place = value.place};
    }
    error_begin(reading->error);
    return missing;
}
