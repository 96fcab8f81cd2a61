/* Independent tasks on several threads, which all end before the call returns. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include <stddef.h>

/* Runs task(0..count-1), started in that order. `threads` 0 means one for each core that the
 * process may use. */
void parallel_for(size_t count, int threads, void (*task)(size_t index, void *context),
                  void *context);

#endif
