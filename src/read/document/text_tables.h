/* Tables drawn with bars in plain text: Markdown's, reStructuredText's, and typed tableaux. */
#ifndef READ_DOCUMENT_TEXT_TABLES_H
#define READ_DOCUMENT_TEXT_TABLES_H

#include "read/document/printed.h"

bool find_text_tables(Reading *reading, Span text, PrintedList *list);

#endif
