/* A decoded input file, and errors that name a place in it. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/error.h"

/* Places are byte offsets into the text. */
#define NO_PLACE SIZE_MAX

/* From `place` on, a text that was put together follows `file`, from `offset` on. */
typedef struct {
    size_t place;
    const struct Source *file;
    size_t offset;
} SourcePiece;

typedef struct Source {
    const char *label;
    const char *text; /* UTF-8, with \n line ends and a final NUL */
    size_t length;
    const int *lines_before;   /* optional: the line ends before each block of the text */
    const SourcePiece *pieces; /* if it includes other files */
    size_t piece_count;
    bool is_generated; /* no user has seen the text, so its places are not shown */
} Source;

/* A stretch of characters, and where it stands in the source. */
typedef struct {
    const char *text;
    size_t length, place;
} Span;

/* A text that is being put together from stretches of sources. */
typedef struct {
    Text text;
    SourcePiece *pieces;
    size_t count;
} Splice;

void splice_add(Splice *splice, const Source *from, size_t begin, size_t end, Pool *pool);
/* Makes the text the source, unless it is one stretch or none. */
void splice_finish(Splice *splice, Source *source, Pool *pool);

/* Makes source_line quick for long texts. */
void source_index_lines(Source *source, Pool *pool);
/* The file that holds the place, which may be an included one. */
const char *source_label(const Source *source, size_t place);
/* In that file, from 1; 0 for NO_PLACE. */
int source_line(const Source *source, size_t place);

void source_error(const Source *source, size_t place, prk_error *error, prk_status status,
                  const char *format, ...) PRINTF_LIKE(5, 6);

/* Both are false, like FAIL. */
#define BAD_INPUT(source, place, error, ...)                                                       \
    (source_error(source, place, error, PRK_ERROR_INPUT, __VA_ARGS__), false)
#define OVER_LIMIT(source, place, error, ...)                                                      \
    (source_error(source, place, error, PRK_ERROR_LIMIT, __VA_ARGS__), false)

Span source_span(const Source *source, size_t begin, size_t end);
Span span_of(const char *string);
Span span_slice(Span span, size_t begin, size_t end);
Span span_from(Span span, size_t begin);
Span span_trim(Span span);
bool span_is(Span span, const char *string);
bool span_same(Span x, Span y);
bool span_starts(Span span, const char *prefix);

/* The offset of `needle`, or the span's length. */
size_t span_find(Span span, const char *needle);
bool span_has(Span span, const char *needle);
/* The same for the first of a list of short words, in which ~ stands for a space. */
size_t span_find_any(Span span, const char *needles);
bool span_has_any(Span span, const char *needles);

/* How many characters at the start are in the set, as strspn counts. */
size_t span_run(Span span, const char *set);
#define DIGIT_SET "0123456789"
#define LETTER_SET "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
/* The last character, or NUL. */
char span_last(Span span);
/* The place after it. */
size_t span_end(Span span);

/* Cuts off and returns what comes before the next separator. False once nothing is left. */
bool span_split(Span *rest, const char *separator, Span *piece);

/* The offset of the bracket that closes the one at the start of the span, or its length. */
size_t span_closing_bracket(Span span);

/* The start of the span, short enough for a message. */
const char *span_excerpt(Span span, Pool *pool);

/* False unless the span is a whole number from `least` to `most`. */
bool span_get_int(Span span, int least, int most, int *value);

#endif
