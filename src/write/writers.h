/* The writers. Each takes the entries as they are spelt for its language. */
#ifndef WRITE_WRITERS_H
#define WRITE_WRITERS_H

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

void write_prk(const Export *job);
void write_json(const Export *job);
void write_latex(const Export *job);
void write_csv(const Export *job);
void write_c(const Export *job);
void write_script(const Export *job); /* Python, Julia or MATLAB, by the rule's syntax */

/* "key: value" as .prk has it. */
void write_prk_header(Text *out, const char *key, const char *value);

/* The tableau alone, as in a .prk file and as a LaTeX array. */
void write_prk_grid(Text *out, const Spelling *spelling);
void write_latex_array(Text *out, const Spelling *spelling);

/* The header as comments that the readers take back. */
void write_header_comments(const Export *job, const char *mark);

/* One line of Python for each unknown. */
void write_sympy_symbols(Text *out, const Unknowns *unknowns, ExprStyle style);

/* One CSV cell of text. A spreadsheet will not take it for a formula. */
void csv_add_text(Text *out, const char *text);

/* Whether the symbol is a constant that entries refer to by name. */
static inline bool is_kept_constant(const Export *job, const Symbol *symbol)
{
    return symbol->definition && job->rule.style.keep_constants;
}

#endif
