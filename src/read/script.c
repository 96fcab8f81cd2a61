#include "read/script.h"

#include "base/files.h"
#include "number/scanner.h"

static bool is_python(const Reading *reading, Span code)
{
    const char *extension = path_extension(reading->source.label);
    if (span_has(code, "np.") || span_has(code, "numpy") || span_has(code, "Fraction") ||
        span_has(code, "array("))
        return true;
    if (same_ignoring_case(extension, "m") || same_ignoring_case(extension, "jl") ||
        span_has(code, ";"))
        return false;
    return same_ignoring_case(extension, "py") || span_has(code, "**") ||
           (span_has(code, "],") && !span_has(code, "//"));
}

/* The end of the string that starts here. A ' after a value is a transpose instead. */
static size_t string_end(const char *text, size_t at)
{
    if (text[at] == '\'' && at > 0 && !is_one_of(text[at - 1], " \t\n=(,["))
        return at;
    size_t end = at + 1;
    while (text[end] && text[end] != text[at] && text[end] != '\n')
        end += text[end] == '\\' && text[end + 1] ? 2 : 1;
    return text[end] == text[at] ? end : at;
}

/* The length of a comment or a line continuation that starts here. */
static size_t ignored_length(const char *text)
{
    static const char *const blocks[][2] = {{"%{", "%}"}, {"#=", "=#"}, {"\"\"\"", "\"\"\""}};
    size_t line = strcspn(text, "\n");
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        if (!starts_with(text, blocks[i][0]) || starts_with(text, "#=="))
            continue;
        const char *end = strstr(text + strlen(blocks[i][0]), blocks[i][1]);
        return end ? (size_t)(end - text) + strlen(blocks[i][1]) : strlen(text);
    }
    if (starts_with(text, "...") || starts_with(text, "\\\n"))
        return line + (text[line] == '\n');
    return is_one_of(*text, "%#") ? line : 0;
}

static bool blank_comments(Reading *reading, Draft *draft, char *text)
{
    for (size_t at = 0; at < reading->source.length; at++) {
        bool may_start = is_one_of(text[at], "%#") || starts_with(text + at, "...") ||
                         starts_with(text + at, "\\\n") || starts_with(text + at, "\"\"\"");
        size_t length = may_start ? ignored_length(text + at) : 0;
        if (length > 0 &&
            !draft_take_comment(reading, draft, source_span(&reading->source, at + 1, at + length)))
            return false;
        if (length > 0)
            memset(text + at, ' ', length);
        else if (is_one_of(text[at], "'\""))
            at = string_end(text, at);
    }
    return true;
}

/* A comma ends a statement in MATLAB, unless it stands between the targets of an assignment. */
static Span cut_statement(Span *rest, const char *code)
{
    size_t depth = 0, at = 0;
    bool assigned = false;
    for (; at < rest->length; at++) {
        char c = rest->text[at];
        if (depth == 0 && (c == ';' || c == '\n' || (c == ',' && assigned)))
            break;
        assigned = assigned || (depth == 0 && c == '=');
        if (is_one_of(c, "'\""))
            at = string_end(code, rest->place + at) - rest->place;
        depth += (size_t)is_one_of(c, "([{") - (size_t)(is_one_of(c, ")]}") && depth > 0);
    }
    Span statement = span_trim(span_slice(*rest, 0, at));
    *rest = span_from(*rest, at + 1);
    return statement;
}

static bool take_statement(Reading *reading, Script *script, Span text)
{
    Scanner scanner = {&reading->expressions, text, 0};
    if (scan_sees(&scanner, "if for while switch elif else elseif"))
        return MISREAD(reading, text.place,
                       "prk reads matrices and does not run code; it cannot follow '%s'",
                       excerpt(reading, text));
    if (scan_sees(&scanner, "function def") &&
        is_space(scan_peek(&scanner, *text.text == 'd' ? 3 : 8)))
        return true;
    if (span_starts(text, "const ") || span_starts(text, "local "))
        text = span_trim(span_from(text, strlen("const ")));
    size_t equals = span_find(text, "=");
    Span target = span_trim(span_slice(text, 0, equals)),
         value = span_trim(span_from(text, equals + 1));
    if (equals == text.length || span_starts(value, "symbols(") ||
        scan_sees(&scanner, "print disp fprintf assert"))
        return true;
    const char *name =
        expr_parse_name(&reading->expressions, span_slice(target, 0, span_find(target, ":")));
    if (!name)
        return MISREAD(
            reading, target.place,
            "prk reads matrices and does not run code; write the whole of '%s' as one literal",
            excerpt(reading, target));
    if (script->count == MAX_SYMBOLS)
        return TOO_MUCH(reading, target.place, "more names than the limit of %d", MAX_SYMBOLS);
    for (size_t i = 0; i < script->count; i++)
        if (same(script->statements[i].name, name))
            return MISREAD(reading, target.place,
                           "'%.40s' is assigned twice; a file of matrices holds one scheme", name);
    *POOL_PUSH(&reading->pool, script->statements, script->count) =
        (Statement){name, span_slice(target, 0, span_find(target, ":")), value};
    return true;
}

bool read_script(Reading *reading, Draft *draft, Script *script)
{
    char *code = copy_of_source(reading);
    if (!blank_comments(reading, draft, code))
        return false;
    Span rest = {code, reading->source.length, 0};
    reading->expressions.syntax = is_python(reading, rest) ? SYNTAX_PYTHON : SYNTAX_MATLAB;
    while (rest.length > 0) {
        Span statement = cut_statement(&rest, code);
        if (statement.length > 0 && !take_statement(reading, script, statement))
            return false;
    }
    return true;
}
