/* Plots how instability sets in: the growth against the step, and the mode that grows first. */
#ifndef REPORT_ONSET_PLOT_H
#define REPORT_ONSET_PLOT_H

#include "document/plot.h"
#include "numeric/limits.h"

/* Adds two panels, with a line for each operator; or none, if there is no positive limit. */
void add_onset_panels(Plot *plot, const Limits *limits);

#endif
