/* Finds the values that a manuscript gives to the names in an array. */
#ifndef READ_DOCUMENT_LATEX_NAMES_H
#define READ_DOCUMENT_LATEX_NAMES_H

#include "read/document/macros.h"

/* Gives each name in the draft the value that the manuscript gives it: as a macro anywhere, or as
 * "name = value" in the text that is most closely tied to the array. It is an error if a name has
 * none. */
void define_from_manuscript(Reading *reading, Draft *draft, const Macros *macros, Span manuscript,
                            Span array);
/* The value at the start of the text, up to the end of its formula or clause, or `by_line`. */
Span value_after(Span text, bool by_line);

#endif
