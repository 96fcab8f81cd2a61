/* Sets up an experiment. */
#include "read/open.h"
#include "stepping/experiment.h"
#include "stepping/problems.h"
#include "stepping/sweep.h"
#include "words/interface.h"

#include "read/catalogue.h"

/* The reference takes 10 m steps to T = 1/3. */
enum { FINE_STEPS_PER_CELL = 30, WENO_ORDER = 5 };

/* With the common 1e-6, the paper's tables are missed by up to 8%. */
#define DEFAULT_EPSILON 1e-12

static bool fill_setup(prk_experiment *experiment, const char *name, const prk_options *options,
                       prk_error *error)
{
    Setup *setup = &experiment->setup;
    const Problem *problem = find_problem(name, error);
    if (!problem)
        return false;
    prk_options *grids = experiment->grids =
        options_with_default_grids(options, problem->m, problem->nu);
    rationals_copy(&grids->time, &options->time);
    rationals_copy(&grids->refine, &options->refine);
    if (grids->time.count == 0)
        prk_options_set(grids, "time", problem->time, NULL);
    if (grids->refine.count == 0 && problem->refine)
        prk_options_set(grids, "refine", problem->refine, NULL);
    *setup = (Setup){problem,
                     choose_kernels((KernelChoice)options->kernels),
                     (Split)options->split,
                     (Flux)options->flux,
                     rational_at(&grids->time, 0),
                     options->epsilon.count ? rational_at(&options->epsilon, 0) : DEFAULT_EPSILON,
                     &grids->refine};
    experiment->trial_count = grids->m.count * grids->nu.count;
    if (!setup->kernels)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "this processor cannot run the kernels that --kernels names");
    if (problem->dimensions == 2 && grids->refine.count > 0)
        return FAIL(error, PRK_ERROR_INPUT, "--refine gives intervals, and %s has two dimensions",
                    problem->name);
    for (size_t i = 0; i < grids->m.count; i++)
        if (problem->dimensions == 2 && grids->m.values[i] > MAX_ROTATION_CELLS)
            return FAIL(error, PRK_ERROR_LIMIT, "m = %d is over the limit of %d in two dimensions",
                        grids->m.values[i], MAX_ROTATION_CELLS);
    return true;
}

/* ⌈T/Δt⌉, exactly where it is rational. Anything past the limit is the limit plus one. */
static long count_steps(const prk_experiment *experiment, int m, const fmpq_t nu)
{
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_div(ratio, experiment->grids->time.values, nu);
    fmpq_mul_si(ratio, ratio, m);
    double scale = experiment->setup.problem->step_scale;
    if (scale == 1) {
        fmpz_cdiv_q(fmpq_numref(ratio), fmpq_numref(ratio), fmpq_denref(ratio));
        fmpz_one(fmpq_denref(ratio));
    }
    double steps = fmin(ceil(scale * fmpq_get_d(ratio)), MAX_STEPS + 1);
    fmpq_clear(ratio);
    return (long)steps;
}

static Trial trial_of(const Method *method, int m, double nu, long steps)
{
    return (Trial){.result = {m, nu, steps, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN},
                   .method = method};
}

static void list_trials(const prk_experiment *experiment, Trial *trials, const Method *method,
                        int substeps)
{
    const prk_options *grids = experiment->grids;
    for (size_t i = 0; i < experiment->trial_count; i++) {
        size_t n = i / grids->m.count;
        int m = grids->m.values[i % grids->m.count];
        trials[i] = trial_of(method, m, rational_at(&grids->nu, n),
                             substeps * count_steps(experiment, m, &grids->nu.values[n]));
    }
}

static void expect_orders(Entrant *entrant, const Setup *setup, const prk_options *options)
{
    Analysis analysis;
    analysis_init(&analysis, entrant->tableau, options, (OrderSearch){0});
    Expectation expected = expect_convergence(&analysis, PROBLEM_LINEAR, &analysis.pool);
    entrant->order = analysis.order.order;
    analysis_clear(&analysis);
    /* In one dimension the error includes that of the flux. */
    int most = setup->problem->dimensions == 2 ? MAX_ORDER
               : setup->flux == FLUX_UPWIND    ? 1
                                               : WENO_ORDER;
    for (int norm = 0; norm < 2; norm++)
        entrant->expected[norm] =
            setup->problem->has_shock ? -1 : FLINT_MIN(expected.orders[setup->split][norm], most);
}

static Method *catalogue_method(const char *name)
{
    prk_tableau *tableau = catalogue_open(name);
    Method *method = method_new(&tableau->written);
    prk_tableau_free(tableau);
    return method;
}

static void list_comparisons(prk_experiment *experiment)
{
    const WholeList *m = &experiment->grids->m;
    experiment->trapezoidal_method = catalogue_method("heun");
    experiment->fine_method = catalogue_method("rk4");
    experiment->trapezoidal =
        experiment->trials + experiment->entrant_count * experiment->trial_count;
    experiment->fine = experiment->trapezoidal + experiment->trial_count;
    list_trials(experiment, experiment->trapezoidal, experiment->trapezoidal_method, 2);
    for (size_t i = 0; i < m->count; i++)
        experiment->fine[i] = trial_of(experiment->fine_method, m->values[i], NAN,
                                       (long)fmin(ceil(FINE_STEPS_PER_CELL * m->values[i] *
                                                       experiment->setup.time * (1 - 1e-12)),
                                                  MAX_STEPS + 1));
}

static bool enter(prk_experiment *experiment, const prk_tableau *const *tableaux, size_t count,
                  const prk_options *options, prk_error *error)
{
    if (count == 0)
        return FAIL(error, PRK_ERROR_INPUT, "there is no scheme to run");
    for (size_t n = 0; n < count; n++)
        if (!tableau_require_explicit(tableaux[n], "time stepping", error))
            return false;
    bool compares = experiment->setup.problem->dimensions == 2;
    size_t all =
        (count + compares) * experiment->trial_count + compares * experiment->grids->m.count;
    if (!(experiment->trials = allocate_large(all, sizeof(Trial), error)))
        return false;
    experiment->all_count = all;
    experiment->entrants = allocate(count, sizeof(Entrant));
    experiment->entrant_count = count;
    for (size_t n = 0; n < count; n++) {
        Entrant *entrant = &experiment->entrants[n];
        *entrant = (Entrant){.tableau = tableaux[n],
                             .method = method_new(&tableaux[n]->written),
                             .trials = experiment->trials + n * experiment->trial_count};
        list_trials(experiment, entrant->trials, entrant->method, 1);
        expect_orders(entrant, &experiment->setup, options);
    }
    if (compares)
        list_comparisons(experiment);
    return true;
}

prk_status prk_run(prk_experiment **experiment, const char *problem,
                   const prk_tableau *const *tableaux, size_t count, const prk_options *options,
                   prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *experiment = allocate(1, sizeof **experiment);
    if (fill_setup(*experiment, problem, options, error) &&
        enter(*experiment, tableaux, count, options, error) &&
        run_trials(*experiment, options, error))
        return PRK_OK;
    prk_experiment_free(*experiment);
    *experiment = NULL;
    return error->status;
}
