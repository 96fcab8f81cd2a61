/* Ties the names in a draft to their constants and unknowns. */
#ifndef SCHEME_NAMES_H
#define SCHEME_NAMES_H

#include "scheme/draft.h"

/* What --set gives the name, or NULL. */
const Assignment *assignment_of(const prk_options *options, const char *name);
/* Steps through the entries of a draft that are not zero, from {draft}. */
typedef struct {
    const Draft *draft;
    size_t next_row;
    CellRow rest;
} DraftCursor;
/* NULL at the end. */
Expr *next_entry(DraftCursor *cursor);

/* Applies --set, and ties each name in the draft to its symbol. */
bool draft_resolve(Reading *reading, Draft *draft);
/* The first name in the draft's entries that neither it nor --set defines, or NULL. */
const Expr *draft_first_undefined(const Reading *reading, const Draft *draft);
const Expr *first_undefined(const Reading *reading, const Draft *draft, const Expr *expr);

#endif
