#include "read/document/cues.h"
#include "number/scanner.h"
#include "read/split.h"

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

/* Up to `reach` bytes before the place, from the last of the marks on. */
static Span text_before(Span text, size_t place, size_t reach, const char *marks)
{
    Span before = span_slice(text, place - FLINT_MIN(place, reach), place);
    while (span_has_any(before, marks))
        before = span_from(before, span_find_any(before, marks) + 1);
    return before;
}

/* Up to `reach` bytes after the place, as far as the first of the marks. */
static Span text_after(Span text, size_t place, size_t reach, const char *marks)
{
    Span after = span_slice(text, place, place + reach);
    return span_slice(after, 0, span_find_any(after, marks));
}

/* A label belongs to the table if no formula, table or paragraph ends or starts between them. */
const char *find_label(Reading *reading, Span text, size_t from, Span table)
{
    enum { NEARBY = 1500 };
    Span before = text_before(text, table.place, FLINT_MIN(table.place - from, NEARBY), BOUNDARIES),
         after = text_after(text, span_end(table), NEARBY, BOUNDARIES);
    const char *name = label_in(reading, before, true);
    return name ? name : label_in(reading, after, false);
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
    bool is_underlined = line.length > 2 && next.length >= line.length && is_letter(*line.text) &&
                         is_one_of(*next.text, "=-^~\"") &&
                         span_run(next, (char[]){*next.text, 0}) == next.length;
    return is_underlined ? line : (Span){0};
}

const char *find_title(Reading *reading, Span text)
{
    Span found = {0}, line = {"", 0, 0};
    bool is_code = false;
    for (Span next; span_split(&text, "\n", &next); line = span_trim(next)) {
        if (span_starts(line, "```"))
            is_code = span_has_any(line, "code python");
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
    Span before = text_before(text, table.place, BEFORE, "\\end{array \\end{tabular section{ \n#"),
         after = text_after(text, span_end(table), AFTER, "\n\n");
    const char *word;
    FOR_EACH_WORD(word, length, words)
        if (has_word(before, word, length) || has_word(after, word, length) ||
            has_word(span_slice(table, 0, LONGEST), word, length))
            return pool_copy_bytes(&reading->pool, word, strcspn(word, "~ "));
    return NULL;
}
