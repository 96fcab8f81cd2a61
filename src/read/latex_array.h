/* One LaTeX array as a grid. */
#ifndef READ_LATEX_ARRAY_H
#define READ_LATEX_ARRAY_H

#include "read/grid.h"

/* The braced argument at the start of `rest`, which is cut off. False if there is none. */
bool cut_argument(Span *rest, char opener, Span *argument);
/* Splits what follows \begin{array} into a grid. Its stage_lines is 0 if it has no inner rule or
 * no inner bar, or if it is too large to be a tableau. */
void array_to_grid(Reading *reading, Span body, Grid *grid);

#endif
