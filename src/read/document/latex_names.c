#include "read/document/latex_names.h"
#include "number/enclose.h"
#include "number/expr_parse.h"
#include "number/scanner.h"
#include "read/split.h"
#include "scheme/names.h"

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

/* Whether the line ends here, and the next does not go on with the formula. */
static bool ends_line(Span rest)
{
    Span next = span_trim(span_slice(rest, 0, NEARBY));
    return span_starts(rest, "\n") &&
           (span_run(next, "+-\\") == 0 || span_starts(next, "\\item") || span_starts(next, "- $"));
}

/* The bytes up to an operator with which the formula goes on in the next row; else 0. */
static size_t continuation(Span rest)
{
    Scanner scanner = {.rest = span_past(span_slice(rest, 0, NEARBY), SYNTAX_PLAIN,
                                         "\\\\ & \\qquad \\quad \\nonumber \\notag {} \\; \\,")};
    size_t gap = scanner.rest.place - rest.place;
    Span row = span_slice(scanner.rest, 0, span_find_any(scanner.rest, "\\\\ \\end"));
    bool goes_on = scan_sees(&scanner, "+ - \\times \\cdot") && !span_has_any(row, "= &");
    return goes_on && span_has(span_slice(rest, 0, gap), "\\\\") ? gap : 0;
}

Span value_after(Span text, bool by_line)
{
    Scanner scanner = {.rest = text};
    size_t depth = 0;
    while (scanner.rest.length > 0) {
        if (depth == 0 && scan_sees(&scanner, "\\\\ \\nonumber \\notag"))
            scan_skip(&scanner, continuation(scanner.rest));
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
        /* A thin space stands between factors, as in z\,γ = 1. */
        while (trimmed.length >= 2 && span_is(span_from(trimmed, trimmed.length - 2), "\\,"))
            trimmed = span_trim(span_slice(trimmed, 0, trimmed.length - 2));
        char previous = span_last(trimmed);
        if (!previous || is_one_of(previous, "$,;&[") || *tail.text == '$' ||
            span_starts(tail, "\\q") || span_starts(tail, "\\("))
            return true;
        if (is_plain(reading) && is_space(*tail.text) && !is_one_of(previous, "+-*/^"))
            return true;
        if (is_one_of(previous, "}\\") && is_space(*tail.text))
            return true;
    }
    return false;
}

/* How surely an equation is about the array, from most to least. */
typedef enum { TIE_INSIDE, TIE_SENTENCE, TIE_PASSAGE, TIE_EARLIER, TIE_LATER, TIE_NONE } Tie;

/* A full stop before a space, an empty line, or a capital letter at the start of a line. */
static bool ends_sentence(Span gap)
{
    for (size_t at = 0; at + 1 < gap.length; at++) {
        char c = gap.text[at], next = gap.text[at + 1];
        if ((c == '.' && !is_digit(next)) ||
            (c == '\n' && (next == '\n' || (next >= 'A' && next <= 'Z'))))
            return true;
    }
    return false;
}

/* Whether the scheme before this one has used the value. */
static bool is_taken(const Reading *reading, Span value)
{
    const Draft *last = reading->draft_count ? reading->drafts[reading->draft_count - 1] : NULL;
    for (size_t i = 0; last && i < last->symbol_count; i++)
        if (last->symbols[i].place == value.place)
            return true;
    return false;
}

static Tie tie_of(const Reading *reading, Span manuscript, Span array, Span value)
{
    size_t end = span_end(array);
    if (value.place >= array.place && value.place < end)
        return TIE_INSIDE;
    bool is_later = value.place >= end;
    Span gap = is_later ? span_slice(manuscript, end, value.place)
                        : span_slice(manuscript, span_end(value), array.place);
    bool is_apart = span_has_any(gap, "section{ section*{ \n# {table {figure {array} {tabular}");
    if (is_apart || (!is_later && is_taken(reading, value)))
        return is_later ? TIE_LATER : TIE_EARLIER;
    return ends_sentence(gap) && !span_has(gap, "\\caption") ? TIE_PASSAGE : TIE_SENTENCE;
}

typedef struct {
    Span value, rival; /* which is as closely tied to the array, and differs */
    Tie tie;
} Choice;

static bool differ(Reading *reading, Span x, Span y)
{
    if (span_same(x, y))
        return false;
    const Expr *first = expr_parse(&reading->expressions, x),
               *second = expr_parse(&reading->expressions, y);
    return !first || !second || !(fabs(expr_estimate(first) - expr_estimate(second)) < 1e-14);
}

/* Of equally close ones, the last before the array is taken, or else the first after it. */
static Choice choose_value(Reading *reading, Span manuscript, Span array, const char *name)
{
    Choice choice = {.tie = TIE_NONE};
    size_t end = span_end(array);
    end += span_find(span_slice(manuscript, end, end + NEARBY), "\\begin{array}");
    Span text = span_slice(manuscript, array.place > NEARBY ? array.place - NEARBY : 0, end);
    for (size_t at = 0; at < text.length; at++) {
        size_t lead = at - (at > 0 && is_one_of(text.text[at - 1], "&:"));
        if (text.text[at] != '=' || !ends_with_name(reading, span_slice(text, 0, lead), name))
            continue;
        /* The value may go on past the text that is searched. */
        Span value = value_after(span_from(manuscript, text.place + at + 1), is_plain(reading));
        Tie tie = tie_of(reading, manuscript, array, value);
        if (tie < choice.tie)
            choice = (Choice){.value = value, .tie = tie};
        else if (tie == choice.tie && tie == TIE_EARLIER)
            choice.value = value;
        else if (tie == choice.tie && choice.value.text && differ(reading, choice.value, value))
            choice = value.place < array.place ? (Choice){value, choice.value, tie}
                                               : (Choice){choice.value, value, tie};
    }
    return choice;
}

static void mention_doubt(Reading *reading, const Draft *draft, const char *name, Choice choice)
{
    if (choice.rival.text)
        reading_warn(
            reading, draft, "assumed", choice.value.place,
            "%.40s was taken to be %s, and not %s as on line %d; --set gives another value", name,
            excerpt(reading, choice.value), excerpt(reading, choice.rival),
            source_line(&reading->source, choice.rival.place));
    else if (choice.tie == TIE_LATER)
        reading_warn(reading, draft, "assumed", choice.value.place,
                     "%.40s was taken to be %s, although this stands apart from its table; --set "
                     "gives another value",
                     name, excerpt(reading, choice.value));
}

void define_from_manuscript(Reading *reading, Draft *draft, const Macros *macros, Span manuscript,
                            Span array)
{
    const Expr *missing;
    for (int round = 0;
         (missing = draft_first_undefined(reading, draft)) && round < MAX_DEFINITIONS; round++) {
        const Macro *macro = macro_at(macros, missing->text, array.place);
        Choice choice =
            macro ? (Choice){macro->body, rival_of(macros, macro, array.place), TIE_INSIDE}
                  : choose_value(reading, manuscript, array, missing->text);
        Expr *definition =
            choice.value.length ? expr_parse(&reading->expressions, choice.value) : NULL;
        if (!definition)
            break;
        mention_doubt(reading, draft, missing->text, choice);
        *POOL_PUSH(&reading->pool, draft->symbols, draft->symbol_count) =
            (Symbol){.name = missing->text, .definition = definition, .place = choice.value.place};
    }
    error_begin(reading->error);
    if (missing && is_among(missing->text, "pm mp"))
        MISREAD(reading, missing->place,
                "± gives two values; choose one in the file, or with --set");
    else if (missing)
        MISREAD(reading, missing->place, "'%.40s' has no value; give it one with --set",
                missing->text);
}
