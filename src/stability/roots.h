/* Certified roots. They are isolated in an integer polynomial that has them all: p itself, its
 * norm for algebraic coefficients, or one point of each ball. */
#ifndef STABILITY_ROOTS_H
#define STABILITY_ROOTS_H

#include "stability/polynomial.h"

/* The end of an interval that starts at 0. */
typedef struct {
    double value;      /* NaN if it is not known; may be infinite */
    const char *exact; /* for a rational or a quadratic irrational, with exact coefficients */
} Reach;

static const Reach UNKNOWN_REACH = {NAN, NULL};

/* The largest x such that p >= 0 on [0, x]. With `enclosure`, that gets a ball around it. */
Reach nonnegative_reach(const Upoly *p, arb_t enclosure, Budget *budget, Pool *pool);
/* The sign of the first term that is not zero. */
int lowest_sign(const Upoly *p);
/* Like nonnegative_reach, but it passes the negative stretches that `is_excused` accepts. */
double reach_past_dips(const Upoly *p,
                       bool (*is_excused)(const void *context, double left, double right),
                       const void *context, Budget *budget);
/* Calls `take` with a ball around each root other than 0. False if the budget does not suffice. */
bool each_root(const Upoly *p, Budget *budget, void (*take)(const acb_t root, void *context),
               void *context);
/* A real root of an irreducible polynomial, in radicals. NULL above degree 2, or if it is long. */
const char *root_text(const fmpz_poly_t factor, const arb_t root, Pool *pool);

#endif
