#include "base/memory.h"

#include "base/flint_compat.h"
#include "base/thread_end.h"

enum { VECTOR_ALIGNMENT = 64 };

union PoolBlock {
    union PoolBlock *previous;
    max_align_t alignment;
};

static void (*out_of_memory)(void) = abort;

/* Whatever fills FLINT's caches also allocates here, so no public function need think of them. */
static void *checked(void *block)
{
    clean_up_at_thread_end();
    if (!block) {
        out_of_memory();
        abort();
    }
    return block;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size ? size : 1));
}

void *reallocate(void *block, size_t size)
{
    return checked(realloc(block, size ? size : 1));
}

void *allocate_large(size_t count, size_t size, prk_error *error)
{
    void *block = NULL;
    if (count > SIZE_MAX / size - 1 || posix_memalign(&block, VECTOR_ALIGNMENT, count * size + 1)) {
        error->status = PRK_ERROR_SYSTEM;
        (void)snprintf(error->message, sizeof error->message,
                       "out of memory: could not get %.0f MB more",
                       (double)count * (double)size / 1e6);
        return NULL;
    }
    return memset(block, 0, count * size);
}

static void *allocate_bytes(size_t size)
{
    return checked(malloc(size ? size : 1));
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

void prk_on_out_of_memory(void (*handler)(void))
{
    out_of_memory = handler ? handler : abort;
    mp_set_memory_functions(allocate_bytes, reallocate_for_gmp, NULL);
    __flint_set_memory_functions(allocate_bytes, allocate, reallocate, free);
}

void prk_free(void *text)
{
    free(text);
}

void *pool_allocate(Pool *pool, size_t count, size_t size)
{
    union PoolBlock *block = allocate(1, sizeof *block + count * size);
    block->previous = pool->last;
    pool->last = block;
    return block + 1;
}

char *pool_copy_bytes(Pool *pool, const char *bytes, size_t length)
{
    return memcpy(pool_allocate(pool, length + 1, 1), bytes, length);
}

char *pool_copy(Pool *pool, const char *string)
{
    return string ? pool_copy_bytes(pool, string, strlen(string)) : NULL;
}

void pool_clear(Pool *pool)
{
    while (pool->last) {
        union PoolBlock *block = pool->last;
        pool->last = block->previous;
        free(block);
    }
}

/* The capacity is the next power of two, so it need not be stored. */
void *pool_make_room(Pool *pool, void *array, size_t count, size_t size)
{
    if (count & (count - 1))
        return array;
    void *larger = pool_allocate(pool, count ? 2 * count : 1, size);
    return count ? memcpy(larger, array, count * size) : larger;
}
