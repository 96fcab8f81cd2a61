#include "report/verdict_orders.h"
#include "report/phrases.h"
#include "scheme/runge_kutta.h"
#include "verdict/near_miss.h"

static bool claim_fails(const Verdict *verdict, ClaimKind kind)
{
    for (size_t i = 0; i < verdict->claim_count; i++)
        if (verdict->claims[i].kind == kind)
            return verdict->claims[i].status == CLAIM_FAILS;
    return false;
}

static const char *part_role(const Coefficients *scheme, int part)
{
    char letter = scheme->family->part_letters(scheme)[part];
    return letter == 'F'   ? "fast, solved exactly"
           : letter == 'E' ? "slow, explicit"
           : letter == 'I' ? "slow, implicit"
                           : "slow";
}

static void show_observation(Document *document, const Observed *observed)
{
    add_fact(document, "Observed",
             "in one step with %zu call%s%s%s. A trace cannot show a limiter, a clip, or state "
             "that is kept between steps",
             observed->call_count, plural(observed->call_count),
             observed->dropped_count
                 ? pool_printf(&document->pool, " (%zu unused)", observed->dropped_count)
                 : "",
             observed->epsilon == DBL_EPSILON ? "" : ", in single precision");
}

static const char *stage_precision(const Analysis *analysis)
{
    return analysis->stage_order > 0 && !analysis->stage_finding.exactly
               ? " at the precision of the entries"
               : "";
}

void show_scheme(Document *document, const Verdict *verdict)
{
    const Coefficients *scheme = &verdict->analysis.meant;
    const Rates *rates = &verdict->rates;
    Text line = {0};
    const Family *family = as_written(verdict->analysis.tableau)->written.family;
    if (family != &RUNGE_KUTTA)
        text_printf(&line, "%s, ", family->title);
    if (verdict->analysis.tableau->draft->blocks)
        text_add(&line, "GARK, sorted and merged: ");
    text_printf(&line, "%s, %d stage%s", verdict->analysis.is_explicit ? "explicit" : "implicit",
                scheme->stages, plural((size_t)scheme->stages));
    if (scheme->parts > 1)
        text_printf(&line, ", %d parts", scheme->parts);
    for (int k = 0; !is_runge_kutta(scheme) && k < scheme->parts; k++)
        text_printf(&line, "%s " MATH("%s") " (%s)", k ? "," : ":",
                    part_name(scheme, k, &document->pool), part_role(scheme, k));
    if (scheme->parts > 1 && rates->used.count > 0)
        text_printf(&line, " with rates %s", list_phrase(document, &rates->used));
    if (rates->detected.count > 0 && memcmp(rates->detected.values, rates->used.values,
                                            (size_t)scheme->parts * sizeof(int)) != 0)
        text_printf(&line, " as given (the coefficients say %s)",
                    list_phrase(document, &rates->detected));
    if (document->is_brief && is_runge_kutta(scheme) && verdict->analysis.stage_order >= 0)
        text_printf(&line, "; stage order %d%s", verdict->analysis.stage_order,
                    stage_precision(&verdict->analysis));
    add_fact(document, "Scheme", "%s", line.data);
    text_clear(&line);
    if (observation(verdict))
        show_observation(document, observation(verdict));
}

static void show_failures(Document *document, const Order *order, size_t listed)
{
    for (size_t i = 0; i < order->failure_count && i < listed; i++)
        add_fact(document, "", "%s", failure_phrase(document, &order->failures[i]));
}

static void show_next_order(Document *document, const Verdict *verdict, size_t listed)
{
    const Order *order = &verdict->analysis.order;
    const char *label = pool_printf(&document->pool, "Order %d", order->order + 1);
    if (order->status != ORDER_DECIDED || loses_constants(verdict))
        return;
    if (verdict->ratios && verdict->ratios->beyond.status == ORDER_DECIDED)
        add_fact(document, label, "fails for large M");
    else if (order->failing_count < 0)
        add_fact(document, label, "fails; its conditions are too many to count");
    else if (real_is_nan(order->error_norm))
        add_fact(document, label, "%ld of %ld conditions fail for general values",
                 order->failing_count, order->condition_count);
    else
        add_fact(document, label, "fails in %ld of %ld condition%s; principal error norm %s",
                 order->failing_count, order->condition_count,
                 plural((size_t)order->condition_count),
                 rounded_real(document, order->error_norm, 5));
    show_failures(document, order, listed);
    if (listed > 0 && !is_runge_kutta(&verdict->analysis.meant))
        add_fact(document, "",
                 MATH("Φ") " is the factor that the step gives to an elementary differential");
}

/* Says how it is known only where that differs from "exactly". */
static const char *other_order(Document *document, const Verdict *verdict, const Order *order)
{
    if (order->order == 0 || (order_is_exact(order) && !verdict->analysis.entries.approximated))
        return order_phrase(document, order);
    return pool_printf(&document->pool, "%s (%s)", order_phrase(document, order),
                       precision_phrase(document, false, order->max_residual));
}

static const char *embedded_order(Document *document, const Verdict *verdict)
{
    const Order *order = &verdict->embedded;
    const char *as_it_stands = other_order(document, verdict, order);
    if (!embedding_nearly_holds(verdict))
        return as_it_stands;
    return pool_printf(&document->pool, "nearly %d (%s), as it stands %s", order->looser_order,
                       precision_phrase(document, false, order->looser_residual), as_it_stands);
}

/* A brief verdict leaves out the orders that only repeat the headline. */
static bool is_news(const Document *document, const Verdict *verdict, const Order *orders,
                    int count)
{
    for (int k = 0; k < count; k++)
        if (orders[k].order != verdict->analysis.order.order)
            return true;
    return !document->is_brief || verdict->shown.claims_hold == PRK_NO;
}

static void show_other_orders(Document *document, const Verdict *verdict, bool all_evidence)
{
    const Coefficients *scheme = &verdict->analysis.meant;
    Text line = {0};
    if (scheme->embedded)
        text_printf(&line, "embedded %s", embedded_order(document, verdict));
    if (has_separable_order(scheme) && is_news(document, verdict, &verdict->separable, 1))
        text_printf(&line, "%sseparable %s", line.length ? "; " : "",
                    other_order(document, verdict, &verdict->separable));
    bool shows_parts =
        scheme->parts > 1 && is_news(document, verdict, verdict->part_orders, scheme->parts);
    if (shows_parts)
        text_printf(&line, "%seach part alone", line.length ? "; " : "");
    for (int k = 0; shows_parts && k < scheme->parts; k++)
        text_printf(&line, "%s %s", k ? "," : "",
                    other_order(document, verdict, &verdict->part_orders[k]));
    /* The weak stage order is news only if it is above the stage order. */
    bool shows_weak = is_runge_kutta(scheme) &&
                      (all_evidence || verdict->claimed.of[CLAIM_WEAK_STAGE_ORDER].count > 0 ||
                       decided_order(&verdict->weak) > FLINT_MAX(verdict->analysis.stage_order, 1));
    for (int k = 0; shows_weak && k < scheme->parts; k++)
        text_printf(&line, "%s%s %s",
                    k             ? ","
                    : line.length ? "; "
                                  : "",
                    k ? "" : "weak stage order",
                    other_order(document, verdict, &verdict->weak_orders[k]));
    if (line.length > 0)
        add_fact(document, "Other orders", "%s", line.data);
    text_clear(&line);
    show_failures(document, &verdict->embedded,
                  claim_fails(verdict, CLAIM_EMBEDDED_ORDER) ? 2 : all_evidence);
    show_failures(document, &verdict->separable,
                  claim_fails(verdict, CLAIM_SEPARABLE_ORDER) ? 2 : 0);
    for (int k = 0; scheme->parts > 1 && k < scheme->parts; k++)
        show_failures(document, &verdict->part_orders[k], claim_fails(verdict, CLAIM_PART_ORDERS));
}

static void show_order_with_c(Document *document, const Verdict *verdict)
{
    const Order *order = &verdict->with_c, *embedded = &verdict->embedded_with_c;
    add_fact(document, "With this c",
             "order %s%s where " MATH("f") " depends on " MATH("t") "; all else uses the row sums",
             other_order(document, verdict, order),
             verdict->analysis.meant.embedded
                 ? pool_printf(&document->pool, ", embedded %s,",
                               other_order(document, verdict, embedded))
                 : "");
    show_failures(document, order->failure_count > 0 ? order : embedded, 1);
}

static void show_dense_output(Document *document, const Verdict *verdict)
{
    const Finding *ends = &verdict->dense_ends_at_b;
    if (has_dense_samples(verdict))
        add_fact(document, "Dense output", "order %s, observed only at the %zu time%s in the trace",
                 other_order(document, verdict, &verdict->dense),
                 observation(verdict)->sample_count, plural(observation(verdict)->sample_count));
    else
        add_fact(document, "Dense output", "order %s; " MATH("b(1) = b") ": %s%s",
                 other_order(document, verdict, &verdict->dense), finding_phrase(document, *ends),
                 ends->holds == PRK_NO
                     ? pool_printf(&document->pool, ", first at stage %zu",
                                   ends->first_failure % (size_t)verdict->analysis.meant.stages + 1)
                     : "");
    show_failures(document, &verdict->dense,
                  claim_fails(verdict, CLAIM_DENSE_ORDER) || verdict->detailed);
}

void show_orders(Document *document, const Verdict *verdict, size_t listed)
{
    const Order *order = &verdict->analysis.order;
    if (!order_is_exact(order) && order->exact_decided && !document->is_brief)
        add_fact(document, "As written",
                 "order %d exactly; the largest residual up to order %d is %s, where %s %s",
                 order->exact_order, order->order, rounded_real(document, order->max_residual, 3),
                 verdict->analysis.entries.radii ? "rounding allows" : "--tol allows",
                 rounded_real(document, order->tolerance, 2));
    show_next_order(document, verdict, listed);
    show_other_orders(document, verdict, verdict->detailed);
    if (verdict->abscissae.count > 0 && !verdict->abscissae.incomplete && order->order > 1)
        show_order_with_c(document, verdict);
    if (claim_applies(CLAIM_DENSE_ORDER, &verdict->analysis.meant) || has_dense_samples(verdict))
        show_dense_output(document, verdict);
}

/* A_k c^j and what it should be, at the first stage where they differ. */
static void find_stage_values(const Analysis *analysis, size_t failure, int j, Num *found,
                              Num *needed)
{
    const Coefficients *scheme = &analysis->meant;
    size_t s = (size_t)scheme->stages;
    Num *power = abscissae_power(scheme, j), *next = abscissae_power(scheme, j + 1);
    nums_dot(&scheme->ring, found, row_of(scheme, (int)(failure / s), (int)(failure % s)), power,
             s);
    num_scale(&scheme->ring, needed, &next[failure % s], 1, (ulong)j + 1);
    nums_free(&scheme->ring, power, s);
    nums_free(&scheme->ring, next, s);
}

static void show_stage_order(Document *document, const Analysis *analysis, Num *pair)
{
    const Coefficients *scheme = &analysis->meant;
    const Finding *finding = &analysis->stage_finding;
    int q = analysis->stage_order, part = (int)finding->first_failure / scheme->stages + 1;
    const char *how = stage_precision(analysis);
    if (q < 0)
        add_fact(document, "Stage order", "not decided");
    else if (finding->holds != PRK_NO || q == 0)
        add_fact(document, "Stage order", "%d%s", q, how);
    if (q <= 0 || finding->holds != PRK_NO)
        return;
    find_stage_values(analysis, finding->first_failure, q, pair, pair + 1);
    const char *matrix = pool_printf(&document->pool, scheme->parts > 1 ? "A_%d" : "A", part),
               *power = pool_printf(&document->pool, q > 1 ? "c^%d" : "c", q);
    add_fact(document, "Stage order",
             "%d%s: at stage %zu, " MATH("%s %s") " is %s and " MATH("c^%d/%d") " is %s", q, how,
             finding->first_failure % (size_t)scheme->stages + 1, matrix, power,
             number_phrase(document, &scheme->ring, pair), q + 1, q + 1,
             number_phrase(document, &scheme->ring, pair + 1));
}

static void show_agreement(Document *document, const Coefficients *scheme, Finding finding,
                           const char *label, const char *what, const Num *pair)
{
    size_t s = (size_t)scheme->stages;
    if (finding.holds != PRK_NO)
        add_fact(document, label, "%s", finding_phrase(document, finding));
    else
        add_fact(document, label, "no: stage %zu has %s %s in part %zu and %s in part %d",
                 finding.first_failure % s + 1, what, number_phrase(document, &scheme->ring, pair),
                 finding.first_failure / s + 1, number_phrase(document, &scheme->ring, pair + 1),
                 scheme->parts);
}

static void show_family_consistency(Document *document, const Analysis *analysis)
{
    const Coefficients *scheme = &analysis->meant;
    size_t s = (size_t)scheme->stages, failure = analysis->consistent.first_failure;
    if (analysis->consistent.holds != PRK_NO)
        add_fact(document, "Consistent", "%s", finding_phrase(document, analysis->consistent));
    else
        add_fact(document, "Consistent",
                 "no: in stage %zu, the terms in " MATH(
                     "%s") " do not add up to the length of the fast problem",
                 failure % s + 1,
                 part_name(scheme, (int)(failure / s % (size_t)scheme->parts), &document->pool));
}

/* The headline has the answer. It takes a line only to say how that is known, or why it fails a
 * claim. */
static bool needs_line(const Document *document, const Verdict *verdict, Finding finding,
                       ClaimKind kind)
{
    bool is_exact = !verdict->analysis.is_rounded && order_is_exact(&verdict->analysis.order);
    return !document->is_brief || claim_fails(verdict, kind) || finding.holds == PRK_UNKNOWN ||
           (finding.holds == PRK_YES && !(finding.exactly && is_exact));
}

void show_consistency(Document *document, const Verdict *verdict)
{
    const Analysis *analysis = &verdict->analysis;
    const Coefficients *scheme = &analysis->meant;
    bool shows_consistency =
        needs_line(document, verdict, analysis->consistent, CLAIM_INTERNALLY_CONSISTENT);
    if (!is_runge_kutta(scheme)) {
        if (shows_consistency)
            show_family_consistency(document, analysis);
        return;
    }
    size_t s = (size_t)scheme->stages, weight = analysis->conservative.first_failure;
    Num *pair = nums_new(&scheme->ring, 2);
    if (!document->is_brief || analysis->stage_order < 0 || claim_fails(verdict, CLAIM_STAGE_ORDER))
        show_stage_order(document, analysis, pair);
    if (scheme->parts > 1 && shows_consistency) {
        find_stage_values(analysis, analysis->consistent.first_failure, 0, pair, pair + 1);
        show_agreement(document, scheme, analysis->consistent, "Consistent", "abscissa", pair);
    }
    if (scheme->parts > 1 &&
        needs_line(document, verdict, analysis->conservative, CLAIM_CONSERVATIVE)) {
        num_set(&scheme->ring, pair, weights_of(scheme, (int)(weight / s)) + weight % s);
        num_set(&scheme->ring, pair + 1, weights_of(scheme, scheme->parts - 1) + weight % s);
        show_agreement(document, scheme, analysis->conservative, "Conservative", "weight", pair);
    }
    nums_free(&scheme->ring, pair, 2);
}
