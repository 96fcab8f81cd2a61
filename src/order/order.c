#include "order/order.h"
#include "order/tree_text.h"

#include "number/enclose.h"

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
    for (int order = result->order + 1; is_near_miss(tally); order++) {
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
    find_looser_order(tally);
}

/* True if the next order holds. */
static bool try_next_order(Residuals *residuals, const OrderSearch *search, Order *result,
                           Pool *pool)
{
    Tally tally = {.residuals = residuals, .search = search, .result = result, .pool = pool};
    bool exact = order_is_exact(result) && !residuals->entries->approximated;
    bool complete = residuals_walk(residuals, result->order + 1, exact, take_condition, &tally);
    result->exact_decided = result->exact_decided || (exact && tally.inexact);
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

Order find_order(const Entries *entries, OrderSearch search, Budget *budget, Pool *pool)
{
    Order result = {.status = ORDER_AT_LIMIT,
                    .condition_count = -1,
                    .failing_count = -1,
                    .error_norm = real_of(NAN)};
    if (search.known) {
        result.order = search.known->order;
        result.exact_order = search.known->exact_order;
        result.max_residual = search.known->max_residual;
    }
    Residuals residuals;
    residuals_init(&residuals, entries, search.question, budget);
    int last = search.enough ? search.enough : entries->max_order;
    while (result.order < last && try_next_order(&residuals, &search, &result, pool))
        continue;
    residuals_clear(&residuals);
    result.tolerance = real_max(result.tolerance, entries->tolerance);
    if (entries->approximated && real_is_zero(result.tolerance))
        result.tolerance = APPROXIMATION_TOLERANCE;
    return result;
}
