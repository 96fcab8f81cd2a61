#include "report/sections.h"
#include "number/expr_print.h"
#include "order/tree_text.h"
#include "report/headline.h"
#include "report/norms.h"
#include "report/phrases.h"
#include "report/polynomials.h"
#include "report/region.h"
#include "report/runs.h"
#include "report/stability.h"
#include "report/verdict_claims.h"
#include "report/verdict_orders.h"
#include "report/verdict_pde.h"
#include "scheme/infinitesimal.h"
#include "words/word_count.h"

/* A report is for reading; the commands give the rest. */
enum { MOST_WORDS = 150, MOST_STAGES_SHOWN = 40, MOST_STAGES_RUN = 200, LONGEST_FUNCTION = 3000 };

void begin_section(Report *report, const char *title)
{
    add_heading(&report->document, report->level, "%s", title);
}

static void add_numbered_figure(Report *report, const Plot *plot, const char *name,
                                const char *caption)
{
    if (plot_has_points(plot))
        add_figure(&report->document, plot,
                   pool_printf(&report->document.pool, report->number ? "%s%s-%zu" : "%s%s",
                               report->figure_prefix, name, report->number),
                   caption);
}

static bool applies(Report *report, prk_status status, const prk_error *error)
{
    if (status != PRK_OK)
        add_paragraph(&report->document, TONE_PLAIN, "This section is left out: %s.",
                      error->message);
    return status == PRK_OK;
}

static void add_tableau_section(Report *report)
{
    const prk_tableau *tableau = report->verdict->analysis.tableau;
    begin_section(report, tableau->form ? tableau->form->written.family->title
                          : is_infinitesimal(&tableau->written) ? "Table"
                                                                : "Tableau");
    if (tableau->draft->credit)
        add_paragraph(&report->document, TONE_PLAIN, "Source: %s", tableau->draft->credit);
    if (tableau->written.stages > MOST_STAGES_SHOWN) {
        add_paragraph(&report->document, TONE_PLAIN,
                      "With %d stages it is too large to show; " CODE("prk convert") " writes it.",
                      tableau->written.stages);
        return;
    }
    add_tableau(&report->document, tableau);
    for (size_t i = 0; i < tableau->draft->symbol_count; i++) {
        const Symbol *symbol = &tableau->draft->symbols[i];
        if (symbol->definition)
            add_formula(&report->document, "%s = %s", symbol->name,
                        expr_text(symbol->definition, (ExprStyle){.keep_constants = true},
                                  &report->document.pool));
    }
}

static size_t add_held_conditions(Document *document, const Analysis *analysis)
{
    int parts = analysis->meant.parts;
    Forest forest;
    forest_init(&forest, parts, false);
    int order = 0;
    while (order < analysis->order.order && forest_reach(&forest, order + 1) &&
           forest.start[order + 2] * parts <= MOST_TREES)
        order++;
    for (int n = 0; order > 0 && n < forest.start[order + 1] * parts; n++) {
        Tree tree = forest_tree(&forest, n / parts, n % parts, 0);
        add_cell(document, "%d", tree.order);
        add_cell(document, TREE("%s"), tree_code(&tree, &document->pool));
        add_cell(document, MATH("%s = %s"),
                 tree_formula(&tree, &analysis->meant, false, &document->pool),
                 tree_target(&tree, &document->pool));
        add_cell(document, "holds");
    }
    forest_clear(&forest);
    return (size_t)order;
}

static void add_conditions_section(Report *report)
{
    Document *document = &report->document;
    const Analysis *analysis = &report->verdict->analysis;
    const Order *order = &analysis->order;
    begin_section(report, "Order conditions");
    show_orders(document, report->verdict, 0);
    if (is_infinitesimal(&analysis->meant))
        add_paragraph(
            document, TONE_PLAIN,
            "The fast problems are taken as solved exactly. %s The root is at the bottom.",
            analysis->meant.parts > 2
                ? "The explicit slow part has filled vertices, the implicit one open ones, and the "
                  "fast part shows the number 3."
                : "The slow part has filled vertices and the fast part open ones.");
    else if (analysis->meant.parts > 1)
        add_paragraph(document, TONE_PLAIN,
                      "Part 1 has filled vertices and part 2 open ones%s. The root is at the "
                      "bottom, and " MATH("C_k = diag(A_k e)") ".",
                      analysis->meant.parts > 2 ? "; other parts show their number" : "");
    add_table(document, "rlll", "order|tree|condition|");
    size_t listed = add_held_conditions(document, analysis);
    for (size_t i = 0; i < order->failure_count; i++) {
        add_cell(document, "%d", order->order + 1);
        add_cell(document, TREE("%s"), order->failures[i].text.tree);
        add_cell(document, "%s", failure_phrase(document, &order->failures[i]));
        add_cell(document, STRONG("fails"));
    }
    if (listed + 1 == (size_t)order->order)
        add_paragraph(document, TONE_PLAIN,
                      "The conditions of order %d hold too, and are not listed.", order->order);
    else if (listed < (size_t)order->order)
        add_paragraph(document, TONE_PLAIN,
                      "The conditions from order %zu up to order %d hold too, and are not listed.",
                      listed + 1, order->order);
    if (order->failing_count > (long)order->failure_count)
        add_paragraph(
            document, TONE_PLAIN,
            "These are the first %zu that fail; " CODE("prk check --all") " lists all %ld.",
            order->failure_count, order->failing_count);
}

static void add_polynomials_section(Report *report)
{
    const Analysis *analysis = &report->verdict->analysis;
    prk_options *options = options_with_grids(report->options, NULL, NULL);
    int degree = affordable_degree(
        &analysis->meant, analysis->is_explicit ? MAX_DEGREE : 3,
        (size_t)(MOST_WORDS / (analysis->is_rounded ? 10 : 1 + analysis->meant.stages / 8)));
    prk_polynomials *polynomials;
    prk_error error;
    options->degree = (OptionalWhole){degree >= 0, FLINT_MAX(degree, 1)};
    begin_section(report, "Error polynomials");
    if (applies(report, prk_poly(&polynomials, analysis->tableau, options, &error), &error)) {
        show_polynomials(&report->document, polynomials);
        if (polynomials->degree >= 0)
            add_paragraph(&report->document, TONE_PLAIN,
                          CODE("prk poly --degree") " gives more terms.");
    }
    prk_polynomials_free(polynomials);
    prk_options_free(options);
}

void add_stability_section(Report *report)
{
    prk_stability *stability;
    prk_error error;
    begin_section(report, "Stability");
    if (!applies(report,
                 prk_stability_analyse(&stability, report->verdict->analysis.tableau,
                                       report->options, &error),
                 &error))
        return;
    show_stability(&report->document, stability, LONGEST_FUNCTION);
    Plot *regions = plot_new(&report->document.pool);
    add_region_panels(regions, stability);
    add_numbered_figure(report, regions, "regions", "Stability regions, sampled on a grid.");
    prk_stability_free(stability);
}

static void add_norms_section(Report *report)
{
    prk_norms *norms;
    prk_error error;
    begin_section(report, "The matrix W");
    if (!applies(report,
                 prk_wnorm(&norms, report->verdict->analysis.tableau, report->options, &error),
                 &error))
        return;
    const prk_norms *shown = norms;
    show_norms(&report->document, norms);
    add_numbered_figure(report, plot_norms(&report->document.pool, &shown, 1, VERSUS_M), "w",
                        "The norm of W against the number of cells, for upwind advection.");
    prk_norms_free(norms);
}

static void add_convergence_section(Report *report)
{
    const prk_tableau *tableau = report->verdict->analysis.tableau;
    prk_options *options = options_with_grids(
        report->options, tableau->written.stages > MOST_STAGES_RUN ? "50,100" : NULL, NULL);
    bool goes_on = true;
    /* Forward Euler does not keep WENO5 stable. */
    options->flux = report->verdict->shown.order == 1 ? FLUX_UPWIND : FLUX_WENO5;
    begin_section(report, "Convergence");
    for (int split = SPLIT_CELL;
         goes_on && split <= (tableau->written.parts > 1 ? SPLIT_REFLUX : SPLIT_CELL); split++) {
        prk_experiment *experiment;
        prk_error error;
        options->split = split;
        goes_on = applies(report, prk_run(&experiment, "advection", &tableau, 1, options, &error),
                          &error);
        if (goes_on) {
            show_setup(&report->document, experiment);
            show_runs(&report->document, experiment, 0);
        }
        prk_experiment_free(experiment);
    }
    if (goes_on && tableau->written.parts == 1)
        add_paragraph(&report->document, TONE_PLAIN,
                      "With one part there is nothing to split, so one table serves.");
    prk_options_free(options);
}

void add_pde_sections(Report *report)
{
    add_polynomials_section(report);
    add_stability_section(report);
    add_norms_section(report);
    add_convergence_section(report);
}

void add_verdict_sections(Report *report)
{
    Document *document = &report->document;
    add_heading(document, report->level - 1, "%s", verdict_headline(document, report->verdict));
    show_claims(document, report->verdict);
    show_pde(document, report->verdict);
    add_tableau_section(report);
    add_conditions_section(report);
    begin_section(report, is_infinitesimal(&report->verdict->analysis.meant)
                              ? "Consistency"
                              : "Consistency, conservation and structure");
    if (report->verdict->analysis.meant.parts == 1)
        add_paragraph(document, TONE_PLAIN,
                      "With one part, internal consistency and conservation hold of themselves.");
    show_consistency(document, report->verdict);
    show_structure(document, report->verdict, true);
    show_special_cases(document, report->verdict);
}
