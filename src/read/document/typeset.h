/* The text of a manuscript: its comments, and the files that it includes. */
#ifndef READ_DOCUMENT_TYPESET_H
#define READ_DOCUMENT_TYPESET_H

#include "read/reader.h"

/* A copy of the source with LaTeX's comments blanked out. */
Span without_comments(Reading *reading);
/* Puts the files of \input and \include into the source, and warns of each that it cannot. */
void include_files(Reading *reading);

#endif
