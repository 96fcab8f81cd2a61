#include "cli/cli.h"
#include "cli/output.h"

/* A file with more schemes than this gets a summary. */
enum { HANDFUL = 5 };

static int check(Call *call, const prk_tableau *const *schemes, size_t count, const char *name)
{
    char *text;
    prk_answer claims_hold;
    prk_status status = prk_check_write(&text, &claims_hold, schemes, count, call->format,
                                        call->options, &call->error);
    if (emit(call, status, &text) != EXIT_DONE)
        return EXIT_WRONG;
    if (claims_hold == PRK_UNKNOWN)
        complain("%s: %s", name,
                 count == 1 ? "a claim could not be decided"
                            : "a scheme could not be checked, or a claim could not be decided");
    return claims_status(claims_hold);
}

static int run(Call *call)
{
    int status = EXIT_DONE;
    const prk_tableau *const *schemes = call->schemes;
    for (size_t file = 0; file < call->source_count; file++) {
        size_t count = 0;
        while (call->lists[file] && prk_tableau_list_at(call->lists[file], count))
            count++;
        size_t step = count > HANDFUL && call->format != PRK_FORMAT_JSON ? count : 1;
        for (; count > 0; count -= step, schemes += step)
            status =
                worse(status, check(call, schemes, step,
                                    step > 1 ? call->sources[file] : prk_tableau_name(*schemes)));
    }
    return status;
}

const Command CHECK = {
    .name = "check",
    .arguments = "SCHEME...",
    .summary = "Give the order, consistency and conservation, and find typos",
    .flags = "expect strict tol rates max-order verbose all failing json latex markdown",
    .examples = "  prk check tw2\n  prk check cs2 --expect order=2,conservative=true\n",
    .arity = SCHEMES,
    .run = run,
};
