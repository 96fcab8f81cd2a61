/* The forms in which codes store a Runge-Kutta method, and the tableaux that they amount to. */
#ifndef SCHEME_STORAGE_H
#define SCHEME_STORAGE_H

#include "scheme/entries.h"

/* Brings a form's draft into its one shape: c apart from the arrays, no row 0, no time of the
 * result, and a staircase allowed. */
bool storage_prepare(Reading *reading, Draft *draft);

/* The Butcher tableau, which takes over the form. NULL after an error. */
prk_tableau *storage_tableau(prk_tableau *form);

/* The work of `to_tableau`. */
double storage_cost(const Coefficients *form);

/* The entries of the Butcher tableau: the same ones, unless they are of a form. */
Entries butcher_entries(const Entries *own);
void butcher_entries_clear(Entries *butcher, const Entries *own);

#endif
