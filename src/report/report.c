/* The report: everything about some schemes, in one document. */
#include "design/mri.h"
#include "document/format.h"
#include "report/comparison.h"
#include "report/sections.h"
#include "scheme/infinitesimal.h"

#include <prk/report.h>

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

static bool open_inner_if_needed(prk_tableau **inner, const prk_tableau *const *tableaux,
                                 size_t count, const prk_options *options, prk_error *error)
{
    for (size_t n = 0; n < count; n++)
        if (is_infinitesimal(&tableaux[n]->written))
            return (*inner = open_inner_method(options, error)) != NULL;
    return !options->inner ||
           FAIL(error, PRK_ERROR_INPUT,
                "--inner applies to infinitesimal tables, and the report has none");
}

static bool write_report(const char *path, prk_format format, Report *report, const Study *studies,
                         size_t count, const prk_options *options, prk_error *error)
{
    Bundle bundle = {0};
    if (count > 1)
        show_comparison(&report->document, studies, count, report->inner);
    for (size_t n = 0; n < count; n++) {
        report->number = count > 1 ? n + 1 : 0;
        add_scheme(report, &studies[n]);
        options_report_progress(options, (double)(count + n + 1) / (double)(2 * count));
    }
    bool ok = publish_document(&bundle, path, &report->document, format, options, error) &&
              bundle_write(&bundle, error);
    bundle_clear(&bundle);
    pool_clear(&report->document.pool);
    return ok;
}

prk_status prk_report(const char *path, const prk_tableau *const *tableaux, size_t count,
                      prk_answer *claims_hold, const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    prk_format format = PRK_FORMAT_HTML;
    prk_answer all_hold = PRK_YES;
    prk_tableau *inner = NULL;
    Study *studies = allocate(count, sizeof *studies);
    bool ok = (count > 0 || FAIL(error, PRK_ERROR_INPUT, "there is no scheme to report on")) &&
              find_format(path, &format, error) &&
              open_inner_if_needed(&inner, tableaux, count, options, error);
    for (size_t n = 0; ok && n < count; n++) {
        ok = study_init(&studies[n], tableaux[n], inner, options, error);
        if (ok && all_hold != PRK_NO && studies[n].verdict->shown.claims_hold != PRK_YES)
            all_hold = studies[n].verdict->shown.claims_hold;
        options_report_progress(options, (double)(n + 1) / (double)(2 * count));
    }
    Report report = {.inner = inner, .level = count > 1 ? 3 : 2};
    ok = ok && write_report(path, format, &report, studies, count, options, error);
    if (claims_hold)
        *claims_hold = ok ? all_hold : PRK_UNKNOWN;
    for (size_t n = 0; n < count; n++)
        study_clear(&studies[n]);
    free(studies);
    prk_tableau_free(inner);
    return error->status;
}
