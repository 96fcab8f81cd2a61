#include "base/lapack.h"

#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

/* Enough for the blocked algorithms, for each row of the matrix. */
enum { WORKSPACE = 160 };

static const char *const LIBRARIES[] = {
    "liblapack.so.3", "libopenblas.so.0", "libflexiblas.so.3", "liblapack.so",
    "/System/Library/Frameworks/Accelerate.framework/Accelerate"};

static Lapack lapack;
static bool is_loaded;

static bool load_from(const char *library)
{
    const struct {
        const char *name;
        void *slot;
    } routines[] = {{"dgemm_", &lapack.dgemm},   {"dgeev_", &lapack.dgeev},
                    {"zgeev_", &lapack.zgeev},   {"dgesv_", &lapack.dgesv},
                    {"dgbtrf_", &lapack.dgbtrf}, {"dgbtrs_", &lapack.dgbtrs}};
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    for (size_t i = 0; handle && i < COUNT_OF(routines); i++) {
        void *address = dlsym(handle, routines[i].name);
        memcpy(routines[i].slot, &address, sizeof address);
        if (address)
            continue;
        dlclose(handle);
        handle = NULL;
    }
    return handle != NULL;
}

static const char *chosen_library(void)
{
    const char *chosen = getenv("PRK_LAPACK");
    return chosen && *chosen ? chosen : NULL;
}

static void load(void)
{
    is_loaded = chosen_library() && load_from(chosen_library());
    for (size_t i = 0; !chosen_library() && !is_loaded && i < COUNT_OF(LIBRARIES); i++)
        is_loaded = load_from(LIBRARIES[i]);
}

const Lapack *lapack_load(const char *purpose, prk_error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (is_loaded)
        return &lapack;
    error_set(error, PRK_ERROR_SYSTEM, "%s needs LAPACK, %s", purpose,
              chosen_library() ? "and PRK_LAPACK names no library that has it"
                               : "which was not found; 'make setup' installs it, or PRK_LAPACK "
                                 "names its library");
    return NULL;
}

/* To Fortran these are the transposes, so the factors change places. */
void dense_multiply(double *out, double keep, double factor, const double *a, const double *x,
                    size_t n, size_t width)
{
    int size = (int)n, columns = (int)width;
    lapack.dgemm("N", "N", &columns, &size, &size, &factor, x, &columns, a, &size, &keep, out,
                 &columns, 1, 1);
}

bool dense_invert(double *inverse, double *a, size_t n)
{
    int size = (int)n, info, *pivots = allocate(n, sizeof *pivots);
    memset(inverse, 0, n * n * sizeof *inverse);
    for (size_t i = 0; i < n; i++)
        inverse[i * n + i] = 1;
    lapack.dgesv(&size, &size, a, &size, pivots, inverse, &size, &info);
    free(pivots);
    return info == 0;
}

/* LAPACK would print a message about any other number, and may end the process. */
static bool are_finite(const double *x, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(x[i]))
            return false;
    return true;
}

/* The left eigenvectors of the transpose are the conjugates of those that are wanted. */
bool dense_eigenvalues(double complex *values, double *vectors, double *a, size_t n)
{
    if (!are_finite(a, n * n))
        return false;
    int size = (int)n, room = WORKSPACE * size + 8192, info;
    double *parts = allocate(2 * n + (size_t)room, sizeof *parts);
    lapack.dgeev(vectors ? "V" : "N", "N", &size, a, &size, parts, parts + n, vectors, &size, NULL,
                 &size, parts + 2 * n, &room, &info, 1, 1);
    for (size_t i = 0; i < n; i++)
        values[i] = parts[i] + parts[n + i] * I;
    free(parts);
    return info == 0;
}

bool complex_eigenvalues(double complex *values, double complex *a, size_t n)
{
    if (!are_finite((const double *)a, 2 * n * n))
        return false;
    int size = (int)n, room = 2 * size, info;
    double complex *work = allocate(3 * n, sizeof *work);
    lapack.zgeev("N", "N", &size, a, &size, values, NULL, &size, NULL, &size, work, &room,
                 (double *)(work + room), &info, 1, 1);
    free(work);
    return info == 0;
}
