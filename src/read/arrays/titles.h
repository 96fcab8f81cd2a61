/* The names, claims and warnings of a program's schemes. */
#ifndef READ_ARRAYS_TITLES_H
#define READ_ARRAYS_TITLES_H

#include "read/arrays/group.h"
#include "read/program/tokenizer.h"

/* Adds the claims and the name that the block states, and gives the warnings. `tag` tells it from
 * the group's other schemes, and is NULL if there are none. */
void keep_scheme(Group *group, Draft *draft, const char *tag);
/* Once all have been found, this joins pairs and makes the names unique. */
void arrange_drafts(Program *program);
/* Whether a comment's header line holds for every table. */
bool is_for_file(Span comment);
void apply_comments(Reading *reading, const TokenList *list);

#endif
