#include "cli/cli.h"
#include "cli/output.h"

static int run(Call *call)
{
    char *text;
    return emit(call, prk_catalogue_write(&text, call->format, call->options, &call->error), &text);
}

const Command LIST = {
    .name = "list",
    .arguments = "",
    .summary = "Show the catalogue of schemes",
    .flags = "json csv latex markdown",
    .examples = "  prk list\n",
    .arity = NO_SCHEME,
    .run = run,
};
