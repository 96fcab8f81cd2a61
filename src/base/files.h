/* Reading files, and writing sets of them whole or not at all. */
#ifndef BASE_FILES_H
#define BASE_FILES_H

#include "base/destination.h"
#include "base/error.h"

/* Sets the error to "PATH: cannot ACTION: cause", and is false. */
bool fail_with_errno(prk_error *error, const char *action, const char *path);

/* Adds all that the descriptor gives, up to MAX_FILE_BYTES. `label` names it in errors. */
bool read_descriptor(Text *bytes, int descriptor, const char *label, prk_error *error);
bool read_file(Text *bytes, const char *path, prk_error *error);

/* The parts of "dir/stem.ext": "dir/" (or ""), "stem" and "ext" (or ""). */
char *path_folder(Pool *pool, const char *path);
char *path_stem(Pool *pool, const char *path);
const char *path_extension(const char *path);

bool make_folder(const char *path, prk_error *error);

/* Lets a long computation fail before it starts. */
bool check_writable(const char *path, prk_error *error);

typedef struct {
    const char *path, *bytes;
    size_t size;
    /* While writing: */
    Destination target;
    const char *temporary;
    bool in_place; /* a new file would lose the old one's hard links or owner */
} OutputFile;

/* Files that belong together. Zero is the empty set. */
typedef struct {
    Pool pool;
    OutputFile *files;
    size_t count;
} Bundle;

/* Copies its arguments. A path that is already there is skipped. */
void bundle_add(Bundle *bundle, const char *path, const char *bytes, size_t size);

/* No file is replaced until all of them are safely on disk. Streams are written first. */
bool bundle_write(Bundle *bundle, prk_error *error);
void bundle_clear(Bundle *bundle);

#endif
