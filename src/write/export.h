/* What a writer is. It takes the entries as they are spelt for its language. */
#ifndef WRITE_EXPORT_H
#define WRITE_EXPORT_H

#include "write/spelling.h"

typedef struct {
    const char *key, *value;
} HeaderLine;

typedef struct {
    Text *out;
    const prk_tableau *tableau;
    const Spelling *spelling;
    SpellingRule rule;
    bool quotients;                     /* no rounding was asked for, though C needs it */
    HeaderLine header[CLAIM_KINDS + 4]; /* name, source, rates, claims and unknowns */
    size_t header_count;
} Export;

typedef struct {
    const char *name;
    void (*write)(const Export *job);
    ExprStyle style;
} Format;

/* One row of all the parts, with the separator before each entry. */
void write_cells(Text *out, const Spelling *spelling, int row, const char *separator,
                 void (*add_entry)(Text *out, const char *entry));

/* The header as comments that the readers take back. */
void write_header_comments(const Export *job, const char *mark);

/* Whether the symbol is a constant that entries refer to by name. */
static inline bool is_kept_constant(const Export *job, const Symbol *symbol)
{
    return symbol->definition && job->rule.style.keep_constants;
}

#endif
