/* Tells the user of the tables that were passed over. */
#ifndef PRK_READ_CODE_REFUSALS_H
#define PRK_READ_CODE_REFUSALS_H

#include "read/code/outline.h"
#include "read/code/value.h"

/* The drafts and the refusals must be in the order of the file. */
void look_for_empty_blocks(Program *program, const Node *file);
/* False if there is no table at all. */
bool give_refusals(Program *program);

#endif
