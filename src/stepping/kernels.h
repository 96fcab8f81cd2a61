/* The inner loops, built once for each instruction set. All give the same bits, since they
 * fuse the same operations, and the compiler is told to fuse no others.
 *
 * A kernel works in whole vectors, so it reads and writes up to OVERRUN places past the end of a
 * run. Arrays are padded for that, runs go in rising order, and an output is never an input. */
#ifndef STEPPING_KERNELS_H
#define STEPPING_KERNELS_H

#include "settings/options.h"

enum { OVERRUN = 8 };

#if defined(__x86_64__) && defined(__GNUC__)
#define HAS_X86_KERNELS
#endif

typedef struct {
    size_t begin, end;
} Run;

/* A face has the index of the cell after it. These have the wind from one side. */
typedef struct {
    Run faces;
    ptrdiff_t upwind, step; /* to the cell that the wind comes from, and on downwind */
    /* flux = speed × the face's value. Both advance with the face, or else repeat OVERRUN times. */
    const double *speed, *epsilon;
    bool advance;
} FaceRun;

/* out = u + dt Σ factor × term */
typedef struct {
    Run cells;
    size_t count;
    const double *factors, *const *terms;
} Combination;

typedef void FaceKernel(double *flux, const double *u, const FaceRun *runs, size_t count);

typedef struct {
    const char *name;
    FaceKernel *faces[2]; /* by Flux */

    /* What flows in less what flows out. `across` is NULL in one dimension. */
    void (*balance)(double *out, const double *along, const double *across, size_t stride,
                    const Run *runs, size_t count);
    /* The terms start `shift` places after their pointers. */
    void (*combine)(double *out, const double *u, double dt, size_t shift,
                    const Combination *combinations, size_t count);
} Kernels;

/* NULL if this processor lacks the instructions. */
const Kernels *choose_kernels(KernelChoice choice);

extern const Kernels PORTABLE_KERNELS, PORTABLE_FMA_KERNELS, AVX2_KERNELS, AVX512_KERNELS;

#endif
