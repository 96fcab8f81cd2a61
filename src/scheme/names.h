/* Ties the names in a draft to their constants and unknowns. */
#ifndef SCHEME_NAMES_H
#define SCHEME_NAMES_H

#include "scheme/draft.h"

/* What --set gives the name, or NULL. */
const Assignment *assignment_of(const prk_options *options, const char *name);
/* Visits every row until `visit` returns an expression. */
const Expr *search_rows(const Draft *draft, const Expr *(*visit)(const CellRow *, void *),
                        void *context);
/* Applies --set, and ties each name in the draft to its symbol. */
bool draft_resolve(Reading *reading, Draft *draft);
/* The first name in the draft's entries that neither it nor --set defines, or NULL. */
const Expr *draft_first_undefined(const Reading *reading, const Draft *draft);
const Expr *first_undefined(const Reading *reading, const Draft *draft, const Expr *expr);

#endif
