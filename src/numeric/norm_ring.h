/* ‖W‖∞ in exact or MPFR arithmetic, by plain forward substitution on whole rows. */
#ifndef NUMERIC_NORM_RING_H
#define NUMERIC_NORM_RING_H

#include "numeric/upwind.h"

prk_norm norm_exactly(Upwind *upwind, int m, Pool *pool);
prk_norm norm_in_mpfr(Upwind *upwind, int m, int precision, Pool *pool);

#endif
