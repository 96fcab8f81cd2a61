/* The largest stable step on one linear problem, and the means that its searches share. */
#ifndef NUMERIC_LIMIT_H
#define NUMERIC_LIMIT_H

#include "numeric/search.h"
#include "numeric/step_matrix.h"
#include "stability/part_limits.h"

#include <prk/stability.h>
#include <pthread.h>

/* The powers of R are measured at this share of the limit. */
#define POWER_SHARE 0.9

/* A limit takes about so many spectral radii. */
enum { USUAL_RADII = 50 };

typedef struct {
    prk_step_limit shown;
    Pool pool;
    prk_error error; /* why it is undecided */

    /* On a mesh; else zero. */
    Operator space;
    FourierSymbol symbol;
    PartLimits parts;
    NestedMesh mesh;

    double growth_rate; /* of the user's matrices' sum: its largest Re λ, or 0 within rounding */
    SearchGrid grid;    /* empty if there was no search */
    Search search;      /* for its samples */
} Limit;

/* What the searches on one scheme share. They may run at the same time. */
typedef struct {
    const Analysis *analysis;
    SchemeRows rows;    /* void unless the scheme is triangular */
    Splitting matrices; /* the user's, or empty */
    int steps;          /* the powers of R that are all measured */
    double work;        /* for each search */

    const prk_options *options; /* for progress; NULL once the searches have ended */
    pthread_mutex_t lock;
    double done, expected;
} LimitJob;

/* Spectral radii that are paid for. It must not move. */
typedef struct {
    LimitJob *job;
    Limit *limit;
    StepMatrix matrix;
    Budget *budget;
    double cost;
} Radii;

/* With nothing decided. */
void limit_init(Limit *limit);

/* False, with the limit's error, if a search would pass the budget or memory runs out. It must be
 * cleared either way. */
bool radii_init(Radii *radii, LimitJob *job, Limit *limit, const Splitting *splitting,
                Budget *budget);
void radii_clear(Radii *radii);

/* For a Search, whose context is a Radii. */
double paid_radius(void *radii, double step);

/* Sets the limit's step, its status, and the largest power of R below it. */
void settle_limit(Limit *limit, double step, Radii *radii);

#endif
