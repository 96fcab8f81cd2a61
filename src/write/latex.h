/* Writes a tableau as a LaTeX array. */
#ifndef WRITE_LATEX_H
#define WRITE_LATEX_H

#include "write/spelling.h"

void write_latex_array(Text *out, const Spelling *spelling);

#endif
