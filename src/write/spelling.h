/* A tableau's entries as text, ready for any layout. */
#ifndef WRITE_SPELLING_H
#define WRITE_SPELLING_H

#include "scheme/tableau.h"

typedef struct {
    Pool pool;
    Coefficients shape; /* only for its sizes */
    const char **entries;
    const char **c; /* only for a tableau or a storage form */
    bool is_c_given;
    Syntax syntax;
} Spelling;

typedef struct {
    ExprStyle style;
    int digits;     /* round to this many, if not 0 */
    bool as_double; /* the shortest decimal that reads as the nearest double */
} SpellingRule;

/* The entries are those that were written: a storage form's own. */
Spelling spell_tableau(const prk_tableau *tableau, SpellingRule rule);
/* The digits to round to on a page with room for `room`, or 0 to leave the entries as they are. */
int digits_shown(const prk_tableau *tableau, int room);
/* Whether c stands beside the arrays, and is not one of them. */
bool has_column_c(const Spelling *spelling);
/* Whether the weights of the dense output have a term that does not depend on θ. Most have none. */
bool dense_has_constant(const Spelling *spelling);

#endif
