/* Cuts a script into statements, by the rules that MATLAB, Python and Julia share. */
#ifndef READ_STATEMENTS_H
#define READ_STATEMENTS_H

#include "read/reader.h"

/* Blanks comments and line continuations in a copy of the source. Header comments go to the draft.
 */
bool blank_comments(Reading *reading, Draft *draft, char *text);

/* `rest` is a span of that copy. */
Span cut_statement(Span *rest, const char *code);

#endif
