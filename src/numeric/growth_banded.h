/* How ‖W‖∞ grows with m for an operator that has no theorem. */
#ifndef NUMERIC_GROWTH_BANDED_H
#define NUMERIC_GROWTH_BANDED_H

#include "numeric/norm_banded.h"

/* From the norms as m doubles. It is never proved. */
prk_growth observe_growth(const Banded *banded, double nu, Budget *budget);

#endif
