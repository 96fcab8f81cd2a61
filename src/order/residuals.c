#include "order/residuals.h"

/* An allowance above this fraction of 1/γ no longer tests the condition. */
#define VAGUE 1e-2L

void residuals_init(Residuals *residuals, const Entries *entries, Question question, Budget *budget)
{
    *residuals = (Residuals){.entries = entries, .question = question, .budget = budget};
    forest_init_for(&residuals->forest, &entries->written, question);
    if (entries->radii)
        residuals->allowances = allowances_new(entries, question.embedded);
}

void residuals_clear(Residuals *residuals)
{
    forest_clear(&residuals->forest);
    residuals_clear_branch(residuals);
}

Residuals residuals_branch(const Residuals *residuals, Budget *budget)
{
    Residuals branch = *residuals;
    branch.budget = budget;
    branch.balls = (Coefficients){0};
    if (residuals->allowances)
        branch.allowances = allowances_new(branch.entries, branch.question.embedded);
    return branch;
}

void residuals_clear_branch(Residuals *branch)
{
    allowances_free(branch->allowances);
    coefficients_clear(&branch->balls);
}

bool residuals_reach(Residuals *residuals, int order)
{
    if (!forest_reach(&residuals->forest, order))
        return false;
    if (residuals->order != order)
        residuals->bound = residuals->allowances ? allowance_bound(residuals->allowances, order)
                                                 : residuals->entries->tolerance;
    residuals->order = order;
    return true;
}

bool residuals_walk(Residuals *residuals, int order, bool exact, Visitor *visit, void *context)
{
    if (!residuals_reach(residuals, order))
        return false;
    Coefficients scheme = residuals->entries->written;
    bool is_function = ring_is(&scheme.ring, RING_FUNCTION);
    if (is_function)
        scheme.ring.budget = residuals->budget;
    Vectors *vectors = wide_vectors(&scheme, order, residuals->question.embedded);
    if (!vectors && !exact && !is_function) {
        if (!residuals->balls.values)
            coefficients_convert(&residuals->balls, ring_ball(residuals->entries->precision),
                                 &scheme, NULL);
        scheme = residuals->balls;
    }
    if (!vectors) {
        vectors = ring_vectors(&scheme, order, residuals->question.embedded);
        if (ring_is(&scheme.ring, RING_BALL))
            vectors->quick = fixed_vectors(residuals->entries, residuals->question.embedded);
    }
    return walk_order(&scheme, residuals->question, &residuals->forest, order, vectors,
                      residuals->budget, visit, context);
}

Real residuals_allowance(Residuals *residuals, const Tree *tree)
{
    return residuals->allowances
               ? allowance_of(residuals->allowances, tree, real_of(INFINITY), residuals->budget)
               : residuals->entries->tolerance;
}

Ruling residuals_rule(Residuals *residuals, const Condition *condition)
{
    const Residual *residual = &condition->residual;
    if (residual->is_zero)
        return HOLDS;
    Real size = real_sub(real_abs(residual->value), residual->noise);
    if (real_is_zero(residuals->bound) || real_less(residuals->bound, size))
        return FAILS;
    Real vague = real_of(VAGUE / (long double)condition->forest->shapes[condition->shape].gamma);
    /* The whole allowance matters only if it could make the condition vague. */
    Real enough = real_less(vague, residuals->bound) ? real_of(INFINITY) : size;
    if (real_less(enough, real_of(residual->least_allowance)))
        return HOLDS;
    Tree tree = condition_tree(condition);
    Real allowance = residuals->allowances
                         ? allowance_of(residuals->allowances, &tree, enough, residuals->budget)
                         : residuals->bound;
    if (real_less(allowance, size))
        return FAILS;
    return residuals->allowances && real_less(vague, allowance) ? TOO_VAGUE : HOLDS;
}
