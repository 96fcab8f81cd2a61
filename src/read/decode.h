/* From bytes to UTF-8 with plain spaces and line ends: the one place that knows encodings. */
#ifndef READ_DECODE_H
#define READ_DECODE_H

#include "scheme/draft.h"

/* Turns bytes in any common encoding into the reading's source text. */
bool decode_source(Reading *reading, const char *bytes, size_t size);

#endif
