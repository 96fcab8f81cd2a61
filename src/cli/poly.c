#include "cli/cli.h"
#include "cli/output.h"

static int run(Call *call)
{
    int status = EXIT_DONE;
    for (size_t n = 0; n < call->count; n++) {
        prk_polynomials *polynomials;
        char *text;
        prk_status outcome = prk_poly(&polynomials, call->schemes[n], call->options, &call->error);
        if (outcome == PRK_OK)
            outcome = prk_polynomials_write(&text, polynomials, call->format, call->options,
                                            &call->error);
        status = worse(status, emit(call, outcome, &text));
        prk_polynomials_free(polynomials);
    }
    return status;
}

const Command POLY = {
    .name = "poly",
    .arguments = "SCHEME...",
    .summary = "Form the error polynomials r_j, R and d_{j,k}",
    .flags = "j degree tol json latex markdown",
    .examples = "  prk poly os1\n  prk poly ars222 --degree 2 --j 2 --latex\n",
    .arity = SCHEMES,
    .run = run,
};
