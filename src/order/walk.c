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

typedef struct {
    Condition condition;
    Budget *budget;
    int stored_order;
    void **phi;
    Descent descents[MAX_PARTS];
    bool repeats_previous[MAX_PARTS]; /* the same weights as the part before */
} Walk;

void forest_init_for(Forest *forest, const Coefficients *scheme, Question question)
{
    forest_init(forest, question.one_part ? 1 : scheme->parts, question.separable);
}

static const void *phi_of(Walk *walk, int32_t index)
{
    if (walk->phi[index])
        return walk->phi[index];
    Vectors *vectors = walk->condition.vectors;
    const Shape *shape = &walk->condition.forest->shapes[index];
    void *phi = walk->phi[index] = vectors->create(vectors);
    if (!budget_spend(walk->budget, shape->rest ? vectors->vector_cost : vectors->matrix_cost))
        return phi;
    if (index == 0)
        vectors->set_ones(vectors, phi);
    else if (shape->rest)
        vectors->multiply(vectors, phi, phi_of(walk, shape->rest), phi_of(walk, shape->branch));
    else
        vectors->apply(vectors, phi, shape->colour + walk->condition.question.part,
                       phi_of(walk, shape->child), false);
    return phi;
}

static void step_down(Walk *walk, Descent *descent, int depth, int32_t step)
{
    if (depth < descent->depth && descent->steps[depth] == step)
        return;
    Vectors *vectors = walk->condition.vectors;
    if (!descent->rows[depth + 1])
        descent->rows[depth + 1] = vectors->create(vectors);
    budget_spend(walk->budget, step > 0 ? vectors->vector_cost : vectors->matrix_cost);
    if (step > 0)
        vectors->multiply(vectors, descent->rows[depth + 1], descent->rows[depth],
                          phi_of(walk, step));
    else
        vectors->apply(vectors, descent->rows[depth + 1], -1 - step + walk->condition.question.part,
                       descent->rows[depth], true);
    descent->steps[depth] = step;
    descent->depth = depth + 1;
}

static Residual evaluate(Walk *walk, Descent *descent, int32_t index)
{
    const Shape *shapes = walk->condition.forest->shapes;
    Vectors *vectors = walk->condition.vectors;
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
    const Condition *condition = &walk->condition;
    Vectors *vectors = condition->vectors;
    if (condition->root == 0 && condition->shape > condition->forest->start[walk->stored_order]) {
        vectors->release(vectors, walk->phi[condition->shape - 1]);
        walk->phi[condition->shape - 1] = NULL;
    }
    budget_spend(walk->budget, vectors->matrix_cost);
    return vectors->weigh(vectors, condition->root + condition->question.part,
                          phi_of(walk, condition->shape),
                          condition->forest->shapes[condition->shape].gamma);
}

static void start_descents(Walk *walk, const Coefficients *scheme)
{
    Question question = walk->condition.question;
    Vectors *vectors = walk->condition.vectors;
    for (int k = 0; k < walk->condition.forest->colours; k++) {
        walk->descents[k].rows[0] = vectors->create(vectors);
        vectors->set_weights(vectors, walk->descents[k].rows[0], k + question.part);
        bool repeats = k > 0 && !question.separable && ring_is(&scheme->ring, RING_RATIONAL);
        for (int j = 0, row = scheme->stages + question.embedded; repeats && j < scheme->stages;
             j++)
            repeats = num_equal(&scheme->ring, row_of(scheme, k, row) + j,
                                row_of(scheme, k - 1, row) + j);
        walk->repeats_previous[k] = repeats;
    }
}

static bool visit_all(Walk *walk, int order, Visitor *visit, void *context)
{
    Condition *condition = &walk->condition;
    const Forest *forest = condition->forest;
    for (condition->shape = forest->start[order]; condition->shape < forest->start[order + 1];
         condition->shape++) {
        for (int root = 0; root < forest->colours; root++) {
            if (!root_fits(forest, condition->shape, root))
                continue;
            condition->root = root;
            if (condition->vectors->weigh)
                condition->residual = evaluate_whole(walk);
            else if (!walk->repeats_previous[root])
                condition->residual = evaluate(walk, &walk->descents[root], condition->shape);
            if (budget_is_spent(walk->budget) || !visit(condition, context))
                return false;
        }
    }
    return true;
}

bool walk_order(const Coefficients *scheme, Question question, const Forest *forest, int order,
                Vectors *vectors, Budget *budget, Visitor *visit, void *context)
{
    Walk walk = {.condition = {forest, question, &scheme->ring, vectors, 0, 0, {0}},
                 .budget = budget};
    /* Halfway, there are about as many stored vectors as row vectors, and few of either. */
    walk.stored_order = order < 4 ? FLINT_MAX(1, order - 1) : order / 2 + 1;
    if (vectors->weigh)
        walk.stored_order = order;
    size_t smaller = (size_t)forest->start[order + (vectors->weigh != NULL)] + 1;
    walk.phi = allocate(smaller, sizeof(void *));
    if (!vectors->weigh)
        start_descents(&walk, scheme);
    bool finished = visit_all(&walk, order, visit, context);
    for (size_t i = 0; i < smaller; i++)
        if (walk.phi[i])
            vectors->release(vectors, walk.phi[i]);
    for (int k = 0; k < forest->colours; k++)
        for (int depth = 0; depth <= MAX_ORDER && walk.descents[k].rows[depth]; depth++)
            vectors->release(vectors, walk.descents[k].rows[depth]);
    free(walk.phi);
    vectors->destroy(vectors);
    return finished;
}
