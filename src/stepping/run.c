/* Sets up an experiment. */
#include "stepping/experiment.h"
#include "stepping/problems.h"
#include "stepping/sweep.h"
#include "words/interface.h"

#include "read/catalogue.h"

/* The reference takes 30 m T steps. */
enum { FINE_STEPS_PER_CELL = 30, WENO_ORDER = 5 };

/* Exact boundary values at the stages' times differ from the stages by Δt², as a second part might.
 * That error stays in a layer of a few cells, which gains one order in L1. */
static const int BOUNDARY_ORDERS[2] = {2, 3};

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
    experiment->shows_work = options->work;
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
    return (Trial){.result = {m, nu, steps, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN},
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

static void limit_order(Entrant *entrant, int norm, int most, OrderLimit limit)
{
    /* A scheme of one part has no expectation, but its user should still hear of the limit. */
    if ((entrant->expected[norm] < 0 ? entrant->order : entrant->expected[norm]) > most)
        entrant->limit = limit;
    entrant->expected[norm] = FLINT_MIN(entrant->expected[norm], most);
}

static void expect_orders(Entrant *entrant, const Setup *setup, const prk_options *options)
{
    const Problem *problem = setup->problem;
    Analysis analysis;
    analysis_init(&analysis, entrant->tableau, options, (OrderSearch){0});
    Expectation expected = expect_convergence(&analysis, problem->kind, &analysis.pool);
    entrant->order = analysis.order.order;
    entrant->at_least = problem->kind == PROBLEM_GENERAL;
    analysis_clear(&analysis);
    for (int norm = 0; norm < 2; norm++) {
        entrant->expected[norm] = expected.orders[setup->split][norm];
        if (problem->reference == REFERENCE_EXACT)
            limit_order(entrant, norm, setup->flux == FLUX_UPWIND ? 1 : WENO_ORDER, LIMIT_FLUX);
        if (problem->has_boundary_data)
            limit_order(entrant, norm, BOUNDARY_ORDERS[norm], LIMIT_BOUNDARY);
        if (setup->time >= problem->smooth_until)
            limit_order(entrant, norm, -1, LIMIT_SHOCK);
    }
    entrant->gains_in_l1 = entrant->expected[1] > expected.orders[setup->split][0];
}

static Method *catalogue_method(const char *name)
{
    prk_tableau *tableau = catalogue_open(name);
    Method *method = method_new(&tableau->written);
    prk_tableau_free(tableau);
    return method;
}

static void list_references(prk_experiment *experiment, Trial *trials)
{
    const WholeList *m = &experiment->grids->m;
    experiment->fine_method = catalogue_method("rk4");
    experiment->fine = trials;
    for (size_t i = 0; i < m->count; i++)
        trials[i] = trial_of(experiment->fine_method, m->values[i], NAN,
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
    const Problem *problem = experiment->setup.problem;
    size_t measured = (count + problem->shows_half_steps) * experiment->trial_count,
           all = measured +
                 (problem->reference == REFERENCE_SMALL_STEPS ? experiment->grids->m.count : 0);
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
    if (problem->shows_half_steps) {
        experiment->trapezoidal_method = catalogue_method("heun");
        experiment->trapezoidal = experiment->trials + count * experiment->trial_count;
        list_trials(experiment, experiment->trapezoidal, experiment->trapezoidal_method, 2);
    }
    if (all > measured)
        list_references(experiment, experiment->trials + measured);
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
