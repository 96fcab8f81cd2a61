/* The names that documents give to arrays, rows and entries, such as \hat{b}^T or a_{21}. */
#ifndef READ_DOCUMENT_NOTATION_H
#define READ_DOCUMENT_NOTATION_H

#include "base/source.h"
#include "read/vocabulary.h"

enum { LONGEST_NOTATION = 64, NOTATION_BYTES = 16 };

/* Fonts and brackets are left out. */
typedef struct {
    char base[NOTATION_BYTES], below[NOTATION_BYTES], above[NOTATION_BYTES];
    char accent; /* ^, ~, - or *; else 0 */
    bool is_transposed;
} Notation;

/* False unless the whole text is one such name. */
bool notation_parse(Span text, Notation *name);
/* For a label before a row of weights: ROLE_B, ROLE_BHAT, ROLE_ERROR or ROLE_NONE. */
Role role_of_label(Span label);
/* The name that stands alone before the = at this place, and is not the end of a longer formula. */
bool notation_before(Span text, size_t equals, Notation *name, size_t *place);
/* For a coupling matrix such as \Gamma^{(1)} or W0: 'W' or 'G', and its power. Else 0. */
char notation_coupling(const Notation *name, int *power);

#endif
