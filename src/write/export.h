/* What a writer is. It takes the entries as they are spelt for its language. */
#ifndef WRITE_EXPORT_H
#define WRITE_EXPORT_H

#include "write/table.h"

typedef struct {
    const char *key, *value;
} HeaderLine;

typedef struct {
    Text *out;
    const prk_tableau *tableau;
    const Spelling *spelling;
    Table table;
    SpellingRule rule;
    bool quotients;                     /* no rounding was asked for, though C needs it */
    HeaderLine header[CLAIM_KINDS + 5]; /* name, source, type, rates, claims and unknowns */
    size_t header_count;
} Export;

typedef struct {
    const char *name;
    void (*write)(const Export *job);
    ExprStyle style;
} Format;

/* The header as comments that the readers take back. */
void write_header_comments(const Export *job, const char *mark);

/* Whether the symbol is a constant that entries refer to by name. */
static inline bool is_kept_constant(const Export *job, const Symbol *symbol)
{
    return symbol->definition && job->rule.style.keep_constants;
}

#endif
