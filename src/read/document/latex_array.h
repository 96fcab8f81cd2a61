/* The arrays, tabulars and matrices of LaTeX. */
#ifndef READ_DOCUMENT_LATEX_ARRAY_H
#define READ_DOCUMENT_LATEX_ARRAY_H

#include "read/document/printed.h"

/* The braced argument at the start of `rest`, which is cut off. False if there is none. */
bool cut_argument(Span *rest, char opener, Span *argument);
/* Adds each that has no other inside it, in the order of the text. */
bool find_latex_arrays(Reading *reading, Span text, PrintedList *list);

#endif
