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
    Destination target;
    bool ok = destination_find(&target, path, &pool);
    if (ok && target.descriptor < 0) {
        const char *folder = pool_printf(&pool, "%s.", path_folder(&pool, target.path));
        ok = access(access(target.path, F_OK) == 0 ? target.path : folder, W_OK) == 0;
    }
    ok = ok || fail_with_errno(error, "write", path);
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

static bool write_all(int descriptor, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t put = write(descriptor, bytes + done, size - done);
        if (put < 0 && errno != EINTR)
            return false;
        done += put > 0 ? (size_t)put : 0;
    }
    return true;
}

static bool finish_file(int descriptor, bool written, const OutputFile *file, prk_error *error)
{
    /* Some file systems report a full disk only here. Pipes and devices have nothing to sync. */
    bool ok = (written && (fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP)) ||
              fail_with_errno(error, "write", file->path);
    if (descriptor >= 0 && close(descriptor) != 0 && ok)
        ok = fail_with_errno(error, "write", file->path);
    return ok;
}

static bool write_and_close(int descriptor, const OutputFile *file, prk_error *error)
{
    bool written = descriptor >= 0 && write_all(descriptor, file->bytes, file->size);
    return finish_file(descriptor, written, file, error);
}

static bool add_to_stream(const OutputFile *file, prk_error *error)
{
    if (file->target.descriptor < 0)
        return write_and_close(open(file->target.path, O_WRONLY | O_APPEND | O_CLOEXEC), file,
                               error);
    /* A copy of the descriptor shares its position. */
    return write_and_close(fcntl(file->target.descriptor, F_DUPFD_CLOEXEC, 0), file, error);
}

/* The file grows first, so that a full disk is met while the old text is still whole. */
static bool overwrite(const OutputFile *file, prk_error *error)
{
    int descriptor = open(file->target.path, O_WRONLY | O_CLOEXEC);
    off_t end = descriptor < 0 ? -1 : lseek(descriptor, 0, SEEK_END);
    if (end < 0)
        return finish_file(descriptor, false, file, error);
    size_t head = end < (off_t)file->size ? (size_t)end : file->size;
    bool grown = write_all(descriptor, file->bytes + head, file->size - head);
    /* If it could not grow, this cuts it back to the old text. */
    bool written = ftruncate(descriptor, grown ? (off_t)file->size : end) == 0 && grown &&
                   lseek(descriptor, 0, SEEK_SET) == 0 && write_all(descriptor, file->bytes, head);
    return finish_file(descriptor, written, file, error);
}

static int open_temporary(OutputFile *file, mode_t mode, Pool *pool)
{
    for (int attempt = 0;; attempt++) {
        const char *name =
            pool_printf(pool, "%s.prk-%ld-%d.tmp", path_folder(pool, file->target.path),
                        (long)getpid(), attempt);
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0)
            file->temporary = name;
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
}

static bool stage_file(OutputFile *file, Pool *pool, prk_error *error)
{
    struct stat old;
    bool exists = stat(file->target.path, &old) == 0;
    int descriptor = open_temporary(file, exists ? 0600 : 0666, pool);
    if (descriptor >= 0 && exists) {
        file->in_place = old.st_nlink > 1 || fchown(descriptor, old.st_uid, old.st_gid) != 0;
        (void)fchmod(descriptor, old.st_mode & 0777);
    }
    return write_and_close(descriptor, file, error);
}

static bool replace_regular_files(Bundle *bundle, prk_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < bundle->count; i++)
        ok = bundle->files[i].target.is_stream ||
             stage_file(&bundle->files[i], &bundle->pool, error);
    for (size_t i = 0; i < bundle->count; i++) {
        const OutputFile *file = &bundle->files[i];
        if (!file->temporary)
            continue;
        if (ok && !file->in_place && rename(file->temporary, file->target.path) != 0)
            ok = fail_with_errno(error, "write", file->path);
        /* Removing the copy frees the room that writing in place needs. */
        if (!ok || file->in_place)
            unlink(file->temporary);
        if (ok && file->in_place)
            ok = overwrite(file, error);
    }
    return ok;
}

static bool would_clash(const OutputFile *a, const OutputFile *b)
{
    struct stat x, y;
    if (a->target.is_stream || (a->size == b->size && memcmp(a->bytes, b->bytes, a->size) == 0))
        return false;
    if (stat(a->target.path, &x) == 0 && stat(b->target.path, &y) == 0)
        return x.st_dev == y.st_dev && x.st_ino == y.st_ino;
    return same(a->target.path, b->target.path);
}

static bool find_targets(Bundle *bundle, prk_error *error)
{
    for (size_t i = 0; i < bundle->count; i++) {
        OutputFile *file = &bundle->files[i];
        if (!check_writable(file->path, error))
            return false;
        if (!destination_find(&file->target, file->path, &bundle->pool))
            return fail_with_errno(error, "write", file->path);
        for (size_t j = 0; j < i; j++)
            if (would_clash(&bundle->files[j], file))
                return FAIL(error, PRK_ERROR_INPUT,
                            "%s and %s are one file, which cannot hold both outputs",
                            bundle->files[j].path, file->path);
    }
    return true;
}

bool bundle_write(Bundle *bundle, prk_error *error)
{
    if (!find_targets(bundle, error))
        return false;
    for (size_t i = 0; i < bundle->count; i++)
        if (bundle->files[i].target.is_stream && !add_to_stream(&bundle->files[i], error))
            return false;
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
