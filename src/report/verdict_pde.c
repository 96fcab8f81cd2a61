#include "report/verdict_pde.h"
#include "order/tree_text.h"
#include "report/phrases.h"
#include "scheme/runge_kutta.h"

static void show_discrepancy(Document *document, const Expectation *expected, const char *label)
{
    const Discrepancy *first = &expected->first;
    Pool *pool = &document->pool;
    if (first->order == 0)
        return;
    const char *values = pool_printf(pool, "%s in one and %s in the other, a difference of %s",
                                     pool_printf(pool, MATH("%s"), first->values[0]),
                                     pool_printf(pool, MATH("%s"), first->values[1]),
                                     pool_printf(pool, MATH("%s"), first->difference));
    add_fact(document, label,
             "parts %d and %d first differ in the " MATH("%s") " term of %s: " MATH(
                 "%s") " (tree %s) has the coefficient %s",
             first->slower + 1, first->slower + 2,
             first->order > 1 ? pool_printf(pool, "Δt^%d", first->order) : "Δt",
             first->stage < 0 ? "the result" : pool_printf(pool, "stage %d", first->stage + 1),
             tree_differential(&first->tree, NULL, pool), tree_code(&first->tree, pool), values);
}

void show_discrepancies(Document *document, const Verdict *verdict)
{
    const Expectation *general = &verdict->expected[PROBLEM_GENERAL],
                      *linear = &verdict->expected[PROBLEM_LINEAR];
    if (!is_runge_kutta(&verdict->analysis.meant) || general->cap <= 0)
        return;
    show_discrepancy(document, general, "At interfaces");
    if (linear->cap >= 0 && linear->first.order != general->first.order)
        show_discrepancy(document, linear, "If linear");
    add_fact(document, "Orders on a PDE",
             "are lower bounds%s. A gain in L1 needs dissipation, and ν below the critical ν",
             linear->cap < 0 ? "; those for linear problems were not decided"
                             : "; linear problems are expected to attain theirs");
}

static void add_orders(Document *document, const Expectation *expected, const char *label)
{
    for (int norm = 0; norm < 2; norm++) {
        add_cell(document, "%s, %s", label, norm ? "L1 norm, if dissipative" : "max norm");
        for (int split = 0; split < SPLITS; split++)
            add_cell(document, "%d", expected->orders[split][norm]);
    }
}

void show_expectation(Document *document, const Verdict *verdict)
{
    const Expectation *general = &verdict->expected[PROBLEM_GENERAL],
                      *linear = &verdict->expected[PROBLEM_LINEAR];
    if (!is_runge_kutta(&verdict->analysis.meant))
        return;
    if (general->cap == 0)
        add_fact(document, "On a PDE", "the scheme is not consistent, so it does not converge");
    if (general->cap <= 0)
        return;
    add_table(document, "lrrr", "expected on a PDE|by cells|by fluxes|refluxed");
    add_orders(document, general, "least order");
    if (linear->cap >= 0 && memcmp(general->orders, linear->orders, sizeof linear->orders) != 0)
        add_orders(document, linear, "if linear");
    add_cell(document, "speed of shocks");
    for (int split = 0; split < SPLITS; split++)
        add_cell(document,
                 split > SPLIT_CELL || verdict->shown.conservative == PRK_YES ? "right" : "wrong");
    add_caveat(
        document,
        "Not proved. For smooth solutions, Δt in step with Δx; boundary data may lower them.");
}

void show_step_limits(Document *document, const Verdict *verdict)
{
    const Analysis *analysis = &verdict->analysis;
    const Rates *rates = &verdict->rates;
    const char *about = analysis->is_rounded ? ", at the precision of the entries" : "";
    if (analysis->tableau->unknowns || !is_runge_kutta(&analysis->meant))
        return;
    if (rates->used.count == 0) {
        if (analysis->is_explicit)
            add_fact(document, "Step limits",
                     rates->origin == RATES_NONE
                         ? "need rates, and the parts have none; --rates gives them"
                         : "not sought for so large a scheme; try --verbose or --rates");
        return;
    }
    if (analysis->meant.parts == 1) {
        add_fact(document, "SSP coefficient", "%s%s", reach_phrase(document, verdict->per_part),
                 verdict->per_part.exact ? "" : about);
        return;
    }
    if (analysis->is_explicit)
        add_fact(document, "Critical ν",
                 "%s, for W and gains in L1; the parts' upwind limit is %s%s (" CODE(
                     "prk stability") ")",
                 isinf(rates->critical_nu)
                     ? "none"
                     : reach_phrase(document, (Reach){rates->critical_nu, NULL}),
                 rates->critical_nu > 1.001 * verdict->shown.parts_limit ? "only " : "",
                 reach_phrase(document, (Reach){verdict->shown.parts_limit, NULL}));
    add_fact(
        document, "Monotonicity", "thresholds %s per part, %s joint, in steps of forward Euler%s",
        reach_phrase(document, verdict->per_part), reach_phrase(document, verdict->joint), about);
}

void show_special_cases(Document *document, const Verdict *verdict)
{
    if (verdict->analysis.meant.parts == 1 || !is_runge_kutta(&verdict->analysis.meant))
        return;
    const char *about = verdict->analysis.is_rounded ? " (at the precision of the entries)" : "";
    add_fact(document, "Special cases", "all " MATH("A_k") " equal: %s",
             finding_phrase(document, verdict->equal_matrices));
    add_fact(document, "", "all " MATH("A_k c") " equal: %s",
             finding_phrase(document, verdict->equal_products));
    add_fact(document, "", "all " MATH("d_{2,k}") " equal: %s%s",
             answer_phrase(verdict->second_errors.equal), about);
    add_fact(document, "", MATH("d_{2,k} = P(Z) Z") ": %s%s",
             answer_phrase(verdict->second_errors.factor_z), about);
    add_fact(document, "",
             "A yes can make the local error smaller than the stage order suggests; " CODE(
                 "prk poly") " gives " MATH("r_j") " and " MATH("d_{j,k}") ".");
}

void show_cost(Document *document, const Verdict *verdict)
{
    if (!is_runge_kutta(&verdict->analysis.meant))
        return;
    const PartList *inside = &verdict->interior_evaluations, *all = &verdict->evaluations;
    Text line = {0};
    for (int k = 0; k < all->count; k++) {
        text_printf(&line, k ? ", %d of " : "%d evaluation%s of ", inside->values[k],
                    plural((size_t)inside->values[k]));
        text_printf(&line, all->count > 1 ? MATH("F_%d") : MATH("F"), k + 1);
    }
    text_add(&line, " a step");
    bool is_multirate = verdict->analysis.is_explicit && verdict->rates.used.count > 0;
    if (memcmp(inside->values, all->values, sizeof all->values) != 0)
        text_printf(&line,
                    is_multirate ? "; %s at interfaces" : " where one part acts; %s where all do",
                    list_phrase(document, all));
    add_fact(document, "Cost", "%s", line.data);
    text_truncate(&line, 0);
    for (size_t i = 0; i < verdict->unused_count; i++)
        text_printf(&line, i ? ", %d" : "%d", verdict->unused_stages[i]);
    if (line.length > 0)
        add_fact(document, "Unused stages", "%s", line.data);
    text_clear(&line);
}

static void show_symplecticity(Document *document, const Verdict *verdict)
{
    if (verdict->symplectic.holds != PRK_YES && verdict->separably_symplectic.holds == PRK_YES)
        add_fact(document, "Symplectic", "%s, but only for separable Hamiltonians",
                 finding_phrase(document, verdict->separably_symplectic));
    else if (verdict->symplectic.holds == PRK_YES ||
             (!document->is_brief && verdict->analysis.meant.parts <= 2))
        add_fact(document, "Symplectic", "%s", finding_phrase(document, verdict->symplectic));
}

void show_structure(Document *document, const Verdict *verdict)
{
    int parts = verdict->analysis.meant.parts;
    if (!is_runge_kutta(&verdict->analysis.meant))
        return;
    show_symplecticity(document, verdict);
    if (document->is_brief)
        return;
    Text line = {0};
    for (int k = 0; k < parts; k++)
        text_printf(&line, parts > 1 ? "%s%s (part %d)" : "%s%s", k ? "; " : "",
                    finding_phrase(document, verdict->stiffly_accurate[k]), k + 1);
    add_fact(document, "Stiffly accurate", "%s", line.data);
    text_clear(&line);
    if (verdict->dependence)
        add_fact(document, "The " MATH("r_j"), "are linearly dependent%s: " MATH("%s"),
                 verdict->analysis.is_rounded ? " at the precision of the entries" : "",
                 verdict->dependence);
    else
        add_fact(document, "The " MATH("r_j"),
                 verdict->independent == PRK_YES
                     ? "are linearly independent"
                     : "could not be shown to be independent, or dependent");
}
