#include "read/statements.h"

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

bool blank_comments(Reading *reading, Draft *draft, char *text)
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

/* A comma ends a statement in MATLAB, unless it stands between the targets of an assignment. In
 * Julia, an assignment goes on after a line that ends with an operator. */
Span cut_statement(Span *rest, const char *code)
{
    size_t depth = 0, at = 0;
    bool assigned = false;
    char last = ' ';
    for (; at < rest->length; at++) {
        char c = rest->text[at];
        bool goes_on = assigned && is_one_of(last, "=+-*/");
        if (depth == 0 && (c == ';' || (c == '\n' && !goes_on) || (c == ',' && assigned)))
            break;
        if (!is_space(c))
            last = c;
        assigned = assigned || (depth == 0 && c == '=');
        if (is_one_of(c, "'\""))
            at = string_end(code, rest->place + at) - rest->place;
        depth += (size_t)is_one_of(c, "([{") - (size_t)(is_one_of(c, ")]}") && depth > 0);
    }
    Span statement = span_trim(span_slice(*rest, 0, at));
    *rest = span_from(*rest, at + 1);
    return statement;
}
