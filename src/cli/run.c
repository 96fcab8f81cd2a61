#include "cli/cli.h"
#include "cli/output.h"

#include <math.h>

/* The text form says this itself. */
static void mention_blow_ups(const Call *call, const prk_experiment *experiment)
{
    const prk_run_result *result;
    for (size_t n = 0; n < call->count; n++)
        for (size_t i = 0; (result = prk_experiment_result(experiment, n, i)); i++)
            if (!isnan(result->blow_up_time))
                complain("%s blew up by t = %.3g with ν = %g and m = %d; try a smaller --nu",
                         prk_tableau_name(call->schemes[n]), result->blow_up_time, result->nu,
                         result->m);
}

static prk_status write_files(Call *call, const prk_experiment *experiment)
{
    char *text = NULL;
    prk_status status =
        call->profile ? prk_experiment_write_profiles(&text, experiment, &call->error) : PRK_OK;
    if (text)
        status = prk_write_file(call->profile, text, &call->error);
    prk_free(text);
    return status == PRK_OK && call->plot
               ? prk_experiment_plot(call->plot, experiment, call->options, &call->error)
               : status;
}

static int run(Call *call)
{
    prk_experiment *experiment;
    char *text;
    if (prk_run(&experiment, call->first, call->schemes, call->count, call->options,
                &call->error) != PRK_OK)
        return report_error(call);
    int status = emit(
        call, prk_experiment_write(&text, experiment, call->format, call->options, &call->error),
        &text);
    if (call->format == PRK_FORMAT_JSON || call->format == PRK_FORMAT_CSV)
        mention_blow_ups(call, experiment);
    if (write_files(call, experiment) != PRK_OK)
        status = report_error(call);
    prk_experiment_free(experiment);
    return status;
}

const Command RUN = {
    .name = "run",
    .arguments = "PROBLEM SCHEME...",
    .summary = "Step a test PDE, and show the errors and their orders",
    .flags =
        "split flux m nu time epsilon refine profile work kernels tol plot keep-script json csv "
        "latex markdown",
    .examples = "  prk run advection cs2 tw2 --split flux --plot errors.svg\n"
                "  prk run burgers sh2 --m 500 --profile shock.csv\n"
                "  prk run smooth-burgers subcycle-rk4-2 --split reflux --nu 1\n"
                "  prk run rotation tw2 --m 25,50 --nu 1\n",
    .first_word = prk_problem_name,
    .arity = SCHEMES,
    .run = run,
};
