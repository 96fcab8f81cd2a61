#include "read/document/cues.h"
#include "number/scanner.h"
#include "read/document/latex_array.h"

bool only_spacing(Span gap)
{
    ExprReader reader = {.syntax = SYNTAX_LATEX};
    Scanner scanner = {&reader, gap, 0};
    size_t dollars = 0;
    for (size_t at = 0; at < gap.length; at++)
        dollars += gap.text[at] == '$';
    do
        scan_space(&scanner);
    while (scan_accept(&scanner, ", ; &"));
    return scanner.rest.length == 0 && dollars == 0;
}

static const char *label_in(Reading *reading, Span text, bool take_last)
{
    const char *name = NULL;
    for (Span label; (take_last || !name) && span_has(text, "\\label");) {
        text = span_from(text, span_find(text, "\\label") + strlen("\\label"));
        if (!cut_argument(&text, '{', &label) || label.length > MAX_NAME_BYTES)
            continue;
        size_t colon = span_find(label, ":");
        name = label_text(reading, colon + 1 < label.length ? span_from(label, colon + 1) : label);
    }
    return name && *name ? name : NULL;
}

static size_t first_boundary(Span text)
{
    static const char *const marks[] = {"\\end{equation",
                                        "\\end{align",
                                        "\\end{gather",
                                        "\\end{eqnarray",
                                        "\\end{table",
                                        "\\end{displaymath",
                                        "\\eeq",
                                        "\\]",
                                        "$$",
                                        "\n\n",
                                        "\\section",
                                        "\\subsection",
                                        "\\begin{equation",
                                        "\\begin{table}"};
    size_t first = text.length;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        first = span_find(span_slice(text, 0, first), marks[i]);
    return first;
}

/* A label belongs to the table if no formula, table or paragraph ends or starts between them. */
const char *find_label(Reading *reading, Span text, size_t from, Span table)
{
    enum { NEARBY = 1500 };
    size_t end = table.place + table.length;
    Span before = span_slice(text, FLINT_MAX(from, table.place > NEARBY ? table.place - NEARBY : 0),
                             table.place);
    Span after = span_slice(text, end, end + NEARBY);
    while (first_boundary(before) < before.length)
        before = span_from(before, first_boundary(before) + 1);
    const char *name = label_in(reading, before, true);
    return name ? name : label_in(reading, span_slice(after, 0, first_boundary(after)), false);
}

bool is_one_display(Span gap)
{
    return gap.length < 400 && first_boundary(gap) == gap.length && !span_has(gap, "\\caption");
}

static Span title_in(Span line, Span next)
{
    Scanner scanner = {.rest = line};
    size_t colons = span_find(line, ":: ");
    if (scan_accept(&scanner, ":label: :name: ###### ##### #### ### ## #"))
        return span_starts(scanner.rest, " ") ? scanner.rest : (Span){0};
    if (span_starts(line, ".. _"))
        return span_slice(line, strlen(".. _"), line.length - 1);
    /* The description of an object, such as ".. c:enumerator:: NAME". */
    if (span_starts(line, ".. ") && colons < line.length && span_find(line, ":") < colons)
        return span_from(line, colons + strlen(":: "));
    bool is_underlined = line.length > 2 && next.length >= line.length && is_letter(*line.text);
    for (size_t at = 0; is_underlined && at < next.length; at++)
        is_underlined = is_one_of(*next.text, "=-^~\"") && next.text[at] == *next.text;
    return is_underlined ? line : (Span){0};
}

const char *find_title(Reading *reading, Span text)
{
    Span found = {0}, line = {"", 0, 0};
    bool is_code = false;
    for (Span next; span_split(&text, "\n", &next); line = span_trim(next)) {
        if (span_starts(line, "```"))
            is_code = span_has(line, "code") || span_has(line, "python");
        Span title = is_code ? (Span){0} : title_in(line, span_trim(next));
        if (title.length > 0 && title.length <= MAX_NAME_BYTES)
            found = span_trim(title);
    }
    return found.length ? label_text(reading, found) : NULL;
}

static bool has_word(Span text, const char *word, size_t length)
{
    for (size_t at = 0; at + length <= text.length; at++) {
        size_t n = 0;
        while (n < length && (lower_case(text.text[at + n]) == word[n] ||
                              (word[n] == '~' && is_space(text.text[at + n]))))
            n++;
        if (n == length &&
            (at == 0 || !(is_letter(text.text[at - 1]) || text.text[at - 1] == '\\')) &&
            (at + n == text.length || !is_letter(text.text[at + n])))
            return true;
    }
    return false;
}

const char *word_near(Reading *reading, Span text, Span table, const char *words)
{
    enum { BEFORE = 400, AFTER = 250, LONGEST = 20000 };
    static const char *const ends[] = {"\\end{array", "\\end{tabular", "section{", "\n#"};
    size_t end = table.place + table.length;
    Span before = span_slice(text, table.place > BEFORE ? table.place - BEFORE : 0, table.place);
    Span after = span_slice(text, end, end + AFTER);
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        while (span_has(before, ends[i]))
            before = span_from(before, span_find(before, ends[i]) + 1);
    after = span_slice(after, 0, span_find(after, "\n\n"));
    const char *word;
    FOR_EACH_WORD(word, length, words)
    if (has_word(before, word, length) || has_word(after, word, length) ||
        has_word(span_slice(table, 0, LONGEST), word, length))
        return pool_copy_bytes(&reading->pool, word, strcspn(word, "~ "));
    return NULL;
}
