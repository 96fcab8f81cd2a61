/* What is done to a file's drafts once all have been found. */
#ifndef PRK_READ_CODE_DRAFTS_H
#define PRK_READ_CODE_DRAFTS_H

#include "read/code/tokenizer.h"
#include "read/code/value.h"

/* Joins pairs, and makes the names unique. */
void arrange_drafts(Program *program);
/* Whether a comment's header line holds for every table. */
bool is_for_file(Span comment);
bool apply_comments(Reading *reading, const TokenList *list);

#endif
