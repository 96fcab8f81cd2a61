#include "stepping/sweep.h"
#include "base/parallel.h"
#include "stepping/experiment.h"

#include <pthread.h>

typedef struct {
    prk_experiment *experiment;
    const prk_options *options;
    Trial **queue;
    pthread_mutex_t lock;
    double done, total;
} Sweep;

static double work_of(const Trial *trial, int dimensions)
{
    return pow(trial->result.m, dimensions) * (double)trial->result.steps;
}

static void report(void *context, double work)
{
    Sweep *sweep = context;
    pthread_mutex_lock(&sweep->lock);
    sweep->done += work;
    options_report_progress(sweep->options, sweep->done / sweep->total);
    pthread_mutex_unlock(&sweep->lock);
}

static void run_trial(size_t index, void *context)
{
    Sweep *sweep = context;
    Trial *trial = sweep->queue[index];
    prk_run_result *result = &trial->result;
    Simulation simulation;
    if (simulation_init(&simulation, &sweep->experiment->setup, trial->method, result->m,
                        &trial->error)) {
        result->blow_up_time =
            simulation_run(&simulation, result->steps,
                           (Progress){sweep->options->progress ? report : NULL, sweep});
        result->work = round(simulation.work);
        if (isnan(result->blow_up_time))
            trial->cells = allocate_large(cell_count(sweep->experiment, result->m), sizeof(double),
                                          &trial->error);
        if (trial->cells)
            simulation_copy_cells(&simulation, trial->cells);
    }
    simulation_clear(&simulation);
}

/* Where the line between two cell centres last falls through ½. */
static double find_shock(const double *u, int m)
{
    for (int x = m - 1; x >= 0; x--) {
        double here = u[x], next = u[(x + 1) % m];
        if (here >= 0.5 && next < 0.5)
            return fmod(cell_centre(m, x) + (here - 0.5) / (here - next) / m, 1);
    }
    return NAN;
}

static double order_between(double coarse_error, double fine_error, int coarse, int fine)
{
    double order = log(coarse_error / fine_error) / log((double)fine / coarse);
    return isfinite(order) ? order : NAN;
}

static void measure(const prk_experiment *experiment, Trial *trials, size_t index)
{
    const Problem *problem = experiment->setup.problem;
    const double *u = trials[index].cells;
    prk_run_result *result = &trials[index].result;
    size_t count = cell_count(experiment, result->m);
    double largest = 0, sum = 0, mass = 0;
    for (size_t i = 0; i < count; i++) {
        double error = fabs(u[i] - reference_value(experiment, index, i));
        largest = error <= largest ? largest : error;
        sum += error;
        if (problem->dimensions == 1)
            mass += u[i] - problem->solution(cell_centre(result->m, (int)i), 0, 0);
    }
    result->max_error = largest;
    result->l1_error = sum / (double)count;
    if (problem->dimensions == 1)
        result->mass_change = mass / (double)count;
    if (problem->has_shock)
        result->shock_position = find_shock(u, result->m);
    if (index % experiment->grids->m.count == 0 || problem->has_shock)
        return;
    const prk_run_result *before = &trials[index - 1].result;
    result->max_order = order_between(before->max_error, result->max_error, before->m, result->m);
    result->l1_order = order_between(before->l1_error, result->l1_error, before->m, result->m);
}

static void measure_all(prk_experiment *experiment)
{
    for (size_t i = 0; i < experiment->trial_count; i++) {
        if (experiment->trapezoidal && experiment->trapezoidal[i].cells)
            measure(experiment, experiment->trapezoidal, i);
        for (const Entrant *entrant = experiment->entrants;
             entrant < experiment->entrants + experiment->entrant_count; entrant++) {
            if (entrant->trials[i].cells)
                measure(experiment, entrant->trials, i);
            if (experiment->trapezoidal)
                entrant->trials[i].result.trapezoidal_max_error =
                    experiment->trapezoidal[i].result.max_error;
        }
    }
}

static bool check_size(Sweep *sweep, prk_error *error)
{
    const prk_experiment *experiment = sweep->experiment;
    double evaluations = 0;
    for (const Trial *trial = experiment->trials;
         trial < experiment->trials + experiment->all_count; trial++) {
        double work = work_of(trial, experiment->setup.problem->dimensions);
        if (trial->result.steps > MAX_STEPS)
            return FAIL(
                error, PRK_ERROR_LIMIT,
                "a run would pass the limit of %d steps; lower --m or --time, or raise --nu",
                MAX_STEPS);
        sweep->total += work;
        evaluations += work * trial->method->shape.stages;
    }
    return evaluations <= MAX_RUN_WORK ||
           FAIL(error, PRK_ERROR_LIMIT,
                "the runs need %.0e cell updates, and the limit is %.0e; lower --m or --time",
                evaluations, MAX_RUN_WORK);
}

/* The longest first, so that the cores finish together. */
static int compare_trials(const void *first, const void *second)
{
    const Trial *a = *(const Trial *const *)first, *b = *(const Trial *const *)second;
    double difference =
        work_of(b, 2) * b->method->shape.stages - work_of(a, 2) * a->method->shape.stages;
    return (difference > 0) - (difference < 0);
}

bool run_trials(prk_experiment *experiment, const prk_options *options, prk_error *error)
{
    Sweep sweep = {experiment, options, NULL, PTHREAD_MUTEX_INITIALIZER, 0, 0};
    if (!check_size(&sweep, error))
        return false;
    sweep.queue = allocate(experiment->all_count, sizeof(Trial *));
    for (size_t i = 0; i < experiment->all_count; i++)
        sweep.queue[i] = &experiment->trials[i];
    qsort(sweep.queue, experiment->all_count, sizeof(Trial *), compare_trials);
    parallel_for(experiment->all_count, whole_or(options->threads, 0), run_trial, &sweep);
    free(sweep.queue);
    for (size_t i = 0; i < experiment->all_count; i++)
        if (experiment->trials[i].error.status != PRK_OK)
            *error = experiment->trials[i].error;
    if (error->status == PRK_OK)
        measure_all(experiment);
    return error->status == PRK_OK;
}
