/* Writes a tableau as a LaTeX array. */
#ifndef WRITE_LATEX_H
#define WRITE_LATEX_H

#include "write/table.h"

void write_latex_array(Text *out, const Table *table);

#endif
