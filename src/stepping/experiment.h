/* A sweep of runs: schemes × ν × m. */
#ifndef STEPPING_EXPERIMENT_H
#define STEPPING_EXPERIMENT_H

#include "scheme/tableau.h"

#include "stepping/simulation.h"

#include <prk/run.h>

typedef struct {
    prk_run_result result;
    const Method *method;
    double *cells; /* at the end time; NULL if the run blew up */
    prk_error error;
} Trial;

/* What holds the expected orders below the scheme's own. */
typedef enum { LIMIT_NONE, LIMIT_FLUX, LIMIT_BOUNDARY, LIMIT_SHOCK } OrderLimit;

typedef struct {
    const prk_tableau *tableau;
    Method *method;
    int expected[2]; /* max and L1 orders for this splitting and flux, or -1 */
    bool at_least;
    bool gains_in_l1; /* the L1 order counts on errors at interfaces being damped */
    OrderLimit limit;
    int order;
    Trial *trials;
} Entrant;

struct prk_experiment {
    Setup setup;
    prk_options *grids; /* m, ν, time and refine, with the defaults filled in */
    size_t trial_count; /* for each scheme */
    Entrant *entrants;
    size_t entrant_count;
    bool shows_work;

    /* The runs to compare with, if the problem asks for them; else NULL. */
    Method *fine_method, *trapezoidal_method;
    Trial *trials, *fine, *trapezoidal; /* the last two point into the first */
    size_t all_count;
};

static inline size_t cell_count(const prk_experiment *experiment, int m)
{
    return (size_t)m * (size_t)(experiment->setup.problem->dimensions == 2 ? m : 1);
}

/* What a trial's error is measured against, in cell number `index`. */
double reference_value(const prk_experiment *experiment, size_t trial, size_t index);

#endif
