/* The readers. Each finds the cells of one format, and keeps a draft for every scheme. */
#ifndef READ_READERS_H
#define READ_READERS_H

#include "tableau/draft.h"

/* Turns bytes in any common encoding into the reading's source text. */
bool decode_source(Reading *reading, const char *bytes, size_t size);

/* Tells the format from the content and the label's extension, and runs its reader. */
bool read_any(Reading *reading);

bool read_prk(Reading *reading);
bool read_json(Reading *reading);
bool read_csv(Reading *reading);
bool read_latex(Reading *reading);
bool read_matrices(Reading *reading);

static inline Span whole_source(const Reading *reading)
{
    return source_span(&reading->source, 0, reading->source.length);
}

/* A copy with the same places, in which a reader may blank out comments. */
static inline char *copy_of_source(Reading *reading)
{
    return pool_copy_bytes(&reading->pool, reading->source.text, reading->source.length);
}

/* Cuts the next entry off a row in which spaces separate entries, by MATLAB's rules: a sign with a
 * space before it and none after it starts an entry. The entry is empty at the end of the row.
 * With `cautious`, a minus that could be a sign or a difference is an error. */
bool cut_entry(Reading *reading, Span *row, Span *entry, bool cautious);

#define CANNOT_FOLLOW(reading, span)                                                               \
    MISREAD(reading, (span).place,                                                                 \
            "prk reads matrices and does not run code; it cannot follow '%s'",                     \
            excerpt(reading, span))

/* Cuts off the text before the first of the separators that stands outside brackets. */
bool cut_outside_brackets(Span *rest, const char *separators, Span *piece);

/* The text between quotes, with doubled quotes made single; other text as it is. */
Span unquote(Reading *reading, Span text, char quote);

#endif
