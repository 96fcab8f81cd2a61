/* A scheme's numbers together with the rule by which a residual counts as zero. */
#ifndef SCHEME_ENTRIES_H
#define SCHEME_ENTRIES_H

#include "scheme/tableau.h"

/* The least that is claimed for entries with no exact form. */
#define APPROXIMATION_TOLERANCE real_of(1e-100L)

/* A relative residual below this is a near miss however many digits there are. */
#define NARROWEST_NEAR_MISS real_of(1e-10L)

typedef struct {
    Real tolerance;  /* from --tol; absolute */
    Real near_miss;  /* a relative residual below this suggests a looser tolerance */
    Real resolution; /* of observed entries: no residual is claimed to be smaller */
    /* For each output: the largest leak that reaches it, and what is allowed for that one. */
    Real drifts[OUTPUTS], drift_allowances[OUTPUTS];
    Coefficients written; /* borrowed */
    const Real *radii;    /* NULL if there are none, or if --tol overrides them */
    /* Optional: balls around the observed values that start at `balls_of`. They are made once,
     * since a long trace has millions. A copy with other values leaves them unused. */
    const Coefficients *balls;
    const Num *balls_of;
    slong precision;
    int max_order, threads;
    bool approximated;             /* so nothing can be shown exactly */
    bool has_decimals;             /* rounded ones */
    bool loses_constants[OUTPUTS]; /* some leak is beyond what is allowed */
} Entries;

Entries entries_of(const prk_tableau *tableau, const prk_options *options);

/* A trace of this many stages is usually one of small steps, whose errors are small in every order.
 */
static inline bool has_small_steps(const Entries *entries)
{
    return !real_is_zero(entries->resolution) && entries->written.stages > 24;
}

bool leak_is_fault(const Entries *entries, const Leak *leak);
void entries_set_leaks(Entries *entries, const Leak *leaks, size_t count);

/* The same numbers, trusted no further than doubles would be. Not for a scheme with unknowns. */
Entries entries_as_doubles(const Entries *entries, Pool *pool);

static inline bool entries_are_strict(const Entries *entries)
{
    return !entries->radii && real_is_zero(entries->tolerance);
}

/* Whether some equations hold, and how that is known. */
typedef struct {
    prk_answer holds;
    bool exactly;
    Real residual; /* the largest */
    size_t first_failure;
} Finding;

static const Finding NO_FINDING = {.holds = PRK_UNKNOWN};
static const Finding HOLDS_EXACTLY = {.holds = PRK_YES, .exactly = true};

Finding decide_equations(const Entries *entries, Equations *equations, size_t count, int parameter);

#endif
