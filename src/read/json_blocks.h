/* The arrays of GARK and multirate GARK schemes in JSON. */
#ifndef READ_JSON_BLOCKS_H
#define READ_JSON_BLOCKS_H

#include "scheme/draft.h"

/* Whether the object's A is a list of lists of matrices. */
bool json_has_blocks(Reading *reading, Span object);
bool json_read_blocks(Reading *reading, Draft *draft, Span key, Span value);

#endif
