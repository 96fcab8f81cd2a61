#include "report/verdict_pde.h"
#include "report/phrases.h"
#include "scheme/runge_kutta.h"

static const char *reason_for(Document *document, const Verdict *verdict)
{
    const prk_verdict *shown = &verdict->shown;
    if (shown->order == 0)
        return "The scheme is not consistent, so it does not converge.";
    if (verdict->expected.at_least)
        return "All " MATH(
            "A_k") " are equal, so the stages see only the whole F. This rests on the paper's "
                   "remark on that case, for a stable scheme and boundary data that suit it.";
    if (shown->order == shown->stage_order)
        return "Order and stage order agree, so stability alone gives the first figure. The others "
               "are observed, not proved.";
    return pool_printf(
        &document->pool,
        "Stage order %d limits the accuracy at interfaces. The first figure is the paper's "
        "theorem, for a stable scheme with bounded W; the others are observed, not proved.",
        shown->stage_order);
}

static void show_expectation(Document *document, const Verdict *verdict)
{
    const int(*orders)[2] = verdict->expected.orders;
    if (orders[0][0] < 0)
        return;
    add_fact(document, "On a PDE",
             "expect %sorder %d (max) and %d (L1) split by cells; %d and %d by fluxes",
             verdict->expected.at_least ? "at least " : "", orders[SPLIT_CELL][0],
             orders[SPLIT_CELL][1], orders[SPLIT_FLUX][0], orders[SPLIT_FLUX][1]);
    add_fact(document, "", "%s", reason_for(document, verdict));
    if (verdict->shown.order == 0)
        return;
    add_fact(document, "Shocks",
             verdict->shown.conservative == PRK_YES
                 ? "mass is kept with either splitting, so expect the right speed"
                 : "expect a wrong speed if split by cells; fluxes keep the mass");
}

static void show_step_limits(Document *document, const Verdict *verdict)
{
    const Analysis *analysis = &verdict->analysis;
    const Rates *rates = &verdict->rates;
    const char *about = analysis->is_rounded ? ", at the precision of the entries" : "";
    if (analysis->tableau->unknowns)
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
        add_fact(document, "Critical ν", "%s%s",
                 isinf(rates->critical_nu)
                     ? "none"
                     : reach_phrase(document, (Reach){rates->critical_nu, NULL}),
                 isfinite(rates->critical_nu) && verdict->shown.order > verdict->shown.stage_order
                     ? "; expect W to stay bounded below it"
                     : "");
    add_fact(document, "Monotonicity", "thresholds %s per part, %s joint%s",
             reach_phrase(document, verdict->per_part), reach_phrase(document, verdict->joint),
             about);
}

void show_pde(Document *document, const Verdict *verdict)
{
    if (!is_runge_kutta(&verdict->analysis.meant))
        return;
    show_expectation(document, verdict);
    show_step_limits(document, verdict);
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
}

static void show_cost(Document *document, const Verdict *verdict)
{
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

static void show_symplecticity(Document *document, const Verdict *verdict, bool detailed)
{
    if (verdict->symplectic.holds != PRK_YES && verdict->separably_symplectic.holds == PRK_YES)
        add_fact(document, "Symplectic", "%s, but only for separable Hamiltonians",
                 finding_phrase(document, verdict->separably_symplectic));
    else if (verdict->symplectic.holds == PRK_YES ||
             (detailed && verdict->analysis.meant.parts <= 2))
        add_fact(document, "Symplectic", "%s", finding_phrase(document, verdict->symplectic));
}

void show_structure(Document *document, const Verdict *verdict, bool detailed)
{
    int parts = verdict->analysis.meant.parts;
    if (!is_runge_kutta(&verdict->analysis.meant))
        return;
    show_cost(document, verdict);
    show_symplecticity(document, verdict, detailed);
    if (!detailed)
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
