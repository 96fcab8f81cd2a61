#include "report/comparison.h"
#include "report/phrases.h"
#include "scheme/runge_kutta.h"
#include "verdict/verdict.h"

static const char *const ROWS[] = {"Order",
                                   "Known",
                                   "Claims hold",
                                   "Parts",
                                   "Stages",
                                   "Stage order",
                                   "Internally consistent",
                                   "Conservative",
                                   "Principal error norm",
                                   "Rates",
                                   "Evaluations",
                                   "Upwind limit of the parts",
                                   "Critical ν",
                                   "Threshold per part",
                                   "Joint threshold",
                                   "Expected by cells (max, L1)",
                                   "Expected by fluxes (max, L1)",
                                   "Expected refluxed (max, L1)"};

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

static void fill_column(Document *document, const Verdict *verdict, const char **cells)
{
    const Analysis *analysis = &verdict->analysis;
    const prk_verdict *shown = &verdict->shown;
    bool has_parts = analysis->meant.parts > 1, is_tableau = is_runge_kutta(&analysis->meant);
    const char *column[COUNT_OF(ROWS)] = {
        order_phrase(document, &analysis->order),
        precision_phrase(document,
                         order_is_exact(&analysis->order) && !analysis->entries.approximated,
                         analysis->order.max_residual),
        or_dash(verdict->claim_count > 0, answer_phrase(shown->claims_hold)),
        count_phrase(document, analysis->meant.parts),
        count_phrase(document, analysis->meant.stages),
        count_phrase(document, shown->stage_order),
        or_dash(has_parts, answer_phrase(shown->internally_consistent)),
        or_dash(has_parts && is_tableau, answer_phrase(shown->conservative)),
        rounded_real(document, analysis->order.error_norm, 4),
        or_dash(shown->rates, list_phrase(document, &verdict->rates.used)),
        or_dash(is_tableau, list_phrase(document, &verdict->interior_evaluations)),
        rounded(document, shown->parts_limit, 4),
        rounded(document, shown->critical_nu, 4),
        rounded(document, shown->threshold_per_part, 4),
        rounded(document, shown->threshold_joint, 4),
        expected_phrase(document, verdict->expected[PROBLEM_GENERAL].orders[SPLIT_CELL]),
        expected_phrase(document, verdict->expected[PROBLEM_GENERAL].orders[SPLIT_FLUX]),
        expected_phrase(document, verdict->expected[PROBLEM_GENERAL].orders[SPLIT_REFLUX]),
    };
    memcpy(cells, column, sizeof column);
}

void show_comparison(Document *document, prk_verdict *const *verdicts, size_t count)
{
    const char **cells = pool_allocate(&document->pool, count * COUNT_OF(ROWS), sizeof(char *));
    bool all_tableaux = true;
    for (size_t n = 0; n < count; n++)
        all_tableaux = all_tableaux && is_runge_kutta(&verdict_of(verdicts[n])->analysis.meant);
    add_heading(document, 1, "%zu %sschemes side by side", count,
                all_tableaux ? "Runge-Kutta " : "");
    add_table(document, memset(pool_allocate(&document->pool, count + 2, 1), 'l', count + 1), "");
    for (size_t n = 0; n < count; n++) {
        add_cell(document, "%s", verdict_of(verdicts[n])->analysis.tableau->name);
        fill_column(document, verdict_of(verdicts[n]), cells + n * COUNT_OF(ROWS));
    }
    if (!all_tableaux)
        add_cell(document, "Type");
    for (size_t n = 0; !all_tableaux && n < count; n++)
        add_cell(document, "%s", verdict_of(verdicts[n])->analysis.meant.family->title);
    for (size_t row = 0; row < COUNT_OF(ROWS); row++) {
        add_cell(document, "%s", ROWS[row]);
        for (size_t n = 0; n < count; n++)
            add_cell(document, "%s", cells[n * COUNT_OF(ROWS) + row]);
    }
}
