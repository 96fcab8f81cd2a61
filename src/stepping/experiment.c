#include "stepping/experiment.h"

double reference_value(const prk_experiment *experiment, size_t trial, size_t index)
{
    size_t grid = trial % experiment->grids->m.count;
    if (experiment->fine)
        return experiment->fine[grid].cells ? experiment->fine[grid].cells[index] : NAN;
    return experiment->setup.problem->solution(
        cell_centre(experiment->grids->m.values[grid], (int)index), 0, experiment->setup.time);
}

void prk_experiment_free(prk_experiment *experiment)
{
    if (!experiment)
        return;
    for (size_t i = 0; i < experiment->all_count; i++)
        free(experiment->trials[i].cells);
    for (size_t n = 0; n < experiment->entrant_count; n++)
        method_free(experiment->entrants[n].method);
    method_free(experiment->fine_method);
    method_free(experiment->trapezoidal_method);
    prk_options_free(experiment->grids);
    free(experiment->entrants);
    free(experiment->trials);
    free(experiment);
}

const prk_run_result *prk_experiment_result(const prk_experiment *experiment, size_t scheme,
                                            size_t index)
{
    return scheme < experiment->entrant_count && index < experiment->trial_count
               ? &experiment->entrants[scheme].trials[index].result
               : NULL;
}
