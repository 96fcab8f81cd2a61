/* One method on one problem and one grid. */
#ifndef STEPPING_SIMULATION_H
#define STEPPING_SIMULATION_H

#include "stepping/mesh.h"

typedef struct Simulation Simulation;

typedef struct {
    const char *name, *description;
    int dimensions;
    const char *m, *nu, *time, *refine; /* the paper's; `refine` is NULL if it has no intervals */
    double step_scale;                  /* Δt = ν h / step_scale */
    bool has_shock;
    double (*solution)(double x, double y, double t);
    void (*start)(Simulation *simulation); /* sets the wind */
    PartAt *part_at;                       /* of a Simulation; unless intervals are given */
    void (*fill_ghosts)(void *simulation, double t, double *v);
    void (*find_fluxes)(Simulation *simulation, const Region *region, const double *v);
} Problem;

typedef struct {
    const Problem *problem;
    const Kernels *kernels;
    Split split;
    Flux flux;
    double time, epsilon;
    const RationalList *refine; /* may be empty */
} Setup;

struct Simulation {
    const Setup *setup;
    Mesh mesh;
    Stepper stepper;
    double *scratch;
};

typedef struct {
    void (*report)(void *context, double work);
    void *context;
} Progress;

/* Starts from the solution at t = 0. Clear it whether or not this succeeds. */
bool simulation_init(Simulation *simulation, const Setup *setup, const Method *method, int m,
                     prk_error *error);
void simulation_clear(Simulation *simulation);

/* Takes equal steps to the end time. Returns NaN, or the time by which the solution blew up. */
double simulation_run(Simulation *simulation, long steps, Progress progress);

/* Copies the cells, row by row. */
void simulation_copy_cells(const Simulation *simulation, double *cells);

/* For the problems. */
void fill_periodic_ghosts(void *simulation, double t, double *v);
void find_linear_fluxes(Simulation *simulation, const Region *region, const double *v);

#endif
