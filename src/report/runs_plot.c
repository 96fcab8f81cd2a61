#include "report/runs_plot.h"
#include "document/plot_file.h"
#include "report/runs.h"

/* A profile is thinned to about this many points where it is flat. */
enum { PROFILE_POINTS = 400 };

/* The error in this unit, or the solution if the unit is 0. */
static void add_profile(Plot *plot, const prk_experiment *experiment, const Trial *trial,
                        size_t index, double error_unit)
{
    bool as_error = error_unit > 0;
    int m = trial->result.m, step = m / PROFILE_POINTS + 1;
    for (int x = 0; trial->cells && x < m; x++) {
        const double *u = &trial->cells[x];
        bool is_steep = x == 0 || x + 1 == m || fabs(u[1] - u[-1]) > 4.0 / PROFILE_POINTS;
        if (as_error || is_steep || x % step == 0)
            plot_add_point(
                plot, cell_centre(m, x),
                as_error ? (*u - reference_value(experiment, index, (size_t)x)) / error_unit : *u);
    }
}

static void plot_shocks(Plot *plot, const prk_experiment *experiment)
{
    const Setup *setup = &experiment->setup;
    size_t last = experiment->grids->m.count - 1;
    double shock = fmod(0.5 + setup->time / 2, 1), reach = 0.03;
    for (size_t n = 0; n < experiment->entrant_count; n++)
        reach = fmax(reach,
                     2 * fabs(experiment->entrants[n].trials[last].result.shock_position - shock));
    for (const Entrant *entrant = experiment->entrants;
         entrant < experiment->entrants + experiment->entrant_count; entrant++) {
        Panel *panel = plot_add_panel(plot, entrant->tableau->name, "{/:Italic x}", "{/:Italic u}");
        panel->low.x = shock - reach;
        panel->high.x = shock + reach;
        plot_add_series(plot, "exact", STYLE_GUIDE, 0);
        const double places[] = {shock - reach, shock - 1e-9, shock + 1e-9, shock + reach};
        for (size_t i = 0; i < COUNT_OF(places); i++)
            plot_add_point(plot, places[i], setup->problem->solution(places[i], 0, setup->time));
        plot_add_series(plot,
                        pool_printf(plot->pool, "m = %d, ν = %g", entrant->trials[last].result.m,
                                    entrant->trials[last].result.nu),
                        STYLE_LINE, 0);
        add_profile(plot, experiment, &entrant->trials[last], last, 0);
    }
}

static void plot_error_profiles(Plot *plot, const prk_experiment *experiment)
{
    double largest = 1e-99;
    for (size_t n = 0; n < experiment->entrant_count; n++)
        largest = fmax(largest, experiment->entrants[n].trials->result.max_error);
    int exponent = (int)floor(log10(largest));
    const char *label =
        pool_printf(plot->pool, "error / 10^{%s%d}", exponent < 0 ? "−" : "", abs(exponent));
    plot_add_panel(plot, pool_printf(plot->pool, "m = %d", experiment->grids->m.values[0]),
                   "{/:Italic x}", label)
        ->high.x = 1;
    for (size_t n = 0; n < experiment->entrant_count; n++) {
        plot_add_series(plot, experiment->entrants[n].tableau->name, STYLE_LINE, n);
        add_profile(plot, experiment, experiment->entrants[n].trials, 0, pow(10, exponent));
    }
}

typedef enum { AXIS_M, AXIS_NU, AXIS_WORK } Axis;

/* Every `step`-th trial from the first: a step of 1 goes along m, and a larger one along ν. */
typedef struct {
    size_t first, step, count;
    Axis axis;
    bool l1;
} Line;

static void add_errors(Plot *plot, const Trial *trials, Line line)
{
    for (size_t i = 0; i < line.count; i++) {
        const prk_run_result *run = &trials[line.first + i * line.step].result;
        plot_add_point(plot,
                       line.axis == AXIS_WORK ? run->work
                       : line.axis == AXIS_NU ? run->nu
                                              : run->m,
                       line.l1 ? run->l1_error : run->max_error);
    }
}

static void add_error_panel(Plot *plot, const prk_experiment *experiment, const char *title,
                            Line line)
{
    static const char *const labels[] = {"{/:Italic m}", "ν", "work (cell evaluations)"};
    Panel *panel = plot_add_panel(plot, title, labels[line.axis],
                                  line.l1 ? "{/:Italic L}_1 error" : "max error");
    panel->log_x = panel->log_y = true;
    panel->ticks_at_points = line.axis != AXIS_WORK;
    for (size_t n = 0; n < experiment->entrant_count; n++) {
        plot_add_series(plot, experiment->entrants[n].tableau->name, STYLE_MARKERS, n);
        add_errors(plot, experiment->entrants[n].trials, line);
    }
    if (!experiment->trapezoidal)
        return;
    plot_add_series(plot, "trapezoidal half steps", STYLE_GUIDE, 0);
    add_errors(plot, experiment->trapezoidal, line);
}

/* Over all the grids, at ν number `index`. */
static void plot_both_norms(Plot *plot, const prk_experiment *experiment, size_t index, Axis axis)
{
    size_t grids = experiment->grids->m.count;
    const char *title = pool_printf(plot->pool, "%s, ν = %g", split_phrase(experiment->setup.split),
                                    rational_at(&experiment->grids->nu, index));
    for (int l1 = 0; l1 < 2; l1++)
        add_error_panel(plot, experiment, title, (Line){index * grids, 1, grids, axis, l1});
}

Plot *plot_experiment(Pool *pool, const prk_experiment *experiment)
{
    Plot *plot = plot_new(pool);
    size_t grids = experiment->grids->m.count, nus = experiment->grids->nu.count;
    bool has_profiles = experiment->setup.problem->dimensions == 1;
    plot->share_y = true;
    if (experiment->shows_work) {
        for (size_t n = 0; n < nus; n++)
            plot_both_norms(plot, experiment, n, AXIS_WORK);
    } else if (experiment->setup.problem->has_shock) {
        plot_shocks(plot, experiment);
    } else if (nus > 1) {
        for (size_t i = 0; i < grids; i++)
            add_error_panel(plot, experiment,
                            pool_printf(pool, "m = %d", experiment->grids->m.values[i]),
                            (Line){i, grids, nus, AXIS_NU, false});
    } else if (grids == 1 && has_profiles) {
        plot_error_profiles(plot, experiment);
    } else {
        plot_both_norms(plot, experiment, 0, AXIS_M);
    }
    return plot;
}

prk_status prk_experiment_plot(const char *path, const prk_experiment *experiment,
                               const prk_options *options, prk_error *error)
{
    Pool pool = {0};
    return plot_save(plot_experiment(&pool, experiment), path, options, error);
}
