/* A scheme that has been read: its numbers, and the text that they came from. */
#ifndef TABLEAU_TABLEAU_H
#define TABLEAU_TABLEAU_H

#include "number/rounding.h"
#include "tableau/coefficients.h"
#include "tableau/draft.h"

#include <prk/tableau.h>

struct prk_tableau {
    Reading *reading;
    bool owns_reading;
    const Draft *draft; /* the header, the names and the column c */
    const char *name;

    Field *field;
    Unknowns *unknowns; /* NULL unless an entry depends on one */
    Coefficients written;
    Cell *cells; /* in the layout of the coefficients, as are the radii */

    Precision precision;
    long double *radii; /* how far an entry may be from what was meant; NULL if none is rounded */
    bool approximated;  /* some entry has no exact form, and `written` holds 110 digits of it */
};

/* Checks and evaluates a draft. NULL after an error. */
prk_tableau *tableau_assemble(Reading *reading, Draft *draft);

/* For a tableau whose text no user has seen. */
void tableau_forget_places(prk_tableau *tableau);

/* The bits for balls, well beyond the digits of the entries. */
slong tableau_ball_precision(const prk_tableau *tableau);

/* For questions that need numbers. */
bool tableau_require_numbers(const prk_tableau *tableau, prk_error *error);
bool tableau_require_explicit(const prk_tableau *tableau, const char *what, prk_error *error);

/* From names.c: applies --set, and ties each name in the draft to its symbol. */
bool draft_resolve(Reading *reading, Draft *draft);

/* The first name in the draft's entries that neither it nor --set defines, or NULL. */
const Expr *draft_first_undefined(const Reading *reading, const Draft *draft);
const Expr *first_undefined(const Reading *reading, const Draft *draft, const Expr *expr);

/* From values.c: fills in the numbers and their radii from the cells. */
bool tableau_evaluate(prk_tableau *tableau);
long double entry_radius(const Precision *precision, const Expr *expr);

#endif
