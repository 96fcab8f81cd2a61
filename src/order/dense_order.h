/* The order of dense output: the largest q with b(θ)ᵀφ(t) = θ^|t|/γ(t) for all trees of up to q
 * vertices. */
#ifndef PRK_ORDER_DENSE_ORDER_H
#define PRK_ORDER_DENSE_ORDER_H

#include "order/order.h"

/* For a tableau with dense output. With a pool, the first condition that fails is listed. */
Order find_dense_order(const Entries *entries, Budget *budget, Pool *pool);

/* The least order of a trace's dense lines, each at its own time. With a pool, the first condition
 * that fails is listed. */
Order find_sampled_order(const Entries *entries, const Observed *observed, const Source *source,
                         Budget *budget, Pool *pool);

/* Whether a trace has a dense line at the end of the step that differs from its result. */
bool sample_jumps(const Entries *entries, const Observed *observed);

/* r s equations: b(1) − b. */
Equations dense_end_defects;
/* For the parameter m, equation k d + n is the coefficient of θ^n in b_k(θ)ᵀc^(m−1) − θ^m/m, where
 * d is the number of powers. */
Equations dense_quadrature_defects;

#endif
