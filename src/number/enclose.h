/* Expressions as balls. */
#ifndef NUMBER_ENCLOSE_H
#define NUMBER_ENCLOSE_H

#include "base/real.h"
#include "number/rounding.h"

/* With `rounding`, the ball also covers what the literals may stand for. It is not finite if the
 * value is undefined, too large, or depends on an unknown. NULL is zero. */
void expr_enclose(arb_t out, const Expr *expr, const Precision *rounding, slong precision);

/* Roughly, or NaN. */
double expr_estimate(const Expr *expr);

void ball_widen(arb_t x, Real radius);
Real real_of_mag(const mag_t x);
Real ball_radius(const arb_t x);

#endif
