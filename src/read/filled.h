/* An array that a script starts as zeros and then fills in. */
#ifndef READ_FILLED_H
#define READ_FILLED_H

#include "read/assignments.h"

/* A vector comes out as one row or as one column. */
bool read_filled(Reading *reading, const Script *script, const Statement *statement, bool is_vector,
                 DraftPart *array);

#endif
