#include "base/source.h"

enum { LINE_BLOCK = 1024 };

static int count_lines(const Source *source, size_t begin, size_t end)
{
    int count = 0;
    for (size_t at = begin; at < end && at < source->length; at++)
        count += source->text[at] == '\n';
    return count;
}

void source_index_lines(Source *source, Pool *pool)
{
    int *before = pool_allocate(pool, source->length / LINE_BLOCK + 1, sizeof *before);
    for (size_t block = 1; block <= source->length / LINE_BLOCK; block++)
        before[block] =
            before[block - 1] + count_lines(source, (block - 1) * LINE_BLOCK, block * LINE_BLOCK);
    source->lines_before = before;
}

/* Also turns the place into one in that file. */
static const Source *file_at(const Source *source, size_t *place)
{
    if (source->is_generated)
        *place = NO_PLACE;
    if (source->piece_count == 0 || *place == NO_PLACE)
        return source;
    const SourcePiece *piece = &source->pieces[source->piece_count - 1];
    while (piece->place > *place)
        piece--;
    *place = *place - piece->place + piece->offset;
    return file_at(piece->file, place);
}

void splice_add(Splice *splice, const Source *from, size_t begin, size_t end, Pool *pool)
{
    Source *file = pool_allocate(pool, 1, sizeof *file);
    *file = *from;
    *POOL_PUSH(pool, splice->pieces, splice->count) =
        (SourcePiece){splice->text.length, file, begin};
    text_add_bytes(&splice->text, from->text + begin, end - begin);
}

void splice_finish(Splice *splice, Source *source, Pool *pool)
{
    if (splice->count > 1) {
        *source = (Source){.label = source->label,
                           .length = splice->text.length,
                           .pieces = splice->pieces,
                           .piece_count = splice->count};
        source->text = text_into_pool(&splice->text, pool);
    }
    text_clear(&splice->text);
}

const char *source_label(const Source *source, size_t place)
{
    return file_at(source, &place)->label;
}

int source_line(const Source *source, size_t place)
{
    source = file_at(source, &place);
    if (place == NO_PLACE)
        return 0;
    size_t block =
        source->lines_before ? (place < source->length ? place : source->length) / LINE_BLOCK : 0;
    return 1 + (block ? source->lines_before[block] : 0) +
           count_lines(source, block * LINE_BLOCK, place);
}

static int source_column(const Source *source, size_t place)
{
    int column = 1;
    for (size_t at = place < source->length ? place : source->length;
         at > 0 && source->text[at - 1] != '\n'; at--)
        column += ((unsigned char)source->text[at - 1] & 0xC0) != 0x80;
    return column;
}

void source_error(const Source *source, size_t place, prk_error *error, prk_status status,
                  const char *format, ...)
{
    Text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    source = file_at(source, &place);
    if (place == NO_PLACE)
        error_set(error, status, "%s: %s", source->label, cause.data);
    else
        error_set(error, status, "%s:%d:%d: %s", source->label, source_line(source, place),
                  source_column(source, place), cause.data);
    text_clear(&cause);
}

Span source_span(const Source *source, size_t begin, size_t end)
{
    return (Span){source->text + begin, end - begin, begin};
}

Span span_of(const char *string)
{
    return (Span){string, strlen(string), NO_PLACE};
}

Span span_slice(Span span, size_t begin, size_t end)
{
    end = end < span.length ? end : span.length;
    begin = begin < end ? begin : end;
    return (Span){span.text + begin, end - begin,
                  span.place == NO_PLACE ? NO_PLACE : span.place + begin};
}

Span span_from(Span span, size_t begin)
{
    return span_slice(span, begin, span.length);
}

Span span_trim(Span span)
{
    size_t begin = 0, end = span.length;
    while (begin < end && is_space(span.text[begin]))
        begin++;
    while (end > begin && is_space(span.text[end - 1]))
        end--;
    return span_slice(span, begin, end);
}

bool span_starts(Span span, const char *prefix)
{
    for (size_t i = 0; prefix[i]; i++)
        if (i >= span.length || span.text[i] != prefix[i])
            return false;
    return true;
}

bool span_is(Span span, const char *string)
{
    return span_starts(span, string) && span.length == strlen(string);
}

bool span_same(Span x, Span y)
{
    return x.length == y.length && (x.length == 0 || memcmp(x.text, y.text, x.length) == 0);
}

size_t span_find(Span span, const char *needle)
{
    for (size_t at = 0; at < span.length; at++) {
        const char *first = memchr(span.text + at, *needle, span.length - at);
        if (!first)
            break;
        at = (size_t)(first - span.text);
        if (span_starts(span_from(span, at), needle))
            return at;
    }
    return span.length;
}

bool span_has(Span span, const char *needle)
{
    return span_find(span, needle) < span.length;
}

size_t span_find_any(Span span, const char *needles)
{
    size_t first = span.length;
    const char *word;
    FOR_EACH_WORD(word, length, needles) {
        char needle[32] = "";
        for (size_t at = 0; at < length && at + 1 < sizeof needle; at++)
            needle[at] = (char)(word[at] == '~' ? ' ' : word[at]);
        size_t found = span_find(span_slice(span, 0, first + length), needle);
        first = found < first ? found : first;
    }
    return first;
}

bool span_has_any(Span span, const char *needles)
{
    return span_find_any(span, needles) < span.length;
}

size_t span_run(Span span, const char *set)
{
    size_t length = 0;
    while (length < span.length && is_one_of(span.text[length], set))
        length++;
    return length;
}

char span_last(Span span)
{
    return (char)(span.length > 0 ? span.text[span.length - 1] : '\0');
}

size_t span_end(Span span)
{
    return span.place + span.length;
}

bool span_split(Span *rest, const char *separator, Span *piece)
{
    if (!rest->text)
        return false;
    size_t end = span_find(*rest, separator);
    *piece = span_slice(*rest, 0, end);
    *rest = end < rest->length ? span_from(*rest, end + strlen(separator)) : (Span){0};
    return true;
}

size_t span_closing_bracket(Span span)
{
    size_t depth = 0;
    for (size_t at = 0; at < span.length; at++) {
        if (is_one_of(span.text[at], "([{"))
            depth++;
        if (is_one_of(span.text[at], ")]}") && --depth == 0)
            return at;
    }
    return span.length;
}

const char *span_excerpt(Span span, Pool *pool)
{
    enum { LONGEST = 40 };
    if (span.length <= LONGEST)
        return clean_line(pool, span.text, span.length);
    return pool_printf(pool, "%s...", clean_line(pool, span.text, utf8_prefix(span.text, LONGEST)));
}

bool span_get_int(Span span, int least, int most, int *value)
{
    long long number = 0;
    span = span_trim(span);
    for (size_t i = 0; i < span.length; i++) {
        if (!is_digit(span.text[i]) || number > most)
            return false;
        number = 10 * number + (span.text[i] - '0');
    }
    if (span.length == 0 || number < least || number > most)
        return false;
    *value = (int)number;
    return true;
}
