/* The time-stepping experiments. They run in doubles, and all that they give is observed. */
#ifndef PRK_RUN_H
#define PRK_RUN_H

#include "tableau.h"

typedef struct prk_experiment prk_experiment;

/* What does not apply to the problem is NaN, and so is every error of a run that blew up. */
typedef struct {
    int m;
    double nu;
    long steps;
    double max_error, l1_error;
    double max_order, l1_order; /* from the grid before, at the same ν */
    double mass_change, shock_position;
    double trapezoidal_max_error; /* rotation: two trapezoidal half steps on the whole grid */
    double blow_up_time;
    double work; /* how often the right-hand side of one cell was evaluated, counted in the run */
} prk_run_result;

/* The problems' names, from index 0. Past the last one the result is NULL. */
PRK_API const char *prk_problem_name(size_t index);

/* `problem` is one of those names, and the schemes must be explicit. Options:
 * split, flux, m, nu, time, epsilon, refine, work, threads, kernels. Results do not depend on
 * the last three; "work" adds the work to tables for people, and plots against it. The experiment
 * borrows the tableaux. Release it first, with prk_experiment_free. */
PRK_API prk_status prk_run(prk_experiment **experiment, const char *problem,
                           const prk_tableau *const *tableaux, size_t count,
                           const prk_options *options, prk_error *error);
PRK_API void prk_experiment_free(prk_experiment *experiment);

/* Both count from 0, and runs go by ν and then by m. Past the last one the result is NULL. */
PRK_API const prk_run_result *prk_experiment_result(const prk_experiment *experiment, size_t scheme,
                                                    size_t index);

/* As text, Markdown, HTML, LaTeX, JSON or CSV. Release with prk_free. */
PRK_API prk_status prk_experiment_write(char **text, const prk_experiment *experiment,
                                        prk_format format, const prk_options *options,
                                        prk_error *error);

/* The final solutions and their errors as CSV. Release with prk_free. */
PRK_API prk_status prk_experiment_write_profiles(char **text, const prk_experiment *experiment,
                                                 prk_error *error);

/* As .svg, .pdf or .png. Runs gnuplot. Options: keep-script. */
PRK_API prk_status prk_experiment_plot(const char *path, const prk_experiment *experiment,
                                       const prk_options *options, prk_error *error);

#endif
