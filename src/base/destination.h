/* Where a path leads: through symbolic links to a file, or to a stream that is already open. */
#ifndef BASE_DESTINATION_H
#define BASE_DESTINATION_H

#include "base/memory.h"

typedef struct {
    const char *path; /* the end of the links, which need not exist */
    bool is_stream;   /* it can be added to, but must not be replaced */
    int descriptor;   /* of this process, if the stream is one; else -1 */
} Destination;

/* False, with errno set, if the links go round in a circle. */
bool destination_find(Destination *destination, const char *path, Pool *pool);

#endif
