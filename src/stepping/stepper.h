/* The one stepper. It forms a stage only where some F_k reads it, from the F_k that act there. */
#ifndef STEPPING_STEPPER_H
#define STEPPING_STEPPER_H

#include "stepping/kernels.h"
#include "stepping/method.h"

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

typedef struct {
    /* May fill in ghost cells, before the evaluations of a stage. */
    void (*prepare)(void *context, double t, double *v);
    /* Fills `out` wherever the part writes. False stops the step. */
    bool (*evaluate)(void *context, int part, double t, const double *v, double *out);
    void *context;
    Seams *seams; /* empty unless the step refluxes */
} System;

typedef struct {
    Combination *combinations;
    size_t count;
    bool is_u; /* its row is zero */
} StagePlan;

typedef struct {
    const Method *method;
    const Kernels *kernels;
    size_t size;
    double *storage, *u, *v;
    double **slopes;  /* F_k at stage j is number k s + j; NULL if it is never needed */
    Pool pool;        /* of the plans */
    StagePlan *plans; /* for the stages, then for the result */
} Stepper;

/* `u` starts as zero. It has `size` places, and moves with each step. */
bool stepper_init(Stepper *stepper, const Method *method, const Kernels *kernels, size_t size,
                  prk_error *error);
void stepper_clear(Stepper *stepper);

/* Needed before the first step, and whenever the roles change. NULL gives all parts all places. */
void stepper_plan(Stepper *stepper, const Role *roles);
bool stepper_step(Stepper *stepper, const System *system, double t, double dt);

/* Adds the face only if its two parts differ. */
void seams_add(Seams *seams, Pool *pool, Seam face);

#endif
