/* The commands that write whole documents. */
#include "cli/cli.h"
#include "cli/output.h"

static void mention_missing_gnuplot(void)
{
    if (!prk_can_plot())
        complain("the figures were left out: install gnuplot (on Debian and Ubuntu: apt install "
                 "gnuplot-nox)");
}

static int run_report(Call *call)
{
    prk_answer claims_hold;
    if (prk_report(call->output, call->schemes, call->count, &claims_hold, call->options,
                   &call->error) != PRK_OK)
        return report_error(call);
    if (claims_hold != PRK_YES)
        complain("a claim %s; %s has the details",
                 claims_hold == PRK_NO ? "does not hold" : "could not be decided", call->output);
    mention_missing_gnuplot();
    return claims_status(claims_hold);
}

static int run_reproduce(Call *call)
{
    if (prk_reproduce(call->output, call->options, &call->error) != PRK_OK)
        return report_error(call);
    mention_missing_gnuplot();
    clear_progress();
    printf("Wrote %s/README.md and %s/index.html\n", call->output, call->output);
    return EXIT_DONE;
}

const Command REPORT = {
    .name = "report",
    .arguments = "SCHEME... -o FILE",
    .summary = "Write all of the above as one .html, .md or .tex document",
    .flags = "expect tol rates operator stencil inner max-order keep-script",
    .examples = "  prk report tw2 cs2 -o schemes.html\n",
    .arity = SCHEMES,
    .writes_files = true,
    .run = run_report,
};

const Command REPRODUCE = {
    .name = "reproduce",
    .arguments = "-o FOLDER",
    .summary = "Recompute the tables and figures of arXiv:1310.7168",
    .flags = "quick keep-script",
    .examples = "  prk reproduce --quick -o paper\n",
    .arity = NO_SCHEME,
    .writes_files = true,
    .run = run_reproduce,
};
