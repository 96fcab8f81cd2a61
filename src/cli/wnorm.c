#include "cli/cli.h"
#include "cli/output.h"

#include <stdlib.h>

static int run(Call *call)
{
    prk_norms **norms = calloc(call->count, sizeof(prk_norms *));
    if (!norms)
        return complain("out of memory");
    int status = EXIT_DONE;
    for (size_t n = 0; n < call->count; n++) {
        char *text;
        prk_status outcome = prk_wnorm(&norms[n], call->schemes[n], call->options, &call->error);
        if (outcome == PRK_OK)
            outcome = prk_norms_write(&text, norms[n], call->format, call->options, &call->error);
        status = worse(status, emit(call, outcome, &text));
    }
    if (status == EXIT_DONE && call->plot &&
        prk_norms_plot(call->plot, (const prk_norms *const *)norms, call->count, call->options,
                       &call->error) != PRK_OK)
        status = report_error(call);
    for (size_t n = 0; n < call->count; n++)
        prk_norms_free(norms[n]);
    free(norms);
    return status;
}

const Command WNORM = {
    .name = "wnorm",
    .arguments = "SCHEME...",
    .summary = "Show whether the matrix W stays bounded as the mesh is refined",
    .flags = "operator stencil m nu exact precision versus rates tol plot keep-script json csv "
             "latex markdown",
    .examples = "  prk wnorm tw2 cs2 --plot w.svg\n  prk wnorm sh2 --m 20,40 --nu 1/2,1 --exact\n  "
                "prk wnorm petsc-mprk-p3 --versus nu --plot critical.svg\n  prk wnorm tw2 "
                "--operator upwind3\n",
    .arity = SCHEMES,
    .run = run,
};
