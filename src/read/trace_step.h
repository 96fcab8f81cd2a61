/* One step of a solver whose f returned unit vectors, and the tableau that it amounts to. */
#ifndef READ_TRACE_STEP_H
#define READ_TRACE_STEP_H

#include "scheme/draft.h"

/* A state that the solver formed: for a call, or as an output. */
typedef struct {
    size_t place;
    int part; /* of a call, from 0 */
    double time;
    double *weights; /* of the calls so far; a solve has one of its own */
    size_t weight_count;
    double drift; /* its share of the old solution, less the right one */
} TracedState;

typedef struct {
    Pool pool;
    Draft *draft; /* with its header */
    double t, h, epsilon;
    int parts;
    TracedState *calls, *dense;
    size_t call_count, dense_count;
    TracedState *result, *estimate; /* NULL until they are read */
    bool estimates_error;           /* rather than giving the embedded solution */
} TracedStep;

/* For a step that has a result. NULL after an error. */
Draft *traced_draft(Reading *reading, const TracedStep *step);

#endif
