/* Plots stability regions: |R| is sampled on a grid, and its level line traced through the cells.
 */
#ifndef REPORT_REGION_H
#define REPORT_REGION_H

#include "document/plot.h"
#include "numeric/stability.h"

Plot *plot_regions(Pool *pool, const prk_stability *stability);

#endif
