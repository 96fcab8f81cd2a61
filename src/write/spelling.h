/* A tableau's entries as text, ready for any layout. */
#ifndef WRITE_SPELLING_H
#define WRITE_SPELLING_H

#include "scheme/tableau.h"

typedef struct {
    Pool pool;
    Coefficients shape; /* only for its sizes */
    const char **entries;
    const char **c; /* only for a tableau */
    Syntax syntax;
} Spelling;

typedef struct {
    ExprStyle style;
    int digits;     /* round to this many, if not 0 */
    bool as_double; /* the shortest decimal that reads as the nearest double */
} SpellingRule;

Spelling spell_tableau(const prk_tableau *tableau, SpellingRule rule);
/* Whether the weights of the dense output have a term that does not depend on θ. Most have none. */
bool dense_has_constant(const Spelling *spelling);

#endif
