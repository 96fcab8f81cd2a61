#include "cli/cli.h"
#include "cli/output.h"

#include <stdlib.h>

#define LANGUAGES "c, fortran, python, julia or matlab"

/* 0 unless all of the text is a number that surely fits. */
static int whole_number(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits <= 9 && !text[digits] ? (int)strtol(text, NULL, 10) : 0;
}

static int run(Call *call)
{
    int stages = call->stages ? whole_number(call->stages) : 0;
    char *text;
    if (!call->to)
        return complain("--to is missing: choose " LANGUAGES);
    if (call->stages && stages == 0)
        return complain("--stages needs a whole number of calls, such as 500");
    return emit(call, prk_recorder_write(&text, call->to, stages, &call->error), &text);
}

const Command PROBE = {
    .name = "probe",
    .arguments = "--to c|fortran|python|julia|matlab",
    .summary = "Write a recorder that lets 'prk check' judge a running solver",
    .flags = "to stages",
    .to_choices = LANGUAGES "; c also serves C++",
    .examples = "  prk probe --to c -o prk_probe.h\n"
                "  prk probe --to fortran --stages 500 -o prk_probe.f90\n",
    .arity = NO_SCHEME,
    .run = run,
};
