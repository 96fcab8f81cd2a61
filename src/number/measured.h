/* A float that came out of a computation, as a person would write it. */
#ifndef NUMBER_MEASURED_H
#define NUMBER_MEASURED_H

#include "number/expr.h"

/* The decimal places that are worth showing of a number with this radius. */
int places_within(double radius);

/* A simple fraction within the radius, or else those places. `epsilon` is that of the floats. NULL
 * is zero, as in expr_build.h. */
Expr *expr_of_measured(ExprReader *reader, double x, double radius, double epsilon, size_t place);

#endif
