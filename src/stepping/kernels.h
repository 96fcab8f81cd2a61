/* The inner loops, built once for each instruction set. All give the same bits, since they fuse the
 * same operations and the compiler is told to fuse no others.
 *
 * A kernel works in whole vectors, so it reads up to OVERRUN places past the end of a run, and may
 * write fluxes and slopes there. Arrays are padded for that, and runs go in rising order. */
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

/* A face's flux is speed × its value, and WENO5 uses this ε. */
typedef struct {
    double *speed, *epsilon;
} Wind;

/* A face has the index of the cell after it. These have the wind from one side. */
typedef struct {
    Run faces;
    ptrdiff_t step; /* to the next cell downwind */
    int depth;      /* each face is the first of so many, a step apart */
    bool advance;   /* the wind advances with the face, or else repeats OVERRUN times */
    Wind wind;
} FaceRun;

/* Σ factor × term, in these cells. */
typedef struct {
    Run cells;
    size_t count;
    const double *factors, *const *terms;
    double own; /* for `balance`: the factor of one more term, the slope that it finds */
} Combination;

/* next = u + dt × combination. The terms start `shift` places after their pointers. */
typedef struct {
    const Combination *combinations;
    size_t count, shift;
    const double *u;
    double *next, dt;
} Sums;

/* The fluxes around the cells of a tile. */
typedef struct {
    const double *along;  /* NULL to compute WENO5 fluxes on the way, from `v` and `wind` */
    const double *across; /* NULL in one dimension */
    size_t stride;
    const double *v;
    Wind wind; /* OVERRUN copies for each row */
} Fluxes;

typedef void FaceKernel(double *flux, const double *u, const FaceRun *runs, size_t count);

typedef struct {
    const char *name;
    FaceKernel *faces[2]; /* by Flux */
    void (*combine)(const Sums *sums);
    /* Combines too, but first sets each cell's slope: what flows in less what flows out. */
    void (*balance)(double *slope, const Fluxes *fluxes, const Sums *sums);
} Kernels;

/* NULL if this processor lacks the instructions. */
const Kernels *choose_kernels(KernelChoice choice);

extern const Kernels PORTABLE_KERNELS, PORTABLE_FMA_KERNELS, AVX2_KERNELS, AVX512_KERNELS;

#endif
