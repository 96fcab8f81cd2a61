/* Runs the trials on all cores. Each is independent, so the number of threads changes nothing. */
#ifndef STEPPING_SWEEP_H
#define STEPPING_SWEEP_H

#include "stepping/experiment.h"

/* Runs and measures all the trials. */
bool run_trials(prk_experiment *experiment, const prk_options *options, prk_error *error);

#endif
