/* Small allocations, which never return NULL (see prk_on_out_of_memory), and pools of them. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <prk/base.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* For walking an array that is NULL while it is empty: C allows no arithmetic on NULL. */
#define END_OF(array, count) ((count) > 0 ? (array) + (count) : (array))

/* Zeroed; release with free. */
void *allocate(size_t count, size_t size);
void *reallocate(void *block, size_t size);

/* For blocks whose size the user chooses: zeroed, aligned for vectors, NULL with an error. */
void *allocate_large(size_t count, size_t size, prk_error *error);

/* Owns allocations that end together. Zero is an empty pool. */
typedef struct {
    union PoolBlock *last;
} Pool;

void *pool_allocate(Pool *pool, size_t count, size_t size);
char *pool_copy(Pool *pool, const char *string);
char *pool_copy_bytes(Pool *pool, const char *bytes, size_t length);

void pool_clear(Pool *pool);

/* Appends a zeroed item to an array that lives in a pool, and is a pointer to it. The array may
 * move, and items are no longer zeroed once its count has been lowered. */
#define POOL_PUSH(pool, array, count)                                                              \
    ((array) = pool_make_room(pool, array, (size_t)(count), sizeof *(array)), &(array)[(count)++])
void *pool_make_room(Pool *pool, void *array, size_t count, size_t size);

#endif
