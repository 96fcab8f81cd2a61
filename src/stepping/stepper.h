/* The one stepper. It forms a stage only where some F_k reads it, from the F_k that act there.
 *
 * It works by tiles, so that what it computes is used while it is in the cache. A tile's slopes go
 * straight into the next stage, and each stage follows one tile behind the stage before it. */
#ifndef STEPPING_STEPPER_H
#define STEPPING_STEPPER_H

#include "stepping/kernels.h"
#include "stepping/method.h"

/* Tile n has the `span` places from origin + n span on. F reads no further than the next tile. */
typedef struct {
    size_t size, origin, span, count; /* `size` is that of a whole array */
    bool wraps; /* the first tile reads the last, so a stage must wait for all of the one before */
} Tiling;

static inline size_t tile_start(const Tiling *tiling, size_t tile)
{
    return tiling->origin + tile * tiling->span;
}

/* Bit k of each: F_k can be nonzero in this place, and F_k depends on it. */
typedef struct {
    uint16_t writes, reads;
} Role;

/* A face between the cells of two parts. Each pair is for the cell before it and the cell after. */
typedef struct {
    int parts[2];
    size_t cells[2];
    const double *fluxes[2]; /* where that part's evaluation leaves the flux */
    double mismatch;         /* what the first cell has sent, less what the second has received */
} Seam;

/* Refluxing gives each seam's mismatch to its slower cell, at the end of the step. In effect both
 * cells then weigh the face's fluxes with the faster part's b, and no mass is lost. */
typedef struct {
    Seam *items;
    size_t count;
} Seams;

/* One stage on one tile. A stage visits the tiles in rising order. */
typedef struct {
    int stage;
    size_t tile;
    double t;
    double *v; /* the whole array of the stage */
} Visit;

typedef struct {
    /* May fill in ghost cells, before the evaluations of a visit. */
    void (*prepare)(void *context, const Visit *visit);
    /* Fills the tile `slope` wherever the part writes, which is in the cells of `sums`, and does
     * those sums. Without roles there are none. False stops the step. */
    bool (*evaluate)(void *context, const Visit *visit, int part, double *slope, const Sums *sums);
    void *context;
    Seams *seams; /* for each tile; empty unless the step refluxes */
} System;

/* Some of the sums of a row on one tile. Places count from the tile's start. */
typedef struct {
    Combination *combinations;
    size_t count;
} TilePlan;

/* A stage that is evaluated. The row after it is the next such stage, or else the result. */
typedef struct {
    int stage;
    bool is_u;       /* its own row is zero */
    TilePlan *plans; /* by tile: what goes with each part's evaluation, and then the rest */
} Pass;

typedef struct {
    const Method *method;
    const Kernels *kernels;
    Tiling tiling;
    double *storage, *u, *v[2]; /* the passes take turns with the two v */
    double **slopes;            /* F_k at stage j is number k s + j; NULL if it is never needed */
    size_t kept_tiles;          /* a slope has room for so many, and reuses it in a ring */
    Pass *passes;
    size_t pass_count;
    Pool pool; /* of the plans */
} Stepper;

static inline double *slope_of(const Stepper *stepper, int part, int stage)
{
    return stepper->slopes[part * stepper->method->shape.stages + stage];
}

static inline TilePlan *plans_of(const Stepper *stepper, const Pass *pass, size_t tile)
{
    return pass->plans + tile * ((size_t)stepper->method->shape.parts + 1);
}

/* `u` starts as zero, and moves with each step. */
bool stepper_init(Stepper *stepper, const Method *method, const Kernels *kernels, Tiling tiling,
                  prk_error *error);
void stepper_clear(Stepper *stepper);

/* Needed before the first step, and whenever the roles change. NULL gives all parts all places. */
void stepper_plan(Stepper *stepper, const Role *roles);
bool stepper_step(Stepper *stepper, const System *system, double t, double dt);

/* Adds the face only if its two parts differ. */
void seams_add(Seams *seams, Pool *pool, Seam face);

#endif
