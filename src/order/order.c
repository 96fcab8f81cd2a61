#include "order/order.h"
#include "order/barrier.h"
#include "order/tree_text.h"

#include "base/parallel.h"
#include "number/enclose.h"
#include "scheme/runge_kutta.h"

/* An order with fewer shapes is not worth a second thread. */
enum { MANY_SHAPES = 10000 };

/* What the walk of one order has seen. */
typedef struct {
    Residuals *residuals;
    const OrderSearch *search;
    Order *result;
    Pool *pool;
    long seen, failing;
    bool inexact, vague;
    Real squares, largest, largest_relative;
    Tree worst;
} Tally;

/* A radius that leaves two digits of the value to be shown. */
static Real keep_two_digits(Real radius, Real value)
{
    return real_min(radius, real_ldexp(real_abs(value), -7));
}

/* Rounded entries give a value only the digits that they determine. */
static const char *value_text(Tally *tally, const Ring *ring, const Num *x, Real allowance)
{
    const Entries *entries = tally->residuals->entries;
    bool rounded =
        !real_is_zero(allowance) && (entries->has_decimals || !order_is_exact(tally->result));
    if (!rounded)
        return num_text(ring, x, tally->pool);
    Ring balls = ring_ball(entries->precision);
    Num ball;
    num_init(&balls, &ball);
    num_convert(&balls, &ball, ring, x);
    Real size = real_abs(num_get_real(&balls, &ball));
    ball_widen(&ball.ball, real_is_zero(size) ? allowance : keep_two_digits(allowance, size));
    const char *text = num_text(&balls, &ball, tally->pool);
    num_clear(&balls, &ball);
    return text;
}

static void list_failure(Tally *tally, const Condition *condition)
{
    const Ring *ring = condition->ring;
    Pool *pool = tally->pool;
    Failure *failure = POOL_PUSH(pool, tally->result->failures, tally->result->failure_count);
    const Tree *tree = &failure->tree;
    failure->tree = condition_tree(condition);
    failure->residual = condition->residual.value;
    Real allowance = residuals_allowance(tally->residuals, tree);
    Num *weight = nums_new(ring, 2), *residual = weight + 1;
    condition_weight(condition, weight);
    num_set_fraction(ring, residual, 1, tree->gamma);
    num_sub(ring, residual, weight, residual);
    const char *formula =
        tree_formula(tree, &tally->residuals->entries->written, condition->question.embedded, pool);
    failure->text.tree = tree_code(tree, pool);
    failure->text.condition = pool_printf(
        pool, "%s = %s, needs %s", formula,
        value_text(tally, ring, weight, keep_two_digits(allowance, condition->residual.value)),
        tree_target(tree, pool));
    failure->text.residual = value_text(tally, ring, residual, allowance);
    nums_free(ring, weight, 2);
}

static void measure(Tally *tally, const Condition *condition)
{
    const Shape *shape = &condition->forest->shapes[condition->shape];
    Real size = real_abs(condition->residual.value), scaled = real_div(size, real_of(shape->sigma));
    Real relative = real_times(size, (long double)shape->gamma);
    tally->squares = real_add(tally->squares, real_mul(scaled, scaled));
    /* A residual that depends on unknowns is no near miss. */
    tally->largest_relative =
        real_max(tally->largest_relative, real_is_nan(relative) ? real_of(INFINITY) : relative);
    if (real_less(tally->largest, size)) {
        tally->largest = size;
        tally->worst = condition_tree(condition);
    }
}

static bool take_condition(const Condition *condition, void *context)
{
    Tally *tally = context;
    tally->seen++;
    if (condition->residual.is_zero)
        return true;
    tally->inexact = true;
    measure(tally, condition);
    Ruling ruling = residuals_rule(tally->residuals, condition);
    tally->vague = tally->vague || ruling == TOO_VAGUE;
    if (ruling != FAILS)
        return true;
    if ((size_t)tally->failing++ < tally->search->evidence)
        list_failure(tally, condition);
    return tally->search->measure || (size_t)tally->failing < tally->search->evidence;
}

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
        residuals_walk(&own, half.result.order + 1, half.exact, take_condition, &half.tally);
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
static bool walk_next_order(Tally *tally, bool exact)
{
    Residuals *residuals = tally->residuals;
    const Coefficients *scheme = &residuals->entries->written;
    const Forest *forest = &residuals->forest;
    int order = tally->result->order + 1;
    if (tally->search->measure && is_runge_kutta(scheme) && ring_is(&scheme->ring, RING_RATIONAL) &&
        residuals_reach(residuals, order) &&
        forest->start[order + 1] - forest->start[order] >= MANY_SHAPES)
        return walk_in_halves(tally, exact);
    return residuals_walk(residuals, order, exact, take_condition, tally);
}

static bool is_near_miss(const Tally *tally)
{
    return !real_less(tally->residuals->entries->near_miss, tally->largest_relative);
}

static bool take_near_miss(const Condition *condition, void *context)
{
    Tally *tally = context;
    measure(tally, condition);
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
