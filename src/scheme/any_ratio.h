/* The elementary weights of a multirate GARK scheme as rational functions of M. The scheme is that
 * of general_draft. Its last `micro_stages` stages stand for each micro-step l from 2 to M − 1, so
 * their weights are polynomials in l, and whatever uses them takes a sum over l. */
#ifndef PRK_SCHEME_ANY_RATIO_H
#define PRK_SCHEME_ANY_RATIO_H

#include "scheme/coefficients.h"

extern const Family ANY_RATIO;

/* The least whole M from `least` on at which an entry divides by zero, or 0. */
int first_pole(const Unknowns *unknowns, int least);

#endif
