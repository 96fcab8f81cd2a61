/* How ‖W‖∞ grows with m. The critical ν says what is possible, and norms at doubling m show it. */
#ifndef NUMERIC_GROWTH_H
#define NUMERIC_GROWTH_H

#include "numeric/upwind.h"

/* If the bound is `proved`, only the level is sought. */
prk_growth classify_growth(Upwind *upwind, double nu, double critical_nu, bool theorem_applies,
                           bool proved);

#endif
