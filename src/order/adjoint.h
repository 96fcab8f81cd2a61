/* Allowances for a tableau, from products with the transposed matrices. A tape gives the same, more
 * slowly. */
#ifndef ORDER_ADJOINT_H
#define ORDER_ADJOINT_H

#include "order/trees.h"
#include "scheme/coefficients.h"

typedef struct Adjoint Adjoint;

/* Borrows the entries and their radii, as doubles. */
Adjoint *adjoint_new(const Coefficients *scheme, const double *values, const double *radii,
                     bool embedded);
void adjoint_free(Adjoint *self);
/* No tree of the order has a larger spread. */
Real adjoint_bound(Adjoint *self, int order);
/* As tape_spread, but the sum stops once it reaches `enough`. */
double adjoint_spread(Adjoint *self, const Tree *tree, double enough, Budget *budget);

#endif
