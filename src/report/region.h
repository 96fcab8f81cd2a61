/* Plots stability regions: those of the parts, and joint ones. |R| is sampled on a grid. */
#ifndef REPORT_REGION_H
#define REPORT_REGION_H

#include "document/plot.h"
#include "numeric/stability.h"

void add_region_panels(Plot *plot, const prk_stability *stability);

#endif
