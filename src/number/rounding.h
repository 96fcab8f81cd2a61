/* How far a written number may be from the one that was meant. docs/verdicts.md has the rules. */
#ifndef NUMBER_ROUNDING_H
#define NUMBER_ROUNDING_H

#include "base/real.h"
#include "number/expr.h"

/* What the literals of a whole tableau say about its precision. Starts as zero. */
typedef struct {
    slong digits, places;   /* the most in any decimal that looks rounded */
    slong short_digits;     /* the most in a decimal like 0.333, which is taken as exact */
    slong computed;         /* decimals too long to have been worked out by hand */
    slong long_decimals;    /* with more digits than a double needs */
    slong printed_doubles;  /* those of them that spell out a double */
    slong longest_fraction; /* the digits below the line, if they are enough for an approximation */
    Real coarsest_radius;   /* the largest radius of such a fraction */
    slong coarsest_digits;  /* below its line */
    int float_bits;         /* if the decimals are known to be floating-point numbers; else 0 */
} Precision;

void precision_survey(Precision *precision, const Expr *expr);

/* The radius of a literal or of a fraction of two literals: 0 if it is exact, or neither. */
Real rounding_radius(const Precision *precision, const Expr *expr);

/* Whether anything in the expression has a radius. */
bool expr_is_rounded(const Precision *precision, const Expr *expr);

#endif
