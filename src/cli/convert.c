/* The commands that write a tableau. */
#include "cli/cli.h"
#include "cli/output.h"

static int write_tableau(Call *call, const prk_tableau *tableau, const char *usual)
{
    const char *format = call->to ? call->to : call->format == PRK_FORMAT_JSON ? "json" : usual;
    char *text;
    if (!format)
        return complain(
            "--to is missing: choose prk, json, latex, csv, c, python, julia or matlab");
    return emit(call, prk_tableau_convert(&text, tableau, format, call->options, &call->error),
                &text);
}

static int run_convert(Call *call)
{
    int status = write_tableau(call, call->only, call->changes_type ? "prk" : NULL);
    char *warnings = prk_tableau_convert_warnings(call->only, call->options);
    if (warnings && status == EXIT_DONE)
        (void)fputs(warnings, stderr);
    prk_free(warnings);
    return status;
}

static int run_build(Call *call)
{
    prk_tableau *built;
    if (prk_tableau_build(&built, call->first, call->only, call->options, &call->error) != PRK_OK)
        return report_error(call);
    if (prk_tableau_warnings(built))
        (void)fputs(prk_tableau_warnings(built), stderr);
    int status = write_tableau(call, built, "prk");
    prk_tableau_free(built);
    return status;
}

const Command CONVERT = {
    .name = "convert",
    .arguments = "SCHEME --to FORMAT",
    .summary = "Write a scheme for a paper, a solver or a spreadsheet",
    .flags = "to to-type digits double json",
    .examples = "  prk convert tw2 --to latex\n  prk convert gauss4 --to python --digits 30\n"
                "  prk convert ssp54 --to-type runge-kutta\n",
    .arity = ONE_SCHEME,
    .run = run_convert,
};

const Command BUILD = {
    .name = "build",
    .arguments = "KIND BASE --rates LIST",
    .summary = "Build a multirate scheme from a base method or an infinitesimal table",
    .flags = "rates inner tol to json",
    .examples = "  prk build subcycle rk4 --rates 1,2\n  prk build conservative heun --rates "
                "1,2,4\n  prk build mis rk4 --rates 1,3 | "
                "prk check -\n  prk build mri mri-gark-erk33a --inner rk4 --rates 1,5\n",
    .first_word = prk_builder_name,
    .arity = ONE_SCHEME,
    .run = run_build,
};
