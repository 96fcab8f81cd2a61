/* Runs the paper's experiments, and gathers its tables and figures. */
#include "document/format.h"
#include "report/norms.h"
#include "report/paper_examples.h"
#include "report/paper_tables.h"
#include "report/reproduction.h"
#include "report/runs.h"
#include "report/runs_plot.h"

#include "read/catalogue.h"

#include <prk/report.h>

static void report_share(double fraction, void *context)
{
    const Reproduction *reproduction = context;
    options_report_progress(reproduction->options,
                            reproduction->done + fraction * reproduction->share);
}

/* NULL grids are the paper's. */
static prk_experiment *run(Reproduction *reproduction, const char *problem, Split split,
                           size_t schemes, const char *m, double share)
{
    prk_options *options = options_with_grids(reproduction->options, m, NULL);
    prk_experiment *experiment;
    options->split = (int)split;
    reproduction->share = share;
    prk_options_set_progress(options, report_share, reproduction);
    prk_run(&experiment, problem, reproduction->schemes, schemes, options, reproduction->error);
    reproduction->done += share;
    prk_options_free(options);
    return experiment;
}

static void keep_data(Reproduction *reproduction, const char *name, char *csv)
{
    bundle_add(&reproduction->bundle,
               pool_printf(&reproduction->document.pool, "%s/%s.csv", reproduction->folder, name),
               csv, strlen(csv));
    free(csv);
}

static bool finish(Reproduction *reproduction, prk_experiment *experiment, const char *name,
                   const char *caption)
{
    char *csv;
    if (caption)
        add_figure(&reproduction->document,
                   plot_experiment(&reproduction->document.pool, experiment), name, caption);
    prk_experiment_write(&csv, experiment, PRK_FORMAT_CSV, NULL, NULL);
    keep_data(reproduction, name, csv);
    prk_experiment_free(experiment);
    return true;
}

static bool add_table_of_errors(Reproduction *reproduction, Split split)
{
    prk_experiment *experiment = run(reproduction, "advection", split, TABLED_SCHEMES,
                                     reproduction->options->quick ? "100,200" : NULL, 0.02);
    if (!experiment)
        return false;
    add_heading(&reproduction->document, 2, "Table %d: advection, split by %s", split + 1,
                split == SPLIT_CELL ? "cells" : "fluxes");
    show_setup(&reproduction->document, experiment);
    show_printed_table(&reproduction->document, experiment);
    return finish(reproduction, experiment,
                  split == SPLIT_CELL ? "advection-cell" : "advection-flux", NULL);
}

static bool add_error_profile(Reproduction *reproduction)
{
    prk_experiment *experiment = run(reproduction, "advection", SPLIT_CELL, 2,
                                     reproduction->options->quick ? "100" : "400", 0.01);
    add_heading(&reproduction->document, 2, "Figure 1: where the errors are");
    return experiment && finish(reproduction, experiment, "error-profile",
                                "The error at T = 1, split by cells. The interfaces are at x = "
                                "1/8, 3/8, 5/8 and 7/8.");
}

static bool add_shocks(Reproduction *reproduction)
{
    Document *document = &reproduction->document;
    prk_experiment *experiment = run(reproduction, "burgers", SPLIT_CELL, TABLED_SCHEMES,
                                     reproduction->options->quick ? "200" : NULL, 0.05);
    if (!experiment)
        return false;
    add_heading(document, 2, "Figure 2: shock positions");
    add_table(document, "lrr", "scheme|shock at|change of mass");
    for (const Entrant *entrant = experiment->entrants;
         entrant < experiment->entrants + TABLED_SCHEMES; entrant++) {
        add_cell(document, "%s", entrant->tableau->name);
        add_cell(document, "%s", fixed(document, entrant->trials->result.shock_position, 5));
        add_cell(document, "%s",
                 fixed(document,
                       fabs(entrant->trials->result.mass_change) < 5e-6
                           ? 0
                           : entrant->trials->result.mass_change,
                       5));
    }
    return finish(reproduction, experiment, "shocks",
                  "Burgers' equation at T = 1/2, split by cells, near the exact shock at x = 3/4.");
}

static bool add_norms(Reproduction *reproduction)
{
    static const int order[] = {TW2, CS2};
    Document *document = &reproduction->document;
    prk_options *options = options_with_grids(
        options_or_defaults(NULL), reproduction->options->quick ? "20,40,80" : NULL, NULL);
    prk_norms *norms[COUNT_OF(order)] = {NULL};
    const prk_norms *shown[COUNT_OF(order)];
    bool ok = true;
    add_heading(document, 2, "Figure 3: the norm of W");
    for (size_t n = 0; ok && n < COUNT_OF(order); n++) {
        ok = prk_wnorm(&norms[n], reproduction->schemes[order[n]], options, reproduction->error) ==
             PRK_OK;
        shown[n] = norms[n];
    }
    if (ok)
        add_figure(document, plot_norms(&document->pool, shown, COUNT_OF(order), VERSUS_M),
                   "w-norm", "The norm of W against the number of cells, for upwind advection.");
    for (size_t n = 0; ok && n < COUNT_OF(order); n++) {
        char *csv;
        add_heading(document, 3, "%s", shown[n]->analysis.tableau->name);
        show_norms(document, shown[n]);
        prk_norms_write(&csv, shown[n], PRK_FORMAT_CSV, NULL, NULL);
        keep_data(reproduction, order[n] == TW2 ? "w-norm-tw2" : "w-norm-cs2", csv);
    }
    for (size_t n = 0; n < COUNT_OF(order); n++)
        prk_norms_free(norms[n]);
    prk_options_free(options);
    return ok;
}

static bool add_rotation(Reproduction *reproduction, Split split)
{
    prk_experiment *experiment = run(reproduction, "rotation", split, TABLED_SCHEMES,
                                     reproduction->options->quick ? "16,32,48" : NULL, 0.45);
    add_heading(&reproduction->document, 2, "Figure %d: rotation, split by %s", split + 4,
                split == SPLIT_CELL ? "cells" : "fluxes");
    return experiment &&
           finish(reproduction, experiment, split == SPLIT_CELL ? "rotation-cell" : "rotation-flux",
                  "The largest error at T = 1/3 against the Courant number, on grids of m × m "
                  "cells. It is measured against RK4 with 10m steps on the same grid.");
}

static bool gather(Reproduction *reproduction)
{
    Document *document = &reproduction->document;
    add_heading(document, 1, "The paper, reproduced");
    add_paragraph(
        document, TONE_PLAIN,
        "Hundsdorfer, Ketcheson and Savostianov, %s (arXiv 1310.7168), recomputed by %s. The CSV "
        "files beside this page hold the numbers.",
        STRONG("Error analysis of explicit partitioned Runge-Kutta schemes for conservation laws"),
        CODE("prk reproduce"));
    add_paragraph(
        document, TONE_PLAIN,
        "The tables are compared with the printed values. The printed figures were not at hand, so "
        "the figures were compared only with the paper's description of them.");
    if (reproduction->options->quick)
        add_paragraph(document, TONE_BAD,
                      "This is a quick run, on smaller grids than the paper's.");
    bool ok = add_table_of_errors(reproduction, SPLIT_CELL) &&
              add_table_of_errors(reproduction, SPLIT_FLUX) && add_error_profile(reproduction) &&
              add_shocks(reproduction) && add_norms(reproduction) &&
              add_rotation(reproduction, SPLIT_CELL) && add_rotation(reproduction, SPLIT_FLUX) &&
              show_worked_examples(reproduction);
    show_errata(document);
    return ok;
}

static bool publish(Reproduction *reproduction, const char *name, prk_format format)
{
    const char *path =
        pool_printf(&reproduction->document.pool, "%s/%s", reproduction->folder, name);
    return publish_document(&reproduction->bundle, path, &reproduction->document, format,
                            reproduction->options, reproduction->error);
}

prk_status prk_reproduce(const char *folder, const prk_options *options, prk_error *error)
{
    static const char *const names[PAPER_SCHEMES] = {"cs2", "tw2", "sh2", "os1"};
    error = error_begin(error);
    Reproduction reproduction = {
        .folder = folder, .options = options_or_defaults(options), .error = error};
    prk_tableau *schemes[PAPER_SCHEMES];
    for (size_t n = 0; n < PAPER_SCHEMES; n++)
        reproduction.schemes[n] = schemes[n] = catalogue_open(names[n]);
    bool ready =
        (*folder || FAIL(error, PRK_ERROR_INPUT, "the folder needs a name")) &&
        make_folder(folder, error) &&
        check_writable(pool_printf(&reproduction.document.pool, "%s/README.md", folder), error);
    if (ready && gather(&reproduction) &&
        publish(&reproduction, "README.md", PRK_FORMAT_MARKDOWN) &&
        publish(&reproduction, "index.html", PRK_FORMAT_HTML))
        bundle_write(&reproduction.bundle, error);
    for (size_t n = 0; n < PAPER_SCHEMES; n++)
        prk_tableau_free(schemes[n]);
    bundle_clear(&reproduction.bundle);
    pool_clear(&reproduction.document.pool);
    return error->status;
}
