#include "order/order.h"
#include "order/barrier.h"
#include "order/tally.h"

static bool is_near_miss(const Tally *tally)
{
    return !real_less(tally->residuals->entries->near_miss, tally->largest_relative);
}

static bool take_near_miss(const Condition *condition, void *context)
{
    Tally *tally = context;
    tally_measure(tally, condition);
    return is_near_miss(tally);
}

/* Goes on past a narrow failure, for as long as the residuals stay small. */
static void find_looser_order(Tally *tally)
{
    Order *result = tally->result;
    const Entries *entries = tally->residuals->entries;
    for (int order = result->order + 1;
         is_near_miss(tally) &&
         !order_is_impossible(&entries->written, tally->residuals->question, order);
         order++) {
        result->looser_order = order;
        result->looser_residual = real_max(tally->largest, result->max_residual);
        if (order >= entries->max_order ||
            !residuals_walk(tally->residuals, order + 1, false, take_near_miss, tally))
            break;
    }
}

static void record_failure(Tally *tally, bool complete)
{
    Order *result = tally->result;
    result->status = ORDER_DECIDED;
    if (!complete || !tally->search->measure)
        return;
    result->condition_count = tally->seen;
    result->failing_count = tally->failing;
    result->error_norm = real_sqrt(tally->squares);
    /* Short constants show in the first two orders. */
    if (result->order < 2 || !has_small_steps(tally->residuals->entries))
        find_looser_order(tally);
    else
        result->fails_near_rounding = real_less(
            tally->largest, real_times(residuals_allowance(tally->residuals, &tally->worst), 100));
}

/* True if the next order holds. */
static bool try_next_order(Residuals *residuals, const OrderSearch *search, Order *result,
                           Pool *pool)
{
    Tally tally = {.residuals = residuals, .search = search, .result = result, .pool = pool};
    bool exact = order_is_exact(result) && !residuals->entries->approximated &&
                 real_is_zero(residuals->entries->drifts[search->question.embedded]);
    bool complete = walk_next_order(&tally, exact);
    result->exact_decided = result->exact_decided || (exact && tally.inexact);
    tally.vague = tally.vague || (tally.failing == 0 &&
                                  order_is_impossible(&residuals->entries->written,
                                                      residuals->question, result->order + 1));
    if (tally.failing > 0)
        record_failure(&tally, complete);
    else if (tally.vague)
        result->status = ORDER_TOO_FEW_DIGITS;
    if (tally.failing > 0 || tally.vague || !complete)
        return false;
    result->order++;
    result->exact_order += exact && !tally.inexact;
    if (real_less(result->max_residual, tally.largest)) {
        result->max_residual = tally.largest;
        result->tolerance = real_max(tally.largest, residuals_allowance(residuals, &tally.worst));
    }
    return true;
}

/* The condition of order 0 fails. If it does so narrowly, the tableau's order is a near miss. */
static Order without_constants(const Entries *entries, Order of_tableau, Order none, Real drift)
{
    none.status = ORDER_DECIDED;
    if (real_less(drift, entries->near_miss)) {
        none.looser_order = FLINT_MAX(of_tableau.order, of_tableau.looser_order);
        none.looser_residual = real_max(of_tableau.max_residual, of_tableau.looser_residual);
    }
    return none;
}

Order find_order(const Entries *entries, OrderSearch search, Budget *budget, Pool *pool)
{
    Output output = search.question.embedded ? OUTPUT_EMBEDDING : OUTPUT_RESULT;
    Real drift = entries->drifts[output];
    Order none = {.status = ORDER_AT_LIMIT,
                  .exact_decided = !real_is_zero(drift) && !entries->approximated,
                  .condition_count = -1,
                  .failing_count = -1,
                  .error_norm = real_of(NAN)},
          result = none;
    if (search.known) {
        result.order = search.known->order;
        result.exact_order = search.known->exact_order;
        result.max_residual = search.known->max_residual;
    }
    result.max_residual = real_max(result.max_residual, real_max(drift, entries->resolution));
    result.tolerance =
        real_is_zero(drift) ? entries->resolution : entries->drift_allowances[output];
    Residuals residuals;
    residuals_init(&residuals, entries, search.question, budget);
    int last = search.enough ? search.enough : entries->max_order;
    while (result.order < last && try_next_order(&residuals, &search, &result, pool))
        continue;
    residuals_clear(&residuals);
    if (entries->loses_constants[output])
        return without_constants(entries, result, none, drift);
    result.tolerance = real_max(result.tolerance, entries->tolerance);
    if (entries->approximated && real_is_zero(result.tolerance))
        result.tolerance = APPROXIMATION_TOLERANCE;
    return result;
}
