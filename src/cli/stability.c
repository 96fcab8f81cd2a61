#include "cli/cli.h"
#include "cli/output.h"

static int run(Call *call)
{
    if (call->plot && call->count > 1)
        return complain("--plot draws one scheme; give one, or pick it with --scheme");
    int status = EXIT_DONE;
    for (size_t n = 0; n < call->count; n++) {
        prk_stability *stability;
        char *text;
        prk_status outcome =
            prk_stability_analyse(&stability, call->schemes[n], call->options, &call->error);
        if (outcome == PRK_OK)
            outcome =
                prk_stability_write(&text, stability, call->format, call->options, &call->error);
        status = worse(status, emit(call, outcome, &text));
        if (status == EXIT_DONE && call->plot &&
            prk_stability_plot(call->plot, stability, call->options, &call->error) != PRK_OK)
            status = report_error(call);
        prk_stability_free(stability);
    }
    return status;
}

const Command STABILITY = {
    .name = "stability",
    .arguments = "SCHEME...",
    .summary = "Give the stable step, and the stability functions and regions",
    .flags = "operator stencil split buffer matrices m nu steps rates tol verbose plot "
             "keep-script json csv latex markdown",
    .examples =
        "  prk stability tw2 --operator upwind3 --split flux\n"
        "  prk stability rk4 --plot region.svg\n  prk stability sh2 --nu 0.5,1 --steps 1000\n",
    .arity = SCHEMES,
    .run = run,
};
