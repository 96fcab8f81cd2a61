/* What a reader is. It finds the cells of one format, and keeps a draft for every scheme. */
#ifndef READ_READER_H
#define READ_READER_H

#include "base/files.h"
#include "scheme/draft.h"

#define MARKUP_EXTENSIONS "md markdown rst qmd rmd myst"

/* What a first look at a file shows of its format. */
typedef struct {
    Span text;
    const char *extension; /* in lower case */
    bool opens_object;     /* it starts as JSON does; its lines are then not looked at */
    bool latex, matrices, bars, separators, tabs;
    bool prose, header, frames; /* a sentence; a line such as "order: 2"; a rule such as |---| */
} Signs;

typedef struct {
    bool (*recognises)(const Signs *signs); /* NULL takes anything */
    bool (*read)(Reading *reading);
} Reader;

/* Tells the format from the content, or else the extension, and runs its reader. */
bool read_any(Reading *reading);

static inline bool is_named_as_sheet(const Signs *signs)
{
    return same(signs->extension, "csv") || same(signs->extension, "tsv");
}

static inline const char *extension_of(Reading *reading)
{
    return standard_key(span_of(path_extension(reading->source.label)), &reading->pool);
}

static inline bool is_markup(Reading *reading)
{
    return is_among(extension_of(reading), MARKUP_EXTENSIONS);
}

static inline Span whole_source(const Reading *reading)
{
    return source_span(&reading->source, 0, reading->source.length);
}

#endif
