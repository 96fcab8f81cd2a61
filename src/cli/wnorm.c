#include "cli/cli.h"
#include "cli/output.h"

#include <stdlib.h>

static int run(Call *call)
{
    prk_norms **norms = calloc(call->count, sizeof(prk_norms *));
    if (!norms)
        return complain("out of memory");
    int status = EXIT_DONE;
    size_t found = 0;
    for (size_t n = 0; n < call->count; n++) {
        if (prk_wnorm(&norms[found], call->schemes[n], call->options, &call->error) == PRK_OK)
            found++;
        else
            status = report_error(call);
    }
    char *text;
    if (found > 0)
        status =
            worse(status, emit(call,
                               prk_norms_write_all(&text, (const prk_norms *const *)norms, found,
                                                   call->format, call->options, &call->error),
                               &text));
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
    .flags = "operator stencil m nu exact precision versus rates tol verbose plot keep-script "
             "json csv latex markdown",
    .examples = "  prk wnorm tw2 cs2 --plot w.svg\n  prk wnorm sh2 --m 20,40 --nu 1/2,1 --exact\n  "
                "prk wnorm petsc-mprk-p3 --versus nu --plot critical.svg\n  prk wnorm tw2 "
                "--operator upwind3\n",
    .arity = SCHEMES,
    .run = run,
};
