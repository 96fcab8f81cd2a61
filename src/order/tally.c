#include "order/tally.h"
#include "number/enclose.h"
#include "order/tree_text.h"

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

void tally_measure(Tally *tally, const Condition *condition)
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

bool tally_condition(const Condition *condition, void *context)
{
    Tally *tally = context;
    tally->seen++;
    if (condition->residual.is_zero)
        return true;
    tally->inexact = true;
    tally_measure(tally, condition);
    Ruling ruling = residuals_rule(tally->residuals, condition);
    tally->vague = tally->vague || ruling == TOO_VAGUE;
    if (ruling != FAILS)
        return true;
    if ((size_t)tally->failing++ < tally->search->evidence)
        list_failure(tally, condition);
    return tally->search->measure || (size_t)tally->failing < tally->search->evidence;
}
