/* Tells the user of the tables that were passed over. */
#ifndef READ_ARRAYS_REFUSALS_H
#define READ_ARRAYS_REFUSALS_H

#include "read/program/outline.h"
#include "read/program/value.h"

/* The drafts and the refusals must be in the order of the file. */
void look_for_empty_blocks(Program *program, const Node *file);
/* False if there is no table at all. */
bool give_refusals(Program *program);

#endif
