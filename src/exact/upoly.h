/* Polynomials in one variable over a ring of numbers, and their roots. */
#ifndef EXACT_UPOLY_H
#define EXACT_UPOLY_H

#include "number/ring.h"

typedef struct {
    Ring ring;
    Num *terms;
    int degree, room; /* the degree of zero is -1 */
} Upoly;

/* Zero, with room up to this degree. Call upoly_trim after filling it. */
Upoly upoly_new(const Ring *ring, int degree);
void upoly_clear(Upoly *p);

/* Sets the degree. Balls that hold zero become zero. */
void upoly_trim(Upoly *p);

/* p(x numerator / denominator) */
Upoly upoly_scaled(const Upoly *p, slong numerator, ulong denominator);
Upoly upoly_product(const Upoly *p, const Upoly *q);
Upoly upoly_difference(const Upoly *p, const Upoly *q);

/* Divides both by their common factor, keeping q(0). Does nothing to balls. */
void upoly_cancel(Upoly *p, Upoly *q);
slong upoly_bits(const Upoly *p);
void upoly_enclose(acb_t out, const Upoly *p, const acb_t x, slong precision);

/* From zeros.c. */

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

/* Whether every root has a negative real part. */
prk_answer is_hurwitz(const Upoly *p);

#endif
