#include "base/destination.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 }; /* as in Linux */

/* The path with its folder spelled in the one way that has no links or dots. */
static const char *with_real_folder(const char *path, Pool *pool)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char folder[PATH_MAX];
    if (!realpath(pool_printf(pool, "%.*s.", (int)(name - path), path), folder))
        return path;
    return pool_printf(pool, "%s/%s", same(folder, "/") ? "" : folder, name);
}

/* N for /dev/fd/N, which Linux spells /proc/PID/fd/N; else -1. */
static int named_descriptor(const char *path, Pool *pool)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/", "/proc/thread-self/fd/"};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        const char *folder = with_real_folder(folders[i], pool);
        if (!starts_with(path, folder) || !is_digit(path[strlen(folder)]))
            continue;
        char *end;
        long number = strtol(path + strlen(folder), &end, 10);
        if (!*end && number <= INT_MAX)
            return (int)number;
    }
    return -1;
}

/* Replacing the file behind standard output or error would lose all that goes there. */
static int standard_descriptor(const struct stat *file)
{
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev &&
            stream.st_ino == file->st_ino && (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
            return descriptor;
    return -1;
}

bool destination_find(Destination *destination, const char *path, Pool *pool)
{
    for (int links = 0; links <= MAX_LINKS; links++) {
        path = with_real_folder(path, pool);
        *destination = (Destination){path, true, named_descriptor(path, pool)};
        /* The second kind is another process's descriptor, such as the shell's. */
        if (destination->descriptor >= 0 || (starts_with(path, "/proc/") && strstr(path, "/fd/")))
            return true;
        char link[PATH_MAX];
        ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0) {
            struct stat file;
            bool exists = stat(path, &file) == 0;
            destination->descriptor = exists ? standard_descriptor(&file) : -1;
            destination->is_stream =
                exists && (destination->descriptor >= 0 || !S_ISREG(file.st_mode));
            return true;
        }
        const char *slash = link[0] == '/' ? NULL : strrchr(path, '/');
        path = pool_printf(pool, "%.*s%.*s", slash ? (int)(slash + 1 - path) : 0, path, (int)length,
                           link);
    }
    errno = ELOOP;
    return false;
}
