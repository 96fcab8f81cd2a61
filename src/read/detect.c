/* Tells the formats apart. The content decides, and the extension breaks ties. */
#include "base/files.h"
#include "read/readers.h"

typedef struct {
    bool latex, matrices, bars, separators, tabs;
} Signs;

static size_t word_length(Span line)
{
    size_t length = 0;
    while (length < line.length &&
           (is_letter(line.text[length]) || is_one_of(line.text[length], "_ -")))
        length++;
    return length;
}

/* Comments and header lines hold free text, which says nothing of the format. */
static bool is_free_text(Reading *reading, Span line)
{
    size_t word = word_length(line);
    if (line.length == 0 || is_one_of(line.text[0], "#%"))
        return true;
    return word < line.length && line.text[word] == ':' &&
           is_header_key(reading, span_slice(line, 0, word));
}

static bool has_bare_comma(Span line)
{
    for (size_t i = 0; i + 1 < line.length; i++)
        if (line.text[i] == ',' && line.text[i + 1] != ' ')
            return true;
    return span_starts(line, ",");
}

static void look_at(Signs *signs, Span raw)
{
    Span line = span_trim(span_slice(raw, 0, span_find(raw, " #")));
    size_t equals = span_find(line, "=");
    bool is_definition = equals < line.length && equals > 0 && !is_digit(line.text[0]) &&
                         !span_has(span_slice(line, 0, equals), ",");
    signs->latex = signs->latex || (span_has(line, "\\begin{") && !span_starts(line, "name,") &&
                                    !span_starts(line, "source,") && !is_definition);
    signs->matrices =
        signs->matrices || (is_definition && !span_has(line, "\\") &&
                            (span_has(span_from(line, equals), "[") || span_has(line, "zeros(")));
    if (is_definition || span_starts(line, "name,") || span_starts(line, "source,"))
        return;
    signs->bars = signs->bars || span_has(line, "|");
    signs->separators = signs->separators || span_has(line, ";") || has_bare_comma(line);
    signs->tabs = signs->tabs || span_has(raw, "\t");
}

static bool looks_like_json(Span text)
{
    if (span_starts(text, "["))
        text = span_trim(span_from(text, 1));
    return span_starts(text, "{") && !span_starts(text, "{\\");
}

bool read_any(Reading *reading)
{
    Span text = span_trim(whole_source(reading));
    if (text.length == 0)
        return MISREAD(reading, 0, "the file is empty");
    if (looks_like_json(text))
        return read_json(reading);
    Signs signs = {0};
    for (Span rest = whole_source(reading), line; span_split(&rest, "\n", &line);)
        if (!is_free_text(reading, span_trim(line)))
            look_at(&signs, line);
    const char *extension = path_extension(reading->source.label);
    bool is_sheet = same_ignoring_case(extension, "csv") || same_ignoring_case(extension, "tsv");
    bool is_prk = same_ignoring_case(extension, "prk");
    if (signs.latex ||
        (same_ignoring_case(extension, "tex") && !signs.matrices && span_has(text, "\\")))
        return read_latex(reading);
    bool is_script = same_ignoring_case(extension, "m") || same_ignoring_case(extension, "jl") ||
                     same_ignoring_case(extension, "py");
    if (is_script && !signs.bars && span_has(text, "="))
        return read_matrices(reading);
    if (signs.matrices && !(is_sheet && signs.separators && !span_has(text, "]")))
        return read_matrices(reading);
    if (same_ignoring_case(extension, "json") && !signs.bars &&
        (!signs.separators || span_has(text, "{")))
        return read_json(reading);
    if (signs.bars && !(is_sheet && (signs.separators || signs.tabs)))
        return read_prk(reading);
    return signs.separators || (signs.tabs && !is_prk) || (is_sheet && span_has(text, ","))
               ? read_csv(reading)
               : read_prk(reading);
}
