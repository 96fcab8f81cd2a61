/* What is done to a file's drafts once all have been found. */
#ifndef READ_ARRAYS_TITLES_H
#define READ_ARRAYS_TITLES_H

#include "read/program/tokenizer.h"
#include "read/program/value.h"

/* Joins pairs, and makes the names unique. */
void arrange_drafts(Program *program);
/* Whether a comment's header line holds for every table. */
bool is_for_file(Span comment);
bool apply_comments(Reading *reading, const TokenList *list);

#endif
