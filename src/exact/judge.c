#include "exact/judge.h"

/* An allowance above this fraction of 1/γ no longer tests the condition. */
#define VAGUE 1e-2L

void judge_init(Judge *judge, const Subject *subject, Question question, Budget *budget)
{
    *judge = (Judge){.subject = subject, .question = question, .budget = budget};
    forest_init_for(&judge->forest, &subject->written, question);
    if (subject->radii)
        judge->allowances = allowances_new(subject, question.embedded);
}

void judge_clear(Judge *judge)
{
    forest_clear(&judge->forest);
    allowances_free(judge->allowances);
    if (judge->balls.values)
        coefficients_clear(&judge->balls);
}

bool judge_walk(Judge *judge, int order, bool exact, Visitor *visit, void *context)
{
    if (!forest_reach(&judge->forest, order))
        return false;
    Coefficients scheme = judge->subject->written;
    bool is_function = ring_is(&scheme.ring, RING_FUNCTION);
    if (is_function)
        scheme.ring.budget = judge->budget;
    Vectors *vectors = wide_vectors(&scheme, order, judge->question.embedded);
    if (!vectors && !exact && !is_function) {
        if (!judge->balls.values)
            coefficients_convert(&judge->balls, ring_ball(judge->subject->precision), &scheme,
                                 NULL);
        scheme = judge->balls;
    }
    if (!vectors)
        vectors = ring_vectors(&scheme, order, judge->question.embedded);
    judge->bound =
        judge->allowances ? allowance_bound(judge->allowances, order) : judge->subject->tolerance;
    return walk_order(&scheme, judge->question, &judge->forest, order, vectors, judge->budget,
                      visit, context);
}

long double judge_allowance(Judge *judge, const Tree *tree)
{
    return judge->allowances ? allowance_of(judge->allowances, tree, INFINITY, judge->budget)
                             : judge->subject->tolerance;
}

Ruling judge_rule(Judge *judge, const Condition *condition)
{
    const Residual *residual = &condition->residual;
    if (residual->is_zero)
        return HOLDS;
    long double size = fabsl(residual->value) - residual->noise;
    if (judge->bound == 0 || size > judge->bound)
        return FAILS;
    Tree tree = condition_tree(condition);
    long double vague = VAGUE / (long double)tree.gamma;
    /* The rest of the sum matters only if it could make the condition vague. */
    long double allowance =
        judge->allowances ? allowance_of(judge->allowances, &tree,
                                         judge->bound > vague ? INFINITY : size, judge->budget)
                          : judge->bound;
    if (size > allowance)
        return FAILS;
    return judge->allowances && allowance > vague ? TOO_VAGUE : HOLDS;
}
