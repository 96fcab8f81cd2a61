#include "structure/analysis.h"
#include "scheme/runge_kutta.h"

/* Decimals of this many digits were surely rounded, whether or not a verdict shows it. */
enum { SURELY_ROUNDED = 6 };

/* The terms of a stability polynomial cancel by some bits for each stage. The roots of longer
 * chains are beyond the limit on work anyway. */
enum { BITS_A_STAGE = 8, LONGEST_CHAIN = 128 };

static bool needed_tolerance(Finding finding)
{
    return finding.holds == PRK_YES && !finding.exactly;
}

static bool is_rounded(const Analysis *analysis)
{
    const Entries *entries = &analysis->entries;
    if (entries_are_strict(entries))
        return false;
    return entries->approximated ||
           (entries->radii && analysis->tableau->precision.digits >= SURELY_ROUNDED) ||
           !order_is_exact(&analysis->order) || needed_tolerance(analysis->consistent) ||
           needed_tolerance(analysis->conservative);
}

void make_balls(Coefficients *balls, const Entries *entries)
{
    const Coefficients *written = &entries->written;
    Real *uniform = entries->radii ? NULL : allocate(entry_count(written), sizeof *uniform);
    for (size_t i = 0; uniform && i < entry_count(written); i++)
        uniform[i] =
            num_is_zero(&written->ring, &written->values[i]) ? (Real){0} : entries->tolerance;
    slong spare = BITS_A_STAGE * (slong)FLINT_MIN(written->stages, LONGEST_CHAIN);
    coefficients_convert(balls, ring_ball(entries->precision + spare), written,
                         uniform ? uniform : entries->radii);
    free(uniform);
}

static void examine_stages(Analysis *analysis)
{
    const Entries *entries = &analysis->entries;
    analysis->conservative = decide_stage_equations(entries, weight_differences, 0);
    int q = find_stage_order(entries, analysis->order.order, &analysis->stage_finding);
    bool may_be_higher = q == analysis->order.order && analysis->order.status != ORDER_DECIDED &&
                         decide_stage_equations(entries, stage_defects, q).holds != PRK_NO;
    analysis->stage_order = may_be_higher ? -1 : q;
}

void analysis_init(Analysis *analysis, const prk_tableau *tableau, const prk_options *options,
                   OrderSearch search)
{
    *analysis = (Analysis){.tableau = tableau,
                           .entries = entries_of(tableau, options),
                           .function_budget = {MAX_ANALYSIS_WORK}};
    Entries *entries = &analysis->entries;
    Budget budget = {MAX_ORDER_WORK};
    if (tableau->unknowns)
        entries->written.ring.budget = &analysis->function_budget;
    analysis->is_explicit = coefficients_are_explicit(&tableau->written);
    /* An implicit scheme's stage order can be high, and is capped by its order. */
    if (!analysis->is_explicit)
        search.enough = 0;
    if (tableau->draft->observed && entries->radii) {
        make_balls(&analysis->meant, entries);
        entries->balls = &analysis->meant;
        entries->balls_of = entries->written.values;
    }
    analysis->order = find_order(entries, search, &budget, &analysis->pool);
    analysis->consistent = decide_consistency(entries);
    analysis->conservative = analysis->stage_finding = NO_FINDING;
    analysis->stage_order = -1;
    if (is_runge_kutta(&entries->written))
        examine_stages(analysis);
    analysis->is_rounded = is_rounded(analysis);
    if (!analysis->is_rounded)
        analysis->meant = entries->written;
    else if (!entries->balls)
        make_balls(&analysis->meant, entries);
}

void analysis_clear(Analysis *analysis)
{
    if (analysis->is_rounded)
        coefficients_clear(&analysis->meant);
    pool_clear(&analysis->pool);
}
