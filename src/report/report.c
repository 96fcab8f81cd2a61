/* The report: everything about some schemes, in one document. */
#include "design/mri.h"
#include "document/format.h"
#include "report/comparison.h"
#include "report/headline.h"
#include "report/sections.h"
#include "report/verdict_claims.h"
#include "report/verdict_orders.h"
#include "report/verdict_pde.h"
#include "scheme/infinitesimal.h"

#include <prk/report.h>

#define DEFAULT_MRI_RATES "1,5"

/* The rates of an infinitesimal table are those of its expansion, which carries them itself. */
static prk_options *options_for(const prk_tableau *tableau, const prk_options *options)
{
    prk_options *own = options_with_grids(options, NULL, NULL);
    own->progress = NULL;
    own->verbose = true;
    own->failing = (OptionalWhole){true, MOST_TREES};
    if (is_infinitesimal(&tableau->written))
        own->rates.count = 0;
    return own;
}

static void describe_expansion(Report *report, const prk_tableau *expansion)
{
    Document *document = &report->document;
    const PartList *rates = &expansion->draft->rates;
    int ratio = rates->values[rates->count - 1];
    add_paragraph(
        document, TONE_PLAIN,
        "From here on, the inner method %s solves the fast problems, at the ratio " MATH("M = %d") ": a problem of length " MATH(
            "d") " gets " MATH("M |d|") " steps, rounded up. What follows is about that "
                                        "scheme, and depends on this choice; " CODE(
                                            "--inner") " and " CODE("--rates") " change it, "
                                                                               "and " CODE(
                                                                                   "prk "
                                                                                   "build "
                                                                                   "mri") " writes "
                                                                                          "the "
                                                                                          "tableau"
                                                                                          ".",
        report->inner->name, ratio);
    add_paragraph(document, TONE_PLAIN, "%s", verdict_headline(document, report->verdict));
    for (size_t i = 0; i < expansion->reading->warning_count; i++)
        add_paragraph(document, TONE_PLAIN, STRONG("Warning:") " %s.",
                      expansion->reading->warning_list[i].message);
    show_consistency(document, report->verdict);
    show_pde(document, report->verdict);
    show_structure(document, report->verdict, false);
}

/* What needs a partitioned tableau. False, with an error, if the options ask for none that exists.
 */
static bool add_expansion(Report *report, const prk_options *given, prk_error *error)
{
    const prk_tableau *table = report->verdict->analysis.tableau;
    prk_options *building = options_with_grids(given, NULL, NULL),
                *judging = options_for(table, given);
    prk_tableau *expansion;
    prk_verdict *verdict = NULL;
    prk_error cause;
    if (building->rates.count == 0)
        prk_options_set(building, "rates", DEFAULT_MRI_RATES, NULL);
    judging->expected = (Claims){0};
    prk_status status = prk_tableau_build_mri(&expansion, table, report->inner, building, &cause);
    if (status == PRK_OK)
        status = prk_check(&verdict, expansion, judging, &cause);
    begin_section(report, "As a partitioned tableau");
    if (status == PRK_OK) {
        report->verdict = verdict_of(verdict);
        report->options = judging;
        report->figure_prefix = "expanded-";
        describe_expansion(report, expansion);
        add_pde_sections(report);
    } else
        add_paragraph(&report->document, TONE_PLAIN,
                      "The orders on a PDE, the error polynomials, W and the convergence runs are "
                      "left out. They need the tableau of " CODE("prk build mri") ", but %s.",
                      cause.message);
    prk_verdict_free(verdict);
    prk_tableau_free(expansion);
    prk_options_free(judging);
    prk_options_free(building);
    return status != PRK_ERROR_INPUT || FAIL(error, status, "%s", cause.message);
}

static bool add_scheme(Report *report, const prk_options *given, prk_error *error)
{
    const prk_tableau *tableau = report->verdict->analysis.tableau;
    prk_options *own = options_for(tableau, given);
    bool ok = true;

    report->options = own;
    report->figure_prefix = "";
    add_verdict_sections(report);
    if (is_infinitesimal(&tableau->written)) {
        add_stability_section(report);
        ok = add_expansion(report, given, error);
    } else
        add_pde_sections(report);
    prk_options_free(own);
    return ok;
}

static bool find_format(const char *path, prk_format *format, prk_error *error)
{
    static const char *const extensions[] = {"md", "html", "tex"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        *format = (prk_format)(PRK_FORMAT_MARKDOWN + i);
        if (same_ignoring_case(path_extension(path), extensions[i]))
            return check_writable(path, error);
    }
    return FAIL(error, PRK_ERROR_INPUT, "%s: a report's name must end in .html, .md or .tex", path);
}

static bool open_inner_if_needed(prk_tableau **inner, prk_verdict *const *verdicts, size_t count,
                                 const prk_options *options, prk_error *error)
{
    *inner = NULL;
    for (size_t n = 0; n < count; n++)
        if (is_infinitesimal(&verdict_of(verdicts[n])->analysis.meant)) {
            *inner = open_inner_method(options, error);
            return *inner != NULL;
        }
    return !options->inner ||
           FAIL(error, PRK_ERROR_INPUT,
                "--inner applies to infinitesimal tables, and the report has none");
}

static bool write_report(const char *path, prk_format format, prk_verdict *const *verdicts,
                         size_t count, const prk_options *options, prk_error *error)
{
    prk_tableau *inner;
    bool ok = open_inner_if_needed(&inner, verdicts, count, options, error);
    Report report = {.inner = inner, .level = count > 1 ? 3 : 2};
    Bundle bundle = {0};
    if (count > 1)
        show_comparison(&report.document, verdicts, count);
    for (size_t n = 0; ok && n < count; n++) {
        report.verdict = verdict_of(verdicts[n]);
        report.number = count > 1 ? n + 1 : 0;
        ok = add_scheme(&report, options, error);
        options_report_progress(options, (double)(n + 1) / (double)count);
    }
    ok = ok && publish_document(&bundle, path, &report.document, format, options, error) &&
         bundle_write(&bundle, error);
    bundle_clear(&bundle);
    pool_clear(&report.document.pool);
    prk_tableau_free(inner);
    return ok;
}

prk_status prk_report(const char *path, const prk_tableau *const *tableaux, size_t count,
                      prk_answer *claims_hold, const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    prk_format format = PRK_FORMAT_HTML;
    prk_answer all_hold = PRK_YES;

    prk_verdict **verdicts = allocate(count, sizeof(prk_verdict *));

    bool ok = (count > 0 || FAIL(error, PRK_ERROR_INPUT, "there is no scheme to report on")) &&
              find_format(path, &format, error);
    for (size_t n = 0; ok && n < count; n++) {
        prk_options *own = options_for(tableaux[n], options);
        ok = prk_check(&verdicts[n], tableaux[n], own, error) == PRK_OK;
        prk_options_free(own);
        if (ok && all_hold != PRK_NO && verdicts[n]->claims_hold != PRK_YES)
            all_hold = verdicts[n]->claims_hold;
    }
    ok = ok && write_report(path, format, verdicts, count, options, error);
    if (claims_hold)
        *claims_hold = ok ? all_hold : PRK_UNKNOWN;
    for (size_t n = 0; n < count; n++)
        prk_verdict_free(verdicts[n]);
    free(verdicts);

    return error->status;
}
