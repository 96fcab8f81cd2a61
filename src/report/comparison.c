#include "report/comparison.h"
#include "report/headline.h"
#include "report/limits.h"
#include "report/phrases.h"
#include "scheme/runge_kutta.h"

static const char *const ROWS[] = {"Order",
                                   "Claims hold",
                                   "Warnings",
                                   "Parts, stages",
                                   "Stage order",
                                   "Internally consistent",
                                   "Conservative",
                                   "Principal error norm",
                                   "Expected by cells (max, L1)",
                                   "Expected by fluxes (max, L1)",
                                   "Expected refluxed (max, L1)",
                                   "Rates",
                                   "Evaluations",
                                   "Stable ν",
                                   "That limit",
                                   "Step for each evaluation",
                                   "Critical ν",
                                   "Thresholds (per part, joint)"};

static const char *or_dash(bool applies, const char *text)
{
    return applies ? text : "–";
}

static const char *count_phrase(Document *document, int count)
{
    return or_dash(count >= 0, pool_printf(&document->pool, "%d", count));
}

static const char *expected_phrase(Document *document, const int *orders)
{
    return or_dash(orders[0] >= 0, pool_printf(&document->pool, "%d, %d", orders[0], orders[1]));
}

/* NULL unless the study has a stable step on a mesh. A separable pair's parts have no cells. */
static const Limits *limits_of(const Study *study)
{
    const Limits *limits = study->stability ? &study->stability->limits : NULL;
    return limits && limits->count > 0 && is_on_mesh(limits->rows) &&
                   !is_for_separable_problems(study->verdict)
               ? limits
               : NULL;
}

static const char *numbers_phrase(Document *document, const double *values, int count, int digits)
{
    Text list = {0};
    for (int k = 0; k < count; k++) {
        text_separate(&list, ", ");
        text_add(&list, rounded(document, values[k], digits));
    }
    return list.length ? text_into_pool(&list, &document->pool) : "–";
}

/* A scheme without rates gets those of the mesh on which its stable ν was found. */
static const char *rates_phrase(Document *document, const Study *study, double nu)
{
    if (study->verdict->shown.rates)
        return list_phrase(document, &study->verdict->rates.used);
    if (!isfinite(nu))
        return "–";
    return numbers_phrase(document, limits_of(study)->rows->shown.rates,
                          study->verdict->analysis.meant.parts, 4);
}

/* The Courant number of each part's own cells, over the evaluations that a step takes there. */
static const char *step_per_evaluation(Document *document, const Study *study, double nu)
{
    const PartList *evaluations = &study->verdict->interior_evaluations;
    double steps[MAX_PARTS];
    int count = isfinite(nu) ? evaluations->count : 0;
    for (int k = 0; k < count; k++)
        steps[k] = nu * limits_of(study)->rows->shown.rates[k] / evaluations->values[k];
    return numbers_phrase(document, steps, count, 3);
}

static void fill_column(Document *document, const Study *study, const char **cells)
{
    const Verdict *verdict = study->verdict, *pde = on_pde(study)->verdict;
    const Analysis *analysis = &verdict->analysis;
    const Limits *limits = limits_of(on_pde(study));
    const Expectation *expected = &pde->expected[PROBLEM_GENERAL];
    Pool *pool = &document->pool;
    double nu = limits ? least_limit(limits, limits->rows) : NAN;
    bool has_parts = analysis->meant.parts > 1, is_tableau = is_runge_kutta(&pde->analysis.meant);
    const char *orders = verdict_orders_phrase(document, verdict);
    const char *doubts =
        isfinite(nu) ? limit_doubts(document, limits, limits->rows, limits->rows + 1) : NULL;
    const char *column[COUNT_OF(ROWS)] = {
        starts_with(orders, "order ") ? orders + strlen("order ") : orders,
        or_dash(verdict->claim_count > 0, answer_phrase(verdict->shown.claims_hold)),
        or_dash(verdict->shown_warning_count > 0,
                pool_printf(pool, "%zu", verdict->shown_warning_count)),
        pool_printf(pool, "%d, %d", analysis->meant.parts, analysis->meant.stages),
        count_phrase(document, verdict->shown.stage_order),
        or_dash(has_parts, answer_phrase(verdict->shown.internally_consistent)),
        or_dash(has_parts && is_tableau, answer_phrase(pde->shown.conservative)),
        rounded_real(document, analysis->order.error_norm, 4),
        expected_phrase(document, expected->orders[SPLIT_CELL]),
        expected_phrase(document, expected->orders[SPLIT_FLUX]),
        expected_phrase(document, expected->orders[SPLIT_REFLUX]),
        rates_phrase(document, on_pde(study), nu),
        or_dash(is_tableau, list_phrase(document, &pde->interior_evaluations)),
        rounded(document, nu, 4),
        or_dash(doubts, doubts),
        step_per_evaluation(document, on_pde(study), nu),
        rounded(document, pde->shown.critical_nu, 4),
        pool_printf(pool, "%s, %s", rounded(document, pde->shown.threshold_per_part, 4),
                    rounded(document, pde->shown.threshold_joint, 4)),
    };
    memcpy(cells, column, sizeof column);
}

static bool is_blank(const char *const *row, size_t count)
{
    while (count > 0 && same(row[(count - 1) * COUNT_OF(ROWS)], "–"))
        count--;
    return count == 0;
}

void show_comparison(Document *document, const Study *studies, size_t count,
                     const prk_tableau *inner)
{
    const char **cells = pool_allocate(&document->pool, count * COUNT_OF(ROWS), sizeof(char *));
    const char *space = NULL;
    bool all_tableaux = true;
    for (size_t n = 0; n < count; n++) {
        const Limits *limits = limits_of(on_pde(&studies[n]));
        all_tableaux = all_tableaux && is_runge_kutta(&studies[n].verdict->analysis.meant);
        space = limits ? limits->rows->shown.operator_name : space;
    }
    add_heading(document, 1, "%zu %sschemes side by side", count,
                all_tableaux ? "Runge-Kutta " : "");
    add_table(document, memset(pool_allocate(&document->pool, count + 2, 1), 'l', count + 1), "");
    for (size_t n = 0; n < count; n++) {
        add_cell(document, "%s", studies[n].verdict->analysis.tableau->name);
        fill_column(document, &studies[n], cells + n * COUNT_OF(ROWS));
    }
    if (!all_tableaux)
        add_cell(document, "Type");
    for (size_t n = 0; !all_tableaux && n < count; n++)
        add_cell(document, "%s", studies[n].verdict->analysis.meant.family->title);
    for (size_t row = 0; row < COUNT_OF(ROWS); row++) {
        if (is_blank(cells + row, count))
            continue;
        add_cell(document, "%s", ROWS[row]);
        for (size_t n = 0; n < count; n++)
            add_cell(document, "%s", cells[n * COUNT_OF(ROWS) + row]);
    }
    add_paragraph(
        document, TONE_REMARK, "The expected orders are not proved.%s%s",
        space ? pool_printf(
                    &document->pool,
                    " The stable ν is observed, for %s split by cells, on two meshes. The step for "
                    "each evaluation is ν times a part's rate, over its evaluations.",
                    space)
              : "",
        inner ? pool_printf(&document->pool,
                            " On a PDE, an infinitesimal table stands with the inner method %s.",
                            inner->name)
              : "");
    add_links(document, 2);
}
