#include "cli/cli.h"
#include "cli/output.h"

static int run(Call *call)
{
    int status = EXIT_DONE;
    for (size_t n = 0; n < call->count; n++) {
        prk_verdict *verdict;
        char *text;
        if (prk_check(&verdict, call->schemes[n], call->options, &call->error) != PRK_OK) {
            status = report_error(call);
            continue;
        }
        status = worse(
            status,
            emit(call, prk_verdict_write(&text, verdict, call->format, call->options, &call->error),
                 &text));
        if (verdict->claims_hold == PRK_UNKNOWN)
            complain("%s: a claim could not be decided", prk_tableau_name(call->schemes[n]));
        status = worse(status, claims_status(verdict->claims_hold));
        prk_verdict_free(verdict);
    }
    return status;
}

const Command CHECK = {
    .name = "check",
    .arguments = "SCHEME...",
    .summary = "Give the order, consistency and conservation, and find typos",
    .flags = "expect tol rates max-order verbose all failing json latex markdown",
    .examples = "  prk check tw2\n  prk check cs2 --expect order=2,conservative=true\n",
    .arity = SCHEMES,
    .run = run,
};
