#include "read/detect.h"
#include "base/files.h"
#include "read/reader.h"

extern const Reader PROGRAM_READER, JSON_READER, LATEX_READER, LISTING_READER, SCRIPT_READER,
    CSV_READER, PRK_READER;
/* The first that recognises a file reads it, unless it then declines. The last one takes anything.
 */
static const Reader *const READERS[] = {&PROGRAM_READER, &JSON_READER,   &LATEX_READER,
                                        &LISTING_READER, &SCRIPT_READER, &CSV_READER,
                                        &PRK_READER};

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
        signs->matrices ||
        (is_definition && !span_has(line, "\\") &&
         (span_has(span_from(line, equals), "[") || span_has(line, "zeros(") ||
          (span_has(span_slice(line, 0, equals), "[") && span_has(span_from(line, equals), "{"))));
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

/* A file may have the wrong extension. If no other reader can take it, the first one's error
 * stands. */
static bool read_by_signs(Reading *reading, const Signs *signs)
{
    prk_error first = {0};
    for (size_t i = 0; i < COUNT_OF(READERS); i++) {
        if (!READERS[i]->recognises(signs))
            continue;
        error_begin(reading->error);
        reading->is_declined = false;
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
    for (Span rest = whole_source(reading), line;
         !signs.opens_object && span_split(&rest, "\n", &line);)
        if (!is_free_text(reading, span_trim(line)))
            look_at(&signs, line);

    return read_by_signs(reading, &signs);
}
