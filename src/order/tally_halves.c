/* The walk of a large order in two halves, each with a tally of its own. */
#include "base/parallel.h"
#include "order/tally.h"
#include "scheme/runge_kutta.h"

/* An order with fewer shapes is not worth a second thread. */
enum { MANY_SHAPES = 10000 };

/* Half of an order's conditions, with its own copy of all that a walk changes. */
typedef struct {
    Order result;
    Tally tally;
    Residuals residuals;
    Budget budget;
    Pool pool;
    bool exact, complete;
} Half;

static void walk_half(size_t index, void *halves)
{
    /* Side by side in the array, the two would share a cache line. */
    Half half = ((Half *)halves)[index];
    Residuals own = residuals_branch(&half.residuals, &half.budget);
    own.question.shapes = index ? SECOND_HALF : FIRST_HALF;
    half.tally = (Tally){
        .residuals = &own, .search = half.tally.search, .result = &half.result, .pool = &half.pool};
    half.complete =
        residuals_walk(&own, half.result.order + 1, half.exact, tally_condition, &half.tally);
    residuals_clear_branch(&own);
    ((Half *)halves)[index] = half;
}

static void join_half(Tally *tally, const Half *half)
{
    const Tally *part = &half->tally;
    tally->seen += part->seen;
    tally->failing += part->failing;
    tally->inexact = tally->inexact || part->inexact;
    tally->vague = tally->vague || part->vague;
    tally->squares = real_add(tally->squares, part->squares);
    tally->largest_relative = real_max(tally->largest_relative, part->largest_relative);
    if (real_less(tally->largest, part->largest)) {
        tally->largest = part->largest;
        tally->worst = part->worst;
    }
    Order *result = tally->result;
    for (size_t i = 0;
         i < half->result.failure_count && result->failure_count < tally->search->evidence; i++) {
        Failure failure = half->result.failures[i];
        failure.text = (prk_failure){pool_copy(tally->pool, failure.text.tree),
                                     pool_copy(tally->pool, failure.text.condition),
                                     pool_copy(tally->pool, failure.text.residual)};
        *POOL_PUSH(tally->pool, result->failures, result->failure_count) = failure;
    }
}

/* The halves are the same for any number of threads, and so is the result. */
static bool walk_in_halves(Tally *tally, bool exact)
{
    Residuals *residuals = tally->residuals;
    Budget given = *residuals->budget;
    Half start = {*tally->result, *tally, *residuals, given, .exact = exact},
         halves[] = {start, start};
    parallel_for(2, residuals->entries->threads, walk_half, halves);
    for (Half *half = halves; half < halves + 2; half++) {
        join_half(tally, half);
        budget_spend(residuals->budget, isinf(given.left) ? 0 : given.left - half->budget.left);
        pool_clear(&half->pool);
    }
    return halves[0].complete && halves[1].complete;
}

/* Halves pay only where a walk does not stop at a failure. Rings other than the rationals keep
 * state that threads cannot share. */
bool walk_next_order(Tally *tally, bool exact)
{
    Residuals *residuals = tally->residuals;
    const Coefficients *scheme = &residuals->entries->written;
    const Forest *forest = &residuals->forest;
    int order = tally->result->order + 1;
    if (tally->search->measure && is_runge_kutta(scheme) && ring_is(&scheme->ring, RING_RATIONAL) &&
        residuals_reach(residuals, order) &&
        forest->start[order + 1] - forest->start[order] >= MANY_SHAPES)
        return walk_in_halves(tally, exact);
    return residuals_walk(residuals, order, exact, tally_condition, tally);
}
