/* Writes arrays for Python, Julia and MATLAB. Users' text goes only into comments of one line. */
#ifndef WRITE_SCRIPT_H
#define WRITE_SCRIPT_H

#include "number/expr.h"
#include "number/ring.h"

/* One line of Python for each unknown. */
void write_sympy_symbols(Text *out, const Unknowns *unknowns, ExprStyle style);

#endif
