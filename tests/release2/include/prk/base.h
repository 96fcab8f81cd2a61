/* Errors, memory and the version: what every other header builds on.
 *
 * Errors. A function that can fail returns a prk_status and, unless `error` is NULL, leaves a
 * message in it. After a failure its outputs are NULL. The library never prints or exits.
 *
 * Ownership. An object is released by the matching prk_*_free and a returned `char *` by prk_free;
 * all of them accept NULL. A returned const pointer lives as long as the object it came from.
 * Result structs are made by the library alone, and later versions append fields to them: read
 * them through the pointers you are given, and never copy or allocate one.
 *
 * Threads. Separate objects may be used on separate threads at the same time. */
#ifndef PRK_BASE_H
#define PRK_BASE_H

#include <stdbool.h>
#include <stddef.h>

#define PRK_VERSION "1.1.0"

#ifdef __cplusplus
#define PRK_LINKAGE extern "C"
#else
#define PRK_LINKAGE extern
#endif

#ifdef __GNUC__
#define PRK_API PRK_LINKAGE __attribute__((visibility("default")))
#else
#define PRK_API PRK_LINKAGE
#endif

typedef enum {
    PRK_OK = 0,
    PRK_ERROR_INPUT,    /* a file, an option or an argument is wrong */
    PRK_ERROR_UNSUITED, /* the question does not apply to this scheme */
    PRK_ERROR_LIMIT,    /* a stated limit was reached */
    PRK_ERROR_SYSTEM,   /* memory, a file operation or gnuplot failed */
    PRK_ERROR_CALLBACK  /* the caller's callback asked to stop */
} prk_status;

/* A message about a place in a file starts with FILE:LINE:COLUMN:. */
typedef struct {
    prk_status status;
    char message[1024];
} prk_error;

/* The answer to a yes-or-no question. PRK_UNKNOWN: it does not apply, or was not decided. */
typedef enum { PRK_UNKNOWN = -1, PRK_NO = 0, PRK_YES = 1 } prk_answer;

/* How a result is written. One that has no such form gives PRK_ERROR_INPUT. */
typedef enum {
    PRK_FORMAT_TEXT,
    PRK_FORMAT_MARKDOWN,
    PRK_FORMAT_HTML,
    PRK_FORMAT_LATEX,
    PRK_FORMAT_JSON,
    PRK_FORMAT_CSV,
    PRK_FORMAT_SYMPY,
    PRK_FORMAT_MATHEMATICA
} prk_format;

/* The version of the library in use, which may be later than PRK_VERSION. */
PRK_API const char *prk_version(void);

PRK_API void prk_free(void *text);

/* Releases the caches that FLINT keeps for the calling thread. Call it before a thread ends. */
PRK_API void prk_thread_cleanup(void);

/* Large blocks, such as grids, give PRK_ERROR_SYSTEM when memory runs out. Inside the arithmetic
 * there is no way back: GMP and FLINT abort the process. This makes them, and prk, call `handler`
 * instead, which must not return. It replaces GMP's and FLINT's allocators for the whole process,
 * so call it first, and only from a program that owns the process. */
PRK_API void prk_on_out_of_memory(void (*handler)(void));

/* The candidate that `word` most likely misspells, or NULL if none is near. */
PRK_API const char *prk_nearest_word(const char *word, const char *const *candidates, size_t count);

/* Replaces the file at `path` by `text`, whole or not at all. Links are followed. A pipe, a device
 * or an open descriptor such as /dev/stdout is added to, so flush what you have printed first. */
PRK_API prk_status prk_write_file(const char *path, const char *text, prk_error *error);

#endif
