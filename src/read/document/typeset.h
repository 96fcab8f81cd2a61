/* The text of a manuscript: what it hides, and the files that it includes. */
#ifndef READ_DOCUMENT_TYPESET_H
#define READ_DOCUMENT_TYPESET_H

#include "number/scanner.h"
#include "read/reader.h"

bool opens_conditional(const Scanner *scanner);
/* A copy of the source with LaTeX's comments blanked out. */
Span without_comments(Reading *reading);
/* Puts the files of \input and \include into the source, and warns of each that it cannot.
 * Blanks what \iffalse, `comment` and <!-- --> hide, and what follows \end{document}. */
void include_files(Reading *reading);

#endif
