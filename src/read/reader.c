#include "read/reader.h"
#include "read/split.h"

extern const Reader TRACE_READER, PROGRAM_READER, JSON_READER, LATEX_READER, PROSE_READER,
    LISTING_READER, SCRIPT_READER, CSV_READER, PRK_READER;
/* The first that recognises a file reads it, unless it then declines. */
static const Reader *const READERS[] = {&PROGRAM_READER, &JSON_READER,    &LATEX_READER,
                                        &PROSE_READER,   &LISTING_READER, &SCRIPT_READER,
                                        &CSV_READER,     &PRK_READER};

/* Comments and header lines hold free text, which says nothing of the format. */
static bool is_free_text(Reading *reading, Signs *signs, Span line)
{
    size_t word = span_run(line, LETTER_SET "_ -");
    if (line.length == 0 || is_one_of(line.text[0], "#%"))
        return true;
    bool is_header = word < line.length && line.text[word] == ':' &&
                     is_header_key(reading, span_slice(line, 0, word));
    signs->header = signs->header || is_header;
    return is_header;
}

static bool has_bare_comma(Span line)
{
    for (size_t i = 0; i + 1 < line.length; i++)
        if (line.text[i] == ',' && line.text[i + 1] != ' ')
            return true;
    return span_starts(line, ",");
}

/* Three words in a row, with no bar or = beside them. */
static bool is_sentence(Span line)
{
    size_t words = 0, letters = 0;
    for (size_t at = 0; at < line.length && words < 3; at++) {
        bool is_inside = is_letter(line.text[at]);
        words += is_inside && ++letters == 2;
        letters = is_inside ? letters : 0;
        words = is_inside || is_one_of(line.text[at], " '-") ? words : 0;
    }
    return words == 3 && !span_has_any(line, "| =");
}

static void look_at(Signs *signs, Span raw)
{
    Span line = span_trim(span_slice(raw, 0, span_find(raw, " #")));
    size_t equals = span_find(line, "=");
    bool is_definition = equals < line.length && equals > 0 && !is_digit(line.text[0]) &&
                         !span_has(span_slice(line, 0, equals), ",");
    bool is_header = span_starts(line, "name,") || span_starts(line, "source,");
    if (span_has(line, "\\begin{") &&
        (is_one_of(*raw.text, "\\$") || !(is_header || is_definition)))
        signs->latex = true;
    signs->matrices =
        signs->matrices ||
        (is_definition && !span_has(line, "\\") &&
         (span_has(span_from(line, equals), "[") || span_has(line, "zeros(") ||
          (span_has(span_slice(line, 0, equals), "[") && span_has(span_from(line, equals), "{"))));
    if (is_definition || is_header)
        return;
    signs->prose = signs->prose || is_sentence(line) || span_starts(line, "```");
    signs->frames = signs->frames || (span_starts(line, "|") && is_rule(line));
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

/* A file may have the wrong extension. If no other reader can take it, the first one's error
 * stands. */
static bool read_by_signs(Reading *reading, const Signs *signs)
{
    prk_error first = {0};
    for (size_t i = 0; i < COUNT_OF(READERS); i++) {
        if (READERS[i]->recognises && !READERS[i]->recognises(signs))
            continue;
        error_begin(reading->error);
        reading->is_declined = false;
        reading->span_count = 0;
        if (READERS[i]->read(reading))
            return true;
        first = first.status == PRK_OK ? *reading->error : first;
        if (!reading->is_declined)
            break;
    }
    *reading->error = first;
    return false;
}

bool read_any(Reading *reading)
{
    Span text = span_trim(whole_source(reading));
    if (text.length == 0)
        return MISREAD(reading, 0, "the file is empty");
    Signs signs = {
        .text = text, .extension = extension_of(reading), .opens_object = looks_like_json(text)};
    /* A trace is mixed with whatever the solver prints, which could look like any format. */
    if (TRACE_READER.recognises(&signs))
        return TRACE_READER.read(reading);
    for (Span rest = whole_source(reading), line;
         !signs.opens_object && span_split(&rest, "\n", &line);)
        if (!is_free_text(reading, &signs, span_trim(line)))
            look_at(&signs, line);
    return read_by_signs(reading, &signs);
}
