/* A tableau's equations as input for SymPy or Mathematica. The scheme's name is left out: it is
 * the user's text, and has no business in code. */
#ifndef REPORT_ALGEBRA_SYSTEM_H
#define REPORT_ALGEBRA_SYSTEM_H

#include "design/conditions.h"

/* The equations for SymPy or Mathematica. */
void write_for_algebra_system(Text *out, const prk_conditions *conditions, Syntax syntax);

#endif
