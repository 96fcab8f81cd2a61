/* Plots an experiment: a shock as profiles, several ν against ν, several m against m, and a single
 * run as its error profile. If the work is asked for, it plots against that instead. */
#ifndef REPORT_RUNS_PLOT_H
#define REPORT_RUNS_PLOT_H

#include "document/plot.h"
#include "stepping/experiment.h"

Plot *plot_experiment(Pool *pool, const prk_experiment *experiment);

#endif
