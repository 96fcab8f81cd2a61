#include "read/document/macros.h"
#include "number/expr_parse.h"
#include "number/scanner.h"
#include "read/document/typeset.h"
#include "read/split.h"
#include "scheme/names.h"

enum { MAX_MACROS = 2000, MAX_PASTES = 20000 };

/* Braces around the whole text do not show on the page. */
static Span as_shown(Span body)
{
    for (Span inside;; body = inside) {
        Scanner scanner = {.rest = span_trim(body)};
        scan_accept(&scanner, "\\ensuremath");
        if (!cut_argument(&scanner.rest, '{', &inside) || span_trim(scanner.rest).length > 0)
            return span_trim(body);
    }
}

static Span cut_command(Span *rest)
{
    *rest = span_trim(*rest);
    Span command = span_slice(*rest, 0, 1 + span_run(span_from(*rest, 1), LETTER_SET));
    *rest = span_from(*rest, command.length);
    *rest = span_from(*rest, span_run(*rest, " ="));
    return command;
}

static const Macro *last_before(const Macros *macros, const char *name, size_t place, bool is_open)
{
    for (size_t n = macros->count; n-- > 0;) {
        const Macro *macro = &macros->macros[n];
        if (macro->head.place < place && (!is_open || place < macro->end) &&
            same(macro->name, name))
            return macro;
    }
    return NULL;
}

/* \let counts only where it changes a macro, since \let\phi\varphi is about the type. */
static void take_definition(Reading *reading, Macros *found, Scanner scanner, int depth)
{
    bool is_let = scan_accept(&scanner, "\\let"),
         is_default = !is_let && scan_accept(&scanner, "\\providecommand");
    if (!is_let && !is_default && !scan_accept(&scanner, "\\newcommand \\renewcommand \\def"))
        return;
    scan_accept(&scanner, "*");
    Span rest = span_slice(scanner.rest, 0, 4 * (size_t)MAX_DIGITS), head, body;
    if (!cut_argument(&rest, '{', &head))
        head = cut_command(&rest);
    const char *name = expr_parse_name(&reading->expressions, head);
    bool is_known = name && last_before(found, name, head.place, false);
    if (is_let)
        body = cut_command(&rest);
    if (is_let ? is_known : name && !(is_default && is_known) && cut_argument(&rest, '{', &body))
        *POOL_PUSH(&reading->pool, found->macros, found->count) =
            (Macro){name, span_trim(head), as_shown(body), depth, SIZE_MAX};
}

Macros find_macros(Reading *reading, Span text)
{
    Macros found = {0};
    int depth = 0;
    size_t open[MAX_MACROS], open_count = 0;
    for (Scanner scanner = {.rest = text}; scanner.rest.length > 0 && found.count < MAX_MACROS;) {
        size_t count = found.count;
        bool is_else = scan_sees(&scanner, "\\else");
        take_definition(reading, &found, scanner, depth);
        if (found.count > count)
            open[open_count++] = count;
        if (is_else || scan_sees(&scanner, "} \\end \\endgroup \\fi")) {
            while (open_count > 0 && found.macros[open[open_count - 1]].depth >= depth)
                found.macros[open[--open_count]].end = scanner.rest.place;
            depth -= !is_else;
        }
        depth += scan_sees(&scanner, "{ \\begin \\begingroup") || opens_conditional(&scanner);
        scan_skip(&scanner, scan_peek(&scanner, 0) == '\\' ? 2 : 1);
        while (scanner.rest.length > 0 && !is_one_of(*scanner.rest.text, "\\{}"))
            scan_skip(&scanner, 1);
    }
    error_begin(reading->error);
    return found;
}

const Macro *macro_at(const Macros *macros, const char *name, size_t place)
{
    const Macro *macro = last_before(macros, name, place, true);
    return macro ? macro : last_before(macros, name, place, false);
}

Span rival_of(const Macros *macros, const Macro *macro, size_t place)
{
    const Macro *last = last_before(macros, macro->name, place, false);
    if (last == macro && macro->end <= place)
        last = last_before(macros, macro->name, macro->head.place, false);
    return last && !span_same(last->body, macro->body) ? last->body : (Span){0};
}

/* A number, or one \frac or \sqrt, means the same with brackets round it. */
static bool is_one_factor(Span body)
{
    Scanner scanner = {.rest = body};
    Span argument;
    int arguments = scan_accept(&scanner, "\\frac \\tfrac \\dfrac") ? 2
                    : scan_accept(&scanner, "\\sqrt")               ? 1
                                                                    : 0;
    if (arguments == 0)
        return span_run(body, DIGIT_SET ".") == body.length;
    while (arguments-- > 0 && cut_argument(&scanner.rest, '{', &argument))
        continue;
    return scanner.rest.length == 0;
}

typedef struct {
    Reading *reading;
    Macros macros;
    Span text;
    Splice splice;
    const Macro *doubted; /* the last that got a warning */
} Paster;

/* NULL if the use means the same as a name with that value. Even a plain number must be pasted
 * beside a digit: if \g is 0.5, then 2\g prints as 20.5. */
static const Macro *macro_to_paste(Paster *paster, Span use, size_t place)
{
    const char *name = expr_parse_name(&paster->reading->expressions, use);
    const Macro *macro = name ? macro_at(&paster->macros, name, place) : NULL;
    if (!macro || assignment_of(paster->reading->options, name))
        return NULL;
    Span before =
             span_trim(span_slice(paster->text, use.place - FLINT_MIN(use.place, 8), use.place)),
         after = span_trim(span_slice(paster->text, span_end(use), use.place + 80));
    bool is_joined = is_digit(*macro->body.text) &&
                     (is_digit(span_last(before)) || span_run(after, DIGIT_SET) > 0);
    bool is_needed = (is_joined || !is_one_factor(macro->body)) &&
                     expr_parse(&paster->reading->expressions, macro->body);
    error_begin(paster->reading->error);
    return is_needed ? macro : NULL;
}

/* `place` is that of the outermost use, at which the macros inside a macro have their meaning. */
static bool paste(Paster *paster, Span text, size_t place, int depth)
{
    Reading *reading = paster->reading;
    const Macro *next = paster->macros.macros, *end = next + paster->macros.count;
    size_t copied = text.place;
    for (Span rest = text; (rest = span_from(rest, span_find(rest, "\\"))).length > 0;) {
        size_t letters = span_run(span_from(rest, 1), LETTER_SET);
        Span use = span_slice(rest, 0, 1 + FLINT_MAX(letters, 1));
        while (next < end && span_end(next->body) <= use.place)
            next++;
        bool is_in_definition = depth == 0 && next < end && next->head.place <= use.place;
        size_t outermost = depth ? place : use.place;
        const Macro *macro = is_in_definition ? NULL : macro_to_paste(paster, use, outermost);
        rest = span_from(rest, use.length);
        if (!macro)
            continue;
        if (depth == MAX_NESTING || paster->splice.count > MAX_PASTES ||
            paster->splice.text.length > MAX_FILE_BYTES)
            return TOO_MUCH(reading, use.place, "this macro expands beyond the limits");
        if (macro != paster->doubted && rival_of(&paster->macros, macro, outermost).text) {
            paster->doubted = macro;
            reading_warn(reading, NULL, "assumed", macro->body.place,
                         "%.40s was taken to be %s, although a group or a condition defines it "
                         "otherwise; --set gives another value",
                         macro->name, excerpt(reading, macro->body));
        }
        splice_add(&paster->splice, &reading->source, copied, use.place, &reading->pool);
        /* A space keeps a command before the text from running into it. */
        if (is_letter(*macro->body.text))
            text_add(&paster->splice.text, " ");
        if (!paste(paster, macro->body, outermost, depth + 1))
            return false;
        copied = rest.place;
    }
    splice_add(&paster->splice, &reading->source, copied, span_end(text), &reading->pool);
    return true;
}

bool paste_macros(Reading *reading, Span text)
{
    Paster paster = {.reading = reading, .macros = find_macros(reading, text), .text = text};
    bool ok = paster.macros.count == 0 || paste(&paster, text, 0, 0);
    splice_finish(&paster.splice, &reading->source, &reading->pool);
    return ok;
}
