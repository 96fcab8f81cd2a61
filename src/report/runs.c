#include "report/runs.h"

/* An observed order this far from the expected one is pointed out. */
#define ORDER_SLACK 0.5

/* Errors below this, or a tenth of it in L1, are rounding, and their orders mean nothing. */
#define ROUNDING_LEVEL 1e-12

const char *split_phrase(Split split)
{
    static const char *const phrases[SPLITS] = {"split by cells", "split by fluxes", "refluxed"};
    return phrases[split];
}

void show_setup(Document *document, const prk_experiment *experiment)
{
    const Setup *setup = &experiment->setup;
    const char *flux = setup->flux == FLUX_WENO5 ? pool_printf(&document->pool, "WENO5 with ε = %s",
                                                               rounded(document, setup->epsilon, 6))
                                                 : "first-order upwind fluxes";
    add_paragraph(document, TONE_PLAIN, "%s, %s: %s, T = %s. Errors are against %s%s.",
                  setup->problem->description, split_phrase(setup->split), flux,
                  rounded(document, setup->time, 6),
                  experiment->fine ? "RK4 with small steps on the same grid" : "the exact solution",
                  experiment->trapezoidal
                      ? "; \"half steps\" is the trapezoidal rule twice on the whole grid"
                      : "");
    if (experiment->shows_work)
        add_paragraph(
            document, TONE_PLAIN,
            "Work counts the evaluations of one cell's right-hand side. Each region is charged "
            "what its interior needs, with equal stages merged; the interfaces need a few more.");
}

static void show_row(Document *document, const prk_experiment *experiment,
                     const prk_run_result *run)
{
    bool has_shock = experiment->setup.problem->has_shock;
    add_cell(document, "%s", rounded(document, run->nu, 6));
    add_cell(document, "%d", run->m);
    add_cell(document, "%ld", run->steps);
    add_cell(document, "%s", scientific(document, run->max_error, 3));
    if (!has_shock)
        add_cell(document, "%s", fixed(document, run->max_order, 2));
    add_cell(document, "%s", scientific(document, run->l1_error, 3));
    add_cell(document, "%s",
             has_shock ? fixed(document, run->shock_position, 5)
                       : fixed(document, run->l1_order, 2));
    add_cell(document, "%s",
             scientific(document,
                        experiment->trapezoidal ? run->trapezoidal_max_error : run->mass_change,
                        3));
    if (experiment->shows_work)
        add_cell(document, "%s", scientific(document, run->work, 3));
}

static void show_table(Document *document, const prk_experiment *experiment, const Entrant *entrant)
{
    bool started = false, has_shock = experiment->setup.problem->has_shock;
    for (const Trial *trial = entrant->trials; trial < entrant->trials + experiment->trial_count;
         trial++) {
        if (!isnan(trial->result.blow_up_time))
            continue;
        if (!started) {
            add_table(document,
                      pool_printf(&document->pool, "lrrrrrr%s%s", has_shock ? "" : "r",
                                  experiment->shows_work ? "r" : ""),
                      has_shock ? "ν|m|steps|max error|L1 error|shock at"
                                : "ν|m|steps|max error|order|L1 error|order");
            add_cell(document, experiment->trapezoidal ? "half steps" : "change of mass");
            if (experiment->shows_work)
                add_cell(document, "work");
        }
        started = true;
        show_row(document, experiment, &trial->result);
    }
}

static void point_out(Document *document, const prk_experiment *experiment, const Entrant *entrant,
                      int norm, double observed)
{
    const char *name = norm ? "L1" : "max";
    bool euler_like = entrant->order == 1 && experiment->setup.flux == FLUX_WENO5;
    if (observed < entrant->expected[norm] - ORDER_SLACK)
        add_paragraph(
            document, TONE_BAD, "The order in the %s norm is lower than expected. %s", name,
            euler_like ? "WENO5 is not stable with first-order schemes: try --flux upwind."
                       : "The grids may be too coarse, or ν too large.");
    if (observed > entrant->expected[norm] + ORDER_SLACK && !entrant->at_least)
        add_paragraph(
            document, TONE_PLAIN, "The order in the %s norm is higher than expected. %s", name,
            experiment->setup.flux == FLUX_UPWIND
                ? "Upwind fluxes can miss an error at the interfaces that wider stencils see."
                : "The error of WENO5, or other terms of higher order, may dominate on these "
                  "grids.");
}

/* Between the last two grids, at the first ν. */
static void compare_orders(Document *document, const prk_experiment *experiment,
                           const Entrant *entrant)
{
    const prk_run_result *last = &entrant->trials[experiment->grids->m.count - 1].result;
    if (entrant->expected[0] < 0)
        return;
    const char *expected = pool_printf(&document->pool, "Expected orders: %s%d (max) and %d (L1).",
                                       entrant->at_least ? "at least " : "", entrant->expected[0],
                                       entrant->expected[1]);
    if (isnan(last->max_order) || last->max_error < ROUNDING_LEVEL ||
        last->l1_error < ROUNDING_LEVEL / 10) {
        add_paragraph(document, TONE_PLAIN, "%s", expected);
        return;
    }
    add_paragraph(document, TONE_PLAIN, "%s Observed on the last two grids%s: %s and %s.", expected,
                  experiment->grids->nu.count > 1 ? " at the first ν" : "",
                  fixed(document, last->max_order, 2), fixed(document, last->l1_order, 2));
    point_out(document, experiment, entrant, 0, last->max_order);
    point_out(document, experiment, entrant, 1, last->l1_order);
}

static void show_limits(Document *document, const prk_experiment *experiment,
                        const Entrant *entrant)
{
    const Setup *setup = &experiment->setup;
    if (entrant->limit == LIMIT_FLUX)
        add_paragraph(document, TONE_PLAIN,
                      "The errors include those of the %s-order fluxes, which limit the order.",
                      setup->flux == FLUX_UPWIND ? "first" : "fifth");
    if (entrant->limit == LIMIT_BOUNDARY)
        add_paragraph(
            document, TONE_PLAIN,
            "The boundary data depend on time, and the stages match them only to first order. "
            "So even with one part, count on no more than order 2 (max) and 3 (L1).");
    if (entrant->limit == LIMIT_SHOCK && !setup->problem->has_shock)
        add_paragraph(document, TONE_PLAIN, "A shock forms at t = %s, so no order is expected.",
                      rounded(document, setup->problem->smooth_until, 3));
    if (entrant->gains_in_l1)
        add_paragraph(document, TONE_PLAIN,
                      "The higher order in L1 needs ν below the critical ν, which " CODE(
                          "prk check") " gives.");
}

static void show_blow_ups(Document *document, const prk_experiment *experiment,
                          const Entrant *entrant)
{
    double least = INFINITY;
    for (const Trial *trial = entrant->trials; trial < entrant->trials + experiment->trial_count;
         trial++) {
        const prk_run_result *run = &trial->result;
        if (isnan(run->blow_up_time))
            continue;
        add_paragraph(document, TONE_BAD, "With ν = %s and m = %d, the run blew up by t = %s.",
                      rounded(document, run->nu, 6), run->m,
                      rounded(document, run->blow_up_time, 3));
        least = fmin(least, run->nu);
    }
    if (isinf(least))
        return;
    bool euler_like = entrant->order == 1 && experiment->setup.flux == FLUX_WENO5;
    add_paragraph(document, TONE_PLAIN, "Try a smaller ν, such as --nu %s%s.",
                  rounded(document, fmin(least / 2, 0.5), 2),
                  euler_like ? ", or --flux upwind, which first-order schemes need" : "");
}

void show_runs(Document *document, const prk_experiment *experiment, size_t scheme)
{
    const Entrant *entrant = &experiment->entrants[scheme];
    double time = experiment->setup.time;
    show_table(document, experiment, entrant);
    if (!isnan(entrant->trials[0].result.max_error) && experiment->setup.problem->has_shock)
        add_paragraph(document, TONE_PLAIN, "The exact shock is at %s.",
                      fixed(document, fmod(0.5 + time / 2, 1), 5));
    compare_orders(document, experiment, entrant);
    show_limits(document, experiment, entrant);
    show_blow_ups(document, experiment, entrant);
}
