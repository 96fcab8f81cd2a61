/* Evaluates a tableau's cells in the smallest ring that holds them all. */
#ifndef SCHEME_VALUES_H
#define SCHEME_VALUES_H

#include "scheme/tableau.h"

#include "number/rounding.h"

/* Fills in the numbers and their radii from the cells. */
bool tableau_evaluate(prk_tableau *tableau);
Real entry_radius(const Precision *precision, const Expr *expr);

#endif
