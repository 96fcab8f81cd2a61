/* Plots stability regions: those of the parts, and joint ones. |R| is sampled on a grid. */
#ifndef REPORT_REGION_H
#define REPORT_REGION_H

#include "document/plot.h"
#include "numeric/stability.h"

Plot *plot_regions(Pool *pool, const prk_stability *stability);

#endif
