#include "cli/cli.h"
#include "cli/output.h"

static int run(Call *call)
{
    prk_conditions *conditions;
    char *text;
    prk_status outcome =
        prk_conditions_derive(&conditions, call->only, call->options, &call->error);
    if (outcome == PRK_OK)
        outcome =
            prk_conditions_write(&text, conditions, call->format, call->options, &call->error);
    prk_conditions_free(conditions);
    return emit(call, outcome, &text);
}

const Command CONDITIONS = {
    .name = "conditions",
    .arguments = "[SCHEME] --order P",
    .summary = "List the order conditions, or solve them for unknown entries",
    .flags = "order parts consistent conservative json latex markdown sympy mathematica",
    .examples = "  prk conditions --parts 2 --order 3\n  printf 'unknowns: a, b\\n0 |\\na | a\\n  "
                "| 1-b b\\n' | prk conditions - --order 2\n",
    .arity = OPTIONAL_SCHEME,
    .run = run,
};
