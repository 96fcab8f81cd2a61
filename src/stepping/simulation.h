/* One method on one problem and one grid. */
#ifndef STEPPING_SIMULATION_H
#define STEPPING_SIMULATION_H

#include "stepping/mesh.h"
#include "words/interface.h"

typedef struct Simulation Simulation;

/* What the errors are measured against. */
typedef enum {
    REFERENCE_EXACT,
    REFERENCE_SMALL_STEPS /* RK4 on the same grid, which leaves the error in time alone */
} Reference;

typedef struct {
    const char *name, *description;
    int dimensions;
    const char *m, *nu, *time, *refine; /* defaults; `refine` is NULL if it has no intervals */
    double step_scale;                  /* Δt = ν h / step_scale */
    Reference reference;
    ProblemKind kind;       /* which orders to expect; boundary data are a source, so general */
    double smooth_until;    /* no order is expected from this time on */
    bool has_boundary_data; /* that depend on time */
    bool has_shock;         /* from the start; its position is measured */
    bool shows_half_steps;  /* compares with the trapezoidal rule on the whole grid */
    double (*solution)(double x, double y,
                       double t); /* only at t = 0, unless a reference or ghost cells need more */
    void (*start)(Simulation *simulation); /* sets the wind */
    PartAt *part_at;                       /* of a Simulation; unless intervals are given */
    void (*fill_ghosts)(void *simulation, const Visit *visit);
    /* `v` is at the start of the region's tile. */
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
    double *scratch; /* a tile in one dimension; in two, two rows for each stage */
    double work;     /* evaluations of one cell's right-hand side that were needed so far */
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
void set_unit_wind(Simulation *simulation);
void fill_periodic_ghosts(void *simulation, const Visit *visit);
void find_linear_fluxes(Simulation *simulation, const Region *region, const double *v);

/* Local Lax-Friedrichs fluxes for u²/2. They need the unit wind, with which the kernels give m
 * times the states at the faces. */
void find_burgers_fluxes(Simulation *simulation, const Region *region, const double *v);

#endif
