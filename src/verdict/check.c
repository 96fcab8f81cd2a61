#include "verdict/check.h"
#include "order/dense_order.h"
#include "order/order_with_c.h"
#include "scheme/infinitesimal.h"
#include "scheme/runge_kutta.h"
#include "stability/part_limits.h"
#include "stability/threshold.h"
#include "structure/stages.h"
#include "structure/weak_stage_order.h"
#include "verdict/claim_results.h"
#include "verdict/near_miss.h"
#include "verdict/verdict.h"
#include "verdict/warnings.h"

enum { LISTED_FAILURES = 1000, SHORT_EVIDENCE = 3 };

/* So few that it costs nothing to look for a near miss of the separable order. */
enum { FEW_STAGES = 16 };

static Claims gather_claims(const prk_tableau *tableau, const prk_options *options)
{
    Claims claims = tableau->draft->claims;
    for (int kind = 0; kind < CLAIM_KINDS; kind++)
        if (options->expected.of[kind].count > 0)
            claims.of[kind] = options->expected.of[kind];
    return claims;
}

static bool first_failure_is_tiny(const Order *order)
{
    const Failure *first = order->failures;
    return order->failure_count > 0 &&
           real_less(real_times(real_abs(first->residual), (long double)first->tree.gamma),
                     NARROWEST_NEAR_MISS);
}

/* Measuring a whole order is dear, so it takes a claim or the sign of a near miss. */
static Order find_embedded_order(Verdict *verdict, Budget *budget)
{
    Analysis *analysis = &verdict->analysis;
    OrderSearch search = {.question = {.embedded = true},
                          .evidence = SHORT_EVIDENCE,
                          .measure = is_claimed(verdict, CLAIM_EMBEDDED_ORDER)};
    Order order = find_order(&analysis->entries, search, budget, &analysis->pool);
    if (search.measure || !first_failure_is_tiny(&order))
        return order;
    Budget again = {MAX_ORDER_WORK};
    search.measure = true;
    return find_order(&analysis->entries, search, &again, &analysis->pool);
}

static void find_other_orders(Verdict *verdict)
{
    Analysis *analysis = &verdict->analysis;
    const Entries *entries = &analysis->entries;
    Budget budget = {MAX_ORDER_WORK};
    verdict->embedded.status = verdict->separable.status = ORDER_AT_LIMIT;
    if (entries->written.embedded)
        verdict->embedded = find_embedded_order(verdict, &budget);
    /* These are some of the scheme's own conditions. Rounding may have touched only the others. */
    const Order *known = order_is_exact(&analysis->order) ? &analysis->order : NULL;
    OrderSearch search = {{.separable = true},
                          known,
                          0,
                          SHORT_EVIDENCE,
                          is_claimed(verdict, CLAIM_SEPARABLE_ORDER) ||
                              entries->written.stages <= FEW_STAGES};
    if (has_separable_order(&entries->written))
        verdict->separable = find_order(entries, search, &budget, &analysis->pool);
    for (int k = 0; k < entries->written.parts; k++) {
        search = (OrderSearch){{.one_part = true, .part = k}, known, 0, SHORT_EVIDENCE, false};
        /* A fast part that is solved exactly has every order, and the search would never end. */
        if (is_infinitesimal(&entries->written) && k + 1 == entries->written.parts)
            search.enough =
                FLINT_MAX(analysis->order.order + 1,
                          FLINT_MIN(verdict->claimed.of[CLAIM_PART_ORDERS].values[k], MAX_ORDER));
        verdict->part_orders[k] = entries->written.parts == 1
                                      ? analysis->order
                                      : find_order(entries, search, &budget, &analysis->pool);
        verdict->part_order_values[k] = decided_order(&verdict->part_orders[k]);
    }
}

/* The orders of a multirate GARK scheme are the least over all M ≥ 2. */
static void take_worst_orders(Verdict *verdict, const RatioTableaux *tableaux,
                              const prk_options *options)
{
    const Ratios *ratios = verdict->ratios;
    Entries entries = entries_of(tableaux->at[ratios->worst_embedded], options);
    Budget budget = {MAX_ORDER_WORK};
    if (ratios->embedded[ratios->worst_embedded].order < verdict->embedded.order)
        verdict->embedded =
            find_order(&entries, (OrderSearch){.question = {.embedded = true}}, &budget, NULL);
    if (ratios->embedded_beyond.status == ORDER_DECIDED)
        verdict->embedded = ratios->embedded_beyond;
    if (ratios->beyond.status == ORDER_DECIDED)
        verdict->analysis.order = ratios->beyond;
}

static void find_orders_with_c(Verdict *verdict)
{
    Analysis *analysis = &verdict->analysis;
    const Entries *entries = &analysis->entries;
    Budget budget = {MAX_ORDER_WORK / 4};
    verdict->abscissae = compare_abscissae(analysis->tableau, entries, &analysis->pool);
    verdict->with_c.status = verdict->embedded_with_c.status = ORDER_AT_LIMIT;
    if (!has_times(verdict))
        return;
    verdict->with_c = find_order_with_c(entries, &verdict->abscissae, false, &analysis->order,
                                        &budget, &analysis->pool);
    verdict->embedded_with_c = find_order_with_c(entries, &verdict->abscissae, true,
                                                 &verdict->embedded, &budget, &analysis->pool);
}

static void find_special_orders(Verdict *verdict)
{
    const Entries *entries = &verdict->analysis.entries;
    Budget budget = {MAX_ORDER_WORK},
           weak = {verdict->detailed || is_claimed(verdict, CLAIM_WEAK_STAGE_ORDER)
                       ? MAX_ANALYSIS_WORK
                       : QUICK_ANALYSIS_WORK / 4};
    verdict->weak = least_weak_stage_order(entries, verdict->weak_orders, &weak);
    if (has_dense_samples(verdict))
        verdict->dense = find_sampled_order(entries, observation(verdict),
                                            &verdict->analysis.tableau->reading->source, &budget,
                                            &verdict->analysis.pool);
    if (has_dense_samples(verdict) && sample_jumps(entries, observation(verdict)))
        verdict->dense_ends_at_b.holds = PRK_NO;
    if (!claim_applies(CLAIM_DENSE_ORDER, &entries->written))
        return;
    verdict->dense = find_dense_order(entries, &budget, &verdict->analysis.pool);
    verdict->dense_ends_at_b = decide_stage_equations(entries, dense_end_defects, 0);
}

static void find_cost(Verdict *verdict)
{
    const Coefficients *scheme = &verdict->analysis.meant;
    bool used[MAX_STAGES];
    mark_used_stages(scheme, scheme->embedded, used);
    /* A trace keeps no unused call. Those that seem so serve its dense lines. */
    for (int i = 0; i < scheme->stages && !observation(verdict); i++)
        if (!used[i])
            *POOL_PUSH(&verdict->analysis.pool, verdict->unused_stages, verdict->unused_count) =
                i + 1;
    verdict->evaluations =
        observation(verdict) ? count_as_listed(scheme) : count_evaluations(scheme, false);
    verdict->interior_evaluations =
        scheme->parts == 1 ? verdict->evaluations : count_evaluations(scheme, true);
}

/* Full rank in balls is a proof, and far cheaper than exact elimination. */
static void find_independence(Verdict *verdict)
{
    Analysis *analysis = &verdict->analysis;
    const Coefficients *written = &analysis->entries.written;
    Budget quick = {QUICK_ANALYSIS_WORK}, budget = {MAX_ANALYSIS_WORK / 4};
    Coefficients balls;
    coefficients_convert(&balls, ring_ball(analysis->entries.precision + 8L * written->stages),
                         written, NULL);
    verdict->independent = r_are_independent(&balls, &verdict->dependence, &quick, &analysis->pool);
    if (verdict->independent != PRK_YES || analysis->is_rounded)
        verdict->independent =
            r_are_independent(&analysis->meant, &verdict->dependence, &budget, &analysis->pool);
    /* Balls can grow too wide to tell, while a dependence holds exactly for the digits as written.
     */
    if (analysis->is_rounded && verdict->independent == PRK_UNKNOWN &&
        r_are_independent(written, &verdict->dependence, &budget, &analysis->pool) == PRK_NO)
        verdict->independent = PRK_NO;
    coefficients_clear(&balls);
}

/* For what is only sought in passing. A long trace would use it all up, and gain nothing. */
static double quick_work(const Verdict *verdict)
{
    return is_long_trace(verdict->analysis.tableau) ? QUICK_ANALYSIS_WORK / 20
                                                    : QUICK_ANALYSIS_WORK;
}

static void find_structure(Verdict *verdict)
{
    Analysis *analysis = &verdict->analysis;
    const Entries *entries = &analysis->entries;
    int parts = entries->written.parts;

    verdict->symplectic = decide_symplectic(entries, false);
    verdict->separably_symplectic = parts == 2 ? decide_symplectic(entries, true) : NO_FINDING;
    verdict->shown.stiffly_accurate = PRK_YES;
    for (int k = 0; k < parts; k++) {
        verdict->stiffly_accurate[k] = decide_stage_equations(entries, last_row_defects, k);
        if (verdict->shown.stiffly_accurate == PRK_YES)
            verdict->shown.stiffly_accurate = verdict->stiffly_accurate[k].holds;
    }
    verdict->equal_matrices = parts > 1 ? decide_equal_matrices(entries) : NO_FINDING;
    verdict->equal_products = parts > 1 ? decide_equal_products(entries) : NO_FINDING;

    find_cost(verdict);
    if (analysis->tableau->unknowns)
        return;
    Budget budget = {verdict->detailed ? MAX_ANALYSIS_WORK / 4 : quick_work(verdict)};
    if (parts > 1)
        verdict->second_errors = compare_second_errors(&analysis->meant, &budget);
    if (verdict->detailed)
        find_independence(verdict);
}

static bool find_step_limits(Verdict *verdict, const prk_options *options, prk_error *error)
{
    Analysis *analysis = &verdict->analysis;
    double work = verdict->detailed ? MAX_ANALYSIS_WORK : quick_work(verdict);
    Budget budgets[] = {{work}, {work}, {work}};
    const PartList *rates = &verdict->rates.used;

    if (!find_rates(&verdict->rates, analysis, options, &budgets[0], error))
        return false;
    if (analysis->tableau->unknowns)
        return true;
    if (analysis->is_explicit)
        verdict->shown.parts_limit =
            find_part_limits(analysis, &verdict->rates, NULL, OPERATORS, work).least;
    if (rates->count == 0)
        return true;
    verdict->per_part =
        monotonicity_threshold(&analysis->meant, rates, false, &budgets[1], &analysis->pool);
    verdict->joint = rates->count == 1 ? verdict->per_part
                                       : monotonicity_threshold(&analysis->meant, rates, true,
                                                                &budgets[2], &analysis->pool);
    return true;
}

/* What is only asked of a tableau, or only of one with numbers. */
static void leave_undecided(Verdict *verdict)
{

    verdict->dense.status = verdict->weak.status = ORDER_AT_LIMIT;
    verdict->dense_ends_at_b = NO_FINDING;
    verdict->symplectic = verdict->separably_symplectic = verdict->equal_matrices =
        verdict->equal_products = NO_FINDING;
    verdict->shown.stiffly_accurate = verdict->independent = PRK_UNKNOWN;
    verdict->second_errors = (SecondErrors){PRK_UNKNOWN, PRK_UNKNOWN};
    verdict->rates.critical_nu = verdict->shown.parts_limit = NAN;
    verdict->per_part = verdict->joint = UNKNOWN_REACH;
}

/* The tableau has these properties, but a method that loses constants is not that tableau. */
static void withhold_properties(Verdict *verdict)
{
    Order dense = verdict->dense;
    leave_undecided(verdict);
    verdict->dense = dense;
    verdict->weak = (Order){.status = ORDER_AT_LIMIT};
    for (int k = 0; k < MAX_PARTS; k++) {
        verdict->weak_orders[k] = verdict->weak;
        verdict->stiffly_accurate[k] = NO_FINDING;
    }
    verdict->analysis.conservative = NO_FINDING;
}

static void publish_expectations(prk_verdict *out, const Expectation *general,
                                 const Expectation *linear)
{
    out->expected_cell_max = general->orders[SPLIT_CELL][0];
    out->expected_cell_l1 = general->orders[SPLIT_CELL][1];
    out->expected_flux_max = general->orders[SPLIT_FLUX][0];
    out->expected_flux_l1 = general->orders[SPLIT_FLUX][1];
    out->expected_reflux_max = general->orders[SPLIT_REFLUX][0];
    out->expected_reflux_l1 = general->orders[SPLIT_REFLUX][1];
    memcpy(out->expected_linear, linear->orders, sizeof out->expected_linear);
}

static void publish(Verdict *verdict)
{
    prk_verdict *out = &verdict->shown;
    const Analysis *analysis = &verdict->analysis;
    const Order *order = &analysis->order;
    bool has_parts = analysis->meant.parts > 1;
    out->order = decided_order(order);
    out->order_at_least = order->order;
    out->exact_order = order->exact_decided ? order->exact_order : -1;
    out->embedded_order = decided_order(&verdict->embedded);
    out->separable_order = decided_order(&verdict->separable);
    out->stage_order = analysis->stage_order;
    out->dense_order = decided_order(&verdict->dense);
    out->weak_stage_order = decided_order(&verdict->weak);
    out->proved_from_ratio =
        verdict->ratios && verdict->ratios->proved_from ? verdict->ratios->proved_from : -1;
    out->part_orders = verdict->part_order_values;
    out->max_residual = real_get(order->max_residual);
    out->tolerance = real_get(order->tolerance);
    out->error_norm = real_get(order->error_norm);
    out->order_with_c = verdict->abscissae.incomplete ? -1 : decided_order(&verdict->with_c);
    out->failing_count = order->failing_count;
    out->is_explicit = analysis->is_explicit;
    out->internally_consistent = has_parts ? analysis->consistent.holds : PRK_UNKNOWN;
    out->conservative = has_parts ? analysis->conservative.holds : PRK_UNKNOWN;
    out->symplectic = verdict->symplectic.holds;
    out->rates = verdict->rates.used.count ? verdict->rates.used.values : NULL;
    out->critical_nu = verdict->rates.critical_nu;
    out->threshold_per_part = verdict->per_part.value;
    out->threshold_joint = verdict->joint.value;
    publish_expectations(out, &verdict->expected[PROBLEM_GENERAL],
                         &verdict->expected[PROBLEM_LINEAR]);
}

/* All but the help that a failing claim gets. */
static Verdict *examine(const prk_tableau *tableau, size_t evidence, const prk_options *options,
                        prk_error *error)
{
    Verdict *verdict = allocate(1, sizeof *verdict);
    verdict->detailed = options->verbose;
    verdict->claimed = gather_claims(tableau, options);
    if (tableau->by_ratio)
        verdict->ratios = find_ratios(tableau->by_ratio, &verdict->claimed, options);
    analysis_init(&verdict->analysis,
                  tableau->by_ratio ? tableau->by_ratio->at[verdict->ratios->worst] : tableau,
                  options, (OrderSearch){.evidence = evidence, .measure = true});
    leave_undecided(verdict);
    bool is_tableau = is_runge_kutta(&tableau->written);
    if (is_tableau && !find_step_limits(verdict, options, error)) {
        prk_verdict_free(&verdict->shown);
        return NULL;
    }
    find_other_orders(verdict);
    if (tableau->by_ratio)
        take_worst_orders(verdict, tableau->by_ratio, options);
    find_orders_with_c(verdict);
    if (is_tableau) {
        find_structure(verdict);
        find_special_orders(verdict);
    }
    if (loses_constants(verdict))
        withhold_properties(verdict);
    for (int kind = 0; kind < PROBLEM_KINDS; kind++)
        verdict->expected[kind] =
            expect_convergence(&verdict->analysis, (ProblemKind)kind, &verdict->analysis.pool);
    publish(verdict);
    compare_claims(verdict);
    return verdict;
}

static bool claims_hold(const prk_tableau *tableau, const prk_options *options)
{
    prk_error ignored = {0};
    Verdict *verdict = examine(tableau, 0, options, &ignored);
    bool hold = verdict && verdict->shown.claims_hold == PRK_YES;
    prk_verdict_free(verdict ? &verdict->shown : NULL);
    return hold;
}

Verdict *check_tableau(const prk_tableau *tableau, size_t evidence, const prk_options *options,
                       prk_error *error)
{
    Verdict *verdict = examine(tableau, evidence, options, error);
    if (!verdict)
        return NULL;
    find_near_miss(verdict, tableau, options, claims_hold);
    look_for_repairs(verdict);
    find_warnings(verdict);
    return verdict;
}

prk_status prk_check(prk_verdict **result, const prk_tableau *tableau, const prk_options *options,
                     prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    size_t evidence =
        (size_t)whole_or(options->failing, options->all ? MAX_CONDITIONS : LISTED_FAILURES);
    Verdict *verdict = check_tableau(tableau, evidence, options, error);
    *result = verdict ? &verdict->shown : NULL;
    return verdict ? PRK_OK : error->status;
}
