/* The step that one part allows on a uniform mesh: the largest ν with |R(ν′ λ)| ≤ 1 for all ν′ ≤ ν
 * and all waves. Waves with no damping are decided from exact series, and the others sampled. */
#ifndef STABILITY_VON_NEUMANN_H
#define STABILITY_VON_NEUMANN_H

#include "stability/intervals.h"
#include "stability/symbol.h"
#include "structure/analysis.h"

/* `intervals` may be NULL. The limit may be infinite, and is NaN if it was not decided. */
double von_neumann_limit(const Analysis *analysis, int part, const Intervals *intervals,
                         const FourierSymbol *symbol, Budget *budget);

#endif
