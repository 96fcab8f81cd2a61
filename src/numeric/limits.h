/* The stable steps that the options ask for: on meshes, or on a user's matrices. */
#ifndef NUMERIC_LIMITS_H
#define NUMERIC_LIMITS_H

#include "numeric/limit.h"

enum { DEFAULT_STEPS = 200 }; /* over which the powers of R are taken */

typedef struct {
    Pool pool;
    LimitJob job;
    Limit *rows; /* by mesh, and then by operator */
    size_t count, mesh_count;
    bool are_asked_for; /* by an option of their own, so that a failure is an error */
    bool has_rates;     /* else the meshes take the ratios of the parts' own limits */
    const char *why_none;
} Limits;

bool asks_for_limits(const prk_options *options);

/* `intervals` has one for each part. The limits must not move, and must be cleared either way. */
bool find_limits(Limits *limits, const Analysis *analysis, const Rates *rates,
                 const Intervals *intervals, const prk_options *options, prk_error *error);
/* Also takes zero bytes. */
void limits_clear(Limits *limits);

static inline size_t operator_count(const Limits *limits)
{
    return limits->mesh_count ? limits->count / limits->mesh_count : 0;
}

static inline bool is_on_mesh(const Limit *limit)
{
    return limit->space.name != NULL;
}

#endif
