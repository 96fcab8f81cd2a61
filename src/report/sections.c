#include "report/sections.h"
#include "number/expr_print.h"
#include "order/tree_text.h"
#include "report/headline.h"
#include "report/limits.h"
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

static void begin_section(Report *report, const char *title)
{
    add_heading(&report->document, report->level, "%s", title);
}

static void add_numbered_figure(Report *report, const Plot *plot, const char *name,
                                const char *caption)
{
    if (plot_has_points(plot))
        add_figure(&report->document, plot,
                   pool_printf(&report->document.pool, report->number ? "%s-%zu" : "%s", name,
                               report->number),
                   caption);
}

static bool applies(Report *report, prk_status status, const prk_error *error)
{
    if (status != PRK_OK)
        add_paragraph(&report->document, TONE_PLAIN, "This section is left out: %s.",
                      error->message);
    return status == PRK_OK;
}

static void add_tableau_section(Report *report, const Study *study)
{
    const prk_tableau *tableau = study->verdict->analysis.tableau;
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
    fold_long_blocks(&report->document, report->document.count - 1, "The coefficients");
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

static void add_conditions_section(Report *report, const Study *study)
{
    Document *document = &report->document;
    const Analysis *analysis = &study->verdict->analysis;
    const Order *order = &analysis->order;
    begin_section(report, "Order conditions");
    show_orders(document, study->verdict, 0);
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
    fold_long_blocks(document, document->count - 1, "The conditions, with their trees");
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

static void add_polynomials_section(Report *report, const Study *study)
{
    const Analysis *analysis = &study->verdict->analysis;
    prk_options *options = options_with_grids(study->options, NULL, NULL);
    int degree = affordable_degree(
        &analysis->meant, analysis->is_explicit ? MAX_DEGREE : 3,
        (size_t)(MOST_WORDS / (analysis->is_rounded ? 10 : 1 + analysis->meant.stages / 8)));
    prk_polynomials *polynomials;
    prk_error error;
    options->degree = (OptionalWhole){degree >= 0, FLINT_MAX(degree, 1)};
    begin_section(report, "Error polynomials");
    if (applies(report, prk_poly(&polynomials, analysis->tableau, options, &error), &error)) {
        size_t first = report->document.count;
        show_polynomials(&report->document, polynomials);
        fold_long_blocks(&report->document, first, "The polynomials");
        if (polynomials->degree >= 0)
            add_paragraph(&report->document, TONE_PLAIN,
                          CODE("prk poly --degree") " gives more terms.");
    }
    prk_polynomials_free(polynomials);
    prk_options_free(options);
}

static void add_stability_section(Report *report, const Study *study, const char *title,
                                  const char *figure)
{
    begin_section(report, title);
    if (!applies(report, study->no_stability.status, &study->no_stability))
        return;
    size_t first = report->document.count;
    show_stability(&report->document, study->stability, LONGEST_FUNCTION, !study->norms);
    fold_long_blocks(&report->document, first, "The stability functions");
    Plot *regions = plot_new(&report->document.pool);
    add_region_panels(regions, study->stability);
    add_numbered_figure(report, regions, figure, "Stability regions, sampled on a grid.");
}

static void add_norms_section(Report *report, const Study *study)
{
    begin_section(report, "The matrix W");
    if (applies(report, study->no_norms.status, &study->no_norms))
        show_norms(&report->document, study->norms);
}

static void add_convergence_section(Report *report, const Study *study)
{
    const prk_tableau *tableau = study->verdict->analysis.tableau;
    prk_options *options = options_with_grids(
        study->options, tableau->written.stages > MOST_STAGES_RUN ? "50,100" : NULL, NULL);
    bool goes_on = true;
    /* Forward Euler does not keep WENO5 stable. */
    options->flux = study->verdict->shown.order == 1 ? FLUX_UPWIND : FLUX_WENO5;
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

static void add_structure_section(Report *report, const Study *study)
{
    Document *document = &report->document;
    begin_section(report, is_infinitesimal(&study->verdict->analysis.meant)
                              ? "Consistency"
                              : "Consistency and structure");
    if (study->verdict->analysis.meant.parts == 1)
        add_paragraph(document, TONE_PLAIN,
                      "With one part, internal consistency and conservation hold of themselves.");
    show_consistency(document, study->verdict);
    show_discrepancies(document, study->verdict);
    show_structure(document, study->verdict);
    show_special_cases(document, study->verdict);
}

static int ratio_of(const Study *study)
{
    const PartList *rates = &study->expansion->draft->rates;
    return rates->values[rates->count - 1];
}

static void add_expansion_section(Report *report, const Study *study)
{
    Document *document = &report->document;
    begin_section(report, "As a partitioned tableau");
    if (!study->expanded) {
        add_paragraph(document, TONE_PLAIN,
                      "The orders on a PDE, the error polynomials, W and the convergence runs are "
                      "left out. They need the tableau of " CODE("prk build mri") ", but %s.",
                      study->no_expansion.message);
        return;
    }
    add_paragraph(
        document, TONE_PLAIN,
        "From here on, the inner method %s solves the fast problems, at the ratio %s: a "
        "problem of length %s gets %s steps, rounded up. What follows is about that scheme, "
        "and depends on this choice; %s and %s change it, and %s writes the tableau.",
        report->inner->name, pool_printf(&document->pool, MATH("M = %d"), ratio_of(study)),
        MATH("d"), MATH("M |d|"), CODE("--inner"), CODE("--rates"), CODE("prk build mri"));
    const Verdict *verdict = study->expanded->verdict;
    const Reading *reading = study->expansion->reading;
    add_paragraph(document, TONE_PLAIN, "%s", verdict_headline(document, verdict));
    for (size_t i = 0; i < reading->warning_count; i++)
        add_paragraph(document, TONE_PLAIN, STRONG("Warning:") " %s.",
                      reading->warning_list[i].message);
    show_consistency(document, verdict);
    show_discrepancies(document, verdict);
}

static void add_summary(Report *report, const Study *study)
{
    Document *document = &report->document;
    const Study *pde = on_pde(study);
    add_heading(document, report->level - 1, "%s", verdict_headline(document, study->verdict));
    last_block(document)->name = study->verdict->analysis.tableau->name;
    size_t first = document->count;
    show_claims(document, study->verdict);
    show_scheme(document, study->verdict);
    if (study->expanded)
        add_fact(document, "Below", "with the inner method %s at the ratio " MATH("M = %d"),
                 report->inner->name, ratio_of(study));
    show_step_limits(document, pde->verdict);
    show_cost(document, pde->verdict);
    show_expectation(document, pde->verdict);
    if (pde->stability && !is_for_separable_problems(pde->verdict))
        show_least_limits(document, &pde->stability->limits);
    const prk_norms *norms = pde->norms;
    size_t figure = document->count;
    if (norms)
        add_numbered_figure(report, plot_norms(&document->pool, &norms, 1, VERSUS_M),
                            study->expanded ? "expanded-w" : "w",
                            "The norm of W against the number of cells, for upwind advection.");
    if (document->count > figure)
        last_block(document)->beside = figure - first;
    add_links(document, report->level);
}

void add_scheme(Report *report, const Study *study)
{
    add_summary(report, study);
    add_tableau_section(report, study);
    add_conditions_section(report, study);
    add_structure_section(report, study);
    if (is_infinitesimal(&study->verdict->analysis.meant)) {
        add_stability_section(report, study, "Stability of the table", "regions");
        add_expansion_section(report, study);
        if (!study->expanded)
            return;
    }
    add_polynomials_section(report, on_pde(study));
    add_stability_section(report, on_pde(study), "Stability",
                          study->expanded ? "expanded-regions" : "regions");
    add_norms_section(report, on_pde(study));
    add_convergence_section(report, on_pde(study));
}
