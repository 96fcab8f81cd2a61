/* Evaluates all the conditions of one order, at about one dot product each. */
#ifndef ORDER_WALK_H
#define ORDER_WALK_H

#include "order/trees.h"
#include "order/vectors.h"

/* Which conditions. Zero asks for those of the whole scheme. */
typedef struct {
    bool embedded, separable;
    bool one_part;
    int part;
    enum { ALL_SHAPES, FIRST_HALF, SECOND_HALF } shapes; /* of the order, in the forest's order */
} Question;

typedef struct Walk Walk;

typedef struct {
    const Forest *forest;
    Question question;
    const Ring *ring;
    Walk *walk; /* in that ring */
    int32_t shape;
    int root;
    Residual residual;
} Condition;

/* Returns false to stop the walk. */
typedef bool Visitor(const Condition *condition, void *context);

void forest_init_for(Forest *forest, const Coefficients *scheme, Question question);

/* `vectors` must be made for this scheme and order, and is used up. False if the walk was stopped,
 * or the budget ran out. */
bool walk_order(const Coefficients *scheme, Question question, const Forest *forest, int order,
                Vectors *vectors, Budget *budget, Visitor *visit, void *context);

static inline Tree condition_tree(const Condition *condition)
{
    return forest_tree(condition->forest, condition->shape, condition->root,
                       condition->question.part);
}

/* Φ, during the visit. */
void condition_weight(const Condition *condition, Num *out);

/* Separable problems are what pairs of tableaux are made for. */
static inline bool has_separable_order(const Coefficients *scheme)
{
    return scheme->parts == 2 && scheme->family->arrays_per_part;
}

#endif
