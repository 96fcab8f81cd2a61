#include "base/files.h"

#include "base/bounds.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool fail_with_errno(prk_error *error, const char *action, const char *path)
{
    char cause[128] = "";
    (void)strerror_r(errno, cause, sizeof cause);
    return FAIL(error, PRK_ERROR_SYSTEM, "%s: cannot %s: %s", path, action, cause);
}

bool read_descriptor(Text *bytes, int descriptor, const char *label, prk_error *error)
{
    char block[1 << 15];
    for (;;) {
        ssize_t got = read(descriptor, block, sizeof block);
        if (got == 0)
            return true;
        if (got < 0 && errno != EINTR)
            return fail_with_errno(error, "read", label);
        if (got > 0)
            text_add_bytes(bytes, block, (size_t)got);
        if (bytes->length > MAX_FILE_BYTES)
            return FAIL(error, PRK_ERROR_LIMIT, "%s:1:1: the file is over the limit of %d MB",
                        label, MAX_FILE_BYTES >> 20);
    }
}

bool read_file(Text *bytes, const char *path, prk_error *error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail_with_errno(error, "open", path);
    bool ok = read_descriptor(bytes, descriptor, path, error);
    close(descriptor);
    return ok;
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_folder(Pool *pool, const char *path)
{
    return pool_copy_bytes(pool, path, (size_t)(base_name(path) - path));
}

const char *path_extension(const char *path)
{
    const char *name = base_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot + 1 : "";
}

char *path_stem(Pool *pool, const char *path)
{
    size_t extension = strlen(path_extension(path));
    const char *name = base_name(path);
    return pool_copy_bytes(pool, name, strlen(name) - (extension ? extension + 1 : 0));
}

bool make_folder(const char *path, prk_error *error)
{
    Pool pool = {0};
    char *partial = pool_printf(&pool, "%s/", path);
    bool ok = true;
    for (char *slash = strchr(partial + 1, '/'); ok && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            ok = fail_with_errno(error, "make the folder", partial);
        *slash = '/';
    }
    pool_clear(&pool);
    return ok;
}

bool check_writable(const char *path, prk_error *error)
{
    Pool pool = {0};
    const char *folder = pool_printf(&pool, "%s.", path_folder(&pool, path));
    const char *tested = access(path, F_OK) == 0 ? path : folder;
    bool ok = access(tested, W_OK) == 0 || fail_with_errno(error, "write", path);
    pool_clear(&pool);
    return ok;
}

void bundle_add(Bundle *bundle, const char *path, const char *bytes, size_t size)
{
    for (size_t i = 0; i < bundle->count; i++)
        if (same(bundle->files[i].path, path))
            return;
    OutputFile *file = POOL_PUSH(&bundle->pool, bundle->files, bundle->count);
    file->path = pool_copy(&bundle->pool, path);
    file->bytes = pool_copy_bytes(&bundle->pool, bytes, size);
    file->size = size;
}

static bool write_and_close(int descriptor, const OutputFile *file, prk_error *error)
{
    bool ok = descriptor >= 0;
    for (size_t done = 0; ok && done < file->size;) {
        ssize_t put = write(descriptor, file->bytes + done, file->size - done);
        ok = put >= 0 || errno == EINTR;
        done += put > 0 ? (size_t)put : 0;
    }
    /* Some file systems report a full disk only here. EINVAL means a pipe or a device. */
    ok = (ok && (fsync(descriptor) == 0 || errno == EINVAL)) ||
         fail_with_errno(error, "write", file->path);
    if (descriptor >= 0 && close(descriptor) != 0 && ok)
        ok = fail_with_errno(error, "write", file->path);
    return ok;
}

static int open_temporary(OutputFile *file, Pool *pool)
{
    /* Following a link keeps it a link. */
    char *resolved = realpath(file->path, NULL);
    file->target = resolved ? pool_copy(pool, resolved) : file->path;
    free(resolved);
    for (int attempt = 0;; attempt++) {
        const char *name = pool_printf(pool, "%s.prk-%ld-%d.tmp", path_folder(pool, file->target),
                                       (long)getpid(), attempt);
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0)
            file->temporary = name;
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
}

static bool is_special(const char *path)
{
    struct stat existing;
    return stat(path, &existing) == 0 && !S_ISREG(existing.st_mode);
}

static bool stage_file(OutputFile *file, Pool *pool, prk_error *error)
{
    struct stat existing;
    if (!check_writable(file->path, error))
        return false;
    int descriptor = open_temporary(file, pool);
    if (descriptor >= 0 && stat(file->path, &existing) == 0)
        (void)fchmod(descriptor, existing.st_mode & 0777);
    return write_and_close(descriptor, file, error);
}

static bool replace_regular_files(Bundle *bundle, prk_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < bundle->count; i++)
        ok = is_special(bundle->files[i].path) ||
             stage_file(&bundle->files[i], &bundle->pool, error);
    for (size_t i = 0; i < bundle->count; i++) {
        const OutputFile *file = &bundle->files[i];
        if (!file->temporary)
            continue;
        if (ok && rename(file->temporary, file->target) != 0)
            ok = fail_with_errno(error, "write", file->path);
        if (!ok)
            unlink(file->temporary);
    }
    return ok;
}

bool bundle_write(Bundle *bundle, prk_error *error)
{
    /* A device or a pipe cannot be replaced, only written to. */
    for (size_t i = 0; i < bundle->count; i++) {
        const OutputFile *file = &bundle->files[i];
        if (is_special(file->path) &&
            !write_and_close(open(file->path, O_WRONLY | O_CLOEXEC), file, error))
            return false;
    }
    /* Ctrl-C waits until no temporary file is left. */
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &previous);
    bool ok = replace_regular_files(bundle, error);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return ok;
}

void bundle_clear(Bundle *bundle)
{
    pool_clear(&bundle->pool);
    *bundle = (Bundle){0};
}

prk_status prk_write_file(const char *path, const char *text, prk_error *error)
{
    error = error_begin(error);
    Bundle bundle = {0};
    bundle_add(&bundle, path, text, strlen(text));
    bundle_write(&bundle, error);
    bundle_clear(&bundle);
    return error->status;
}
