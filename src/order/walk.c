/* Φ(t) = bᵀφ(t), where φ(t) = φ(rest) ∘ A φ(child). Only small shapes get their φ stored. A large
 * one is peeled from the root, and each factor is moved over to the weights: bᵀ(x ∘ y) = (b ∘ x)ᵀy
 * and bᵀ(A y) = (bᵀA) y. Neighbours in the table peel alike, so those row vectors are reused. Only
 * tableaux can be peeled; in other families every φ is formed. */
#include "order/walk.h"

/* The row vectors on the way down from one set of weights. */
typedef struct {
    void *rows[MAX_ORDER + 1];
    int32_t steps[MAX_ORDER + 1]; /* a shape that was multiplied in, or -1 - colour */
    int depth;
} Descent;

/* What one arithmetic has stored. It is made on demand, so a walk may skip conditions. */
struct Walk {
    const Condition *condition;
    Vectors *vectors;
    Budget *budget;
    int stored_order;
    size_t phi_count;
    void **phi;
    Descent descents[MAX_PARTS];
};

void forest_init_for(Forest *forest, const Coefficients *scheme, Question question)
{
    forest_init(forest, question.one_part ? 1 : scheme->parts, question.separable);
}

static const void *phi_of(Walk *walk, int32_t index)
{
    if (walk->phi[index])
        return walk->phi[index];
    Vectors *vectors = walk->vectors;
    const Shape *shape = &walk->condition->forest->shapes[index];
    void *phi = walk->phi[index] = vectors->create(vectors);
    if (!budget_spend(walk->budget, shape->rest ? vectors->vector_cost : vectors->matrix_cost))
        return phi;
    if (index == 0)
        vectors->set_ones(vectors, phi);
    else if (shape->rest)
        vectors->multiply(vectors, phi, phi_of(walk, shape->rest), phi_of(walk, shape->branch));
    else
        vectors->apply(vectors, phi, shape->colour + walk->condition->question.part,
                       phi_of(walk, shape->child), false);
    return phi;
}

static void step_down(Walk *walk, Descent *descent, int depth, int32_t step)
{
    if (depth < descent->depth && descent->steps[depth] == step)
        return;
    Vectors *vectors = walk->vectors;
    if (!descent->rows[depth + 1])
        descent->rows[depth + 1] = vectors->create(vectors);
    budget_spend(walk->budget, step > 0 ? vectors->vector_cost : vectors->matrix_cost);
    if (step > 0)
        vectors->multiply(vectors, descent->rows[depth + 1], descent->rows[depth],
                          phi_of(walk, step));
    else
        vectors->apply(vectors, descent->rows[depth + 1],
                       -1 - step + walk->condition->question.part, descent->rows[depth], true);
    descent->steps[depth] = step;
    descent->depth = depth + 1;
}

static Residual evaluate_peeled(Walk *walk)
{
    Descent *descent = &walk->descents[walk->condition->root];
    int32_t index = walk->condition->shape;
    const Shape *shapes = walk->condition->forest->shapes;
    Vectors *vectors = walk->vectors;
    ulong gamma = shapes[index].gamma;
    int depth = 0;
    for (; shapes[index].order > walk->stored_order; depth++) {
        const Shape *shape = &shapes[index];
        step_down(walk, descent, depth, shape->rest ? shape->rest : -1 - shape->colour);
        index = shape->rest ? shape->branch : shape->child;
    }
    budget_spend(walk->budget, vectors->vector_cost);
    return vectors->residual(vectors, descent->rows[depth], phi_of(walk, index), gamma);
}

/* No other shape of this order is made from the one at hand, so its φ is dropped after its roots.
 */
static Residual evaluate_whole(Walk *walk)
{
    const Condition *condition = walk->condition;
    Vectors *vectors = walk->vectors;
    if (condition->root == 0 && condition->shape > condition->forest->start[walk->stored_order]) {
        vectors->release(vectors, walk->phi[condition->shape - 1]);
        walk->phi[condition->shape - 1] = NULL;
    }
    budget_spend(walk->budget, vectors->matrix_cost);
    return vectors->weigh(vectors, condition->root + condition->question.part,
                          phi_of(walk, condition->shape),
                          condition->forest->shapes[condition->shape].gamma);
}

static Residual evaluate(Walk *walk)
{
    return walk->vectors->weigh ? evaluate_whole(walk) : evaluate_peeled(walk);
}

void condition_weight(const Condition *condition, Num *out)
{
    Vectors *vectors = condition->walk->vectors;
    if (vectors->quick)
        evaluate(condition->walk);
    vectors->last_weight(vectors, out);
}

static Walk start_walk(const Condition *condition, int order, Vectors *vectors, Budget *budget)
{
    Walk walk = {.condition = condition, .vectors = vectors, .budget = budget};
    /* Halfway, there are about as many stored vectors as row vectors, and few of either. */
    walk.stored_order = order < 4 ? FLINT_MAX(1, order - 1) : order / 2 + 1;
    if (vectors->weigh)
        walk.stored_order = order;
    walk.phi_count = (size_t)condition->forest->start[order + (vectors->weigh != NULL)] + 1;
    walk.phi = allocate(walk.phi_count, sizeof(void *));
    for (int k = 0; !vectors->weigh && k < condition->forest->colours; k++) {
        walk.descents[k].rows[0] = vectors->create(vectors);
        vectors->set_weights(vectors, walk.descents[k].rows[0], k + condition->question.part);
    }
    return walk;
}

static void end_walk(Walk *walk)
{
    Vectors *vectors = walk->vectors;
    for (size_t i = 0; i < walk->phi_count; i++)
        if (walk->phi[i])
            vectors->release(vectors, walk->phi[i]);
    for (int k = 0; k < MAX_PARTS; k++)
        for (int depth = 0; depth <= MAX_ORDER && walk->descents[k].rows[depth]; depth++)
            vectors->release(vectors, walk->descents[k].rows[depth]);
    free(walk->phi);
    vectors->destroy(vectors);
}

/* Whether a part has the same weights as the part before, and so the same residuals. */
static bool repeats_previous(const Coefficients *scheme, Question question, int part)
{
    bool repeats = part > 0 && !question.separable && ring_is(&scheme->ring, RING_RATIONAL);
    for (int j = 0, row = scheme->stages + question.embedded; repeats && j < scheme->stages; j++)
        repeats = num_equal(&scheme->ring, row_of(scheme, part, row) + j,
                            row_of(scheme, part - 1, row) + j);
    return repeats;
}

static bool visit_all(Condition *condition, const Coefficients *scheme, int order, Walk *first,
                      Visitor *visit, void *context)
{
    const Forest *forest = condition->forest;
    bool repeats[MAX_PARTS] = {false};
    for (int k = 0; !first->vectors->weigh && k < forest->colours; k++)
        repeats[k] = repeats_previous(scheme, condition->question, k);
    int32_t begin = forest->start[order], end = forest->start[order + 1],
            middle = begin + (end - begin) / 2;
    begin = condition->question.shapes == SECOND_HALF ? middle : begin;
    end = condition->question.shapes == FIRST_HALF ? middle : end;
    for (condition->shape = begin; condition->shape < end; condition->shape++) {
        for (int root = 0; root < forest->colours; root++) {
            if (!root_fits(forest, condition->shape, root))
                continue;
            condition->root = root;
            if (!repeats[root])
                condition->residual = evaluate(first);
            if (condition->residual.is_void)
                condition->residual = evaluate(condition->walk);
            if (budget_is_spent(first->budget) || !visit(condition, context))
                return false;
        }
    }
    return true;
}

bool walk_order(const Coefficients *scheme, Question question, const Forest *forest, int order,
                Vectors *vectors, Budget *budget, Visitor *visit, void *context)
{
    Vectors *quick = vectors->quick;
    Budget prepaid = {INFINITY};
    Condition condition = {.forest = forest, .question = question, .ring = &scheme->ring};
    Walk full = start_walk(&condition, order, vectors, quick ? &prepaid : budget), first;
    condition.walk = &full;
    if (quick) {
        /* It pays for the full walk, so how far a budget goes does not depend on which one answers.
         */
        quick->vector_cost = vectors->vector_cost;
        quick->matrix_cost = vectors->matrix_cost;
        first = start_walk(&condition, order, quick, budget);
    }
    bool finished = visit_all(&condition, scheme, order, quick ? &first : &full, visit, context);
    if (quick)
        end_walk(&first);
    end_walk(&full);
    return finished;
}
