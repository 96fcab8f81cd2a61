/* A tableau's entries as text, ready for any layout. */
#ifndef WRITE_SPELLING_H
#define WRITE_SPELLING_H

#include "scheme/tableau.h"

typedef struct {
    Pool pool;
    Coefficients shape; /* only for its sizes */
    const char **entries, **c;
} Spelling;

typedef struct {
    ExprStyle style;
    int digits;     /* round to this many, if not 0 */
    bool as_double; /* the shortest decimal that reads as the nearest double */
} SpellingRule;

Spelling spell_tableau(const prk_tableau *tableau, SpellingRule rule);

static inline const char *spelt(const Spelling *spelling, int part, int row, int column)
{
    return spelling->entries[entry_index(&spelling->shape, part, row, column)];
}

#endif
