/* Decides, condition by condition, whether a residual is zero at the entries' precision. */
#ifndef ORDER_RESIDUALS_H
#define ORDER_RESIDUALS_H

#include "order/allowance.h"
#include "order/walk.h"

typedef struct {
    const Entries *entries;
    Question question;
    Budget *budget;
    Forest forest;
    Allowances *allowances;
    Coefficients balls; /* made when they are first needed */
    int order;          /* that was last reached */
    Real bound;         /* on its allowances */
} Residuals;

void residuals_init(Residuals *residuals, const Entries *entries, Question question,
                    Budget *budget);
void residuals_clear(Residuals *residuals);
/* A copy for another thread. It borrows the forest, so it may walk only the order that was reached.
 */
Residuals residuals_branch(const Residuals *residuals, Budget *budget);
void residuals_clear_branch(Residuals *branch);

/* Prepares for an order. False if it has too many trees. */
bool residuals_reach(Residuals *residuals, int order);
/* Walks one order, as walk_order does; also false if it has too many trees. Unless the walk must
 * be `exact`, it may use balls far more precise than the entries. */
bool residuals_walk(Residuals *residuals, int order, bool exact, Visitor *visit, void *context);

typedef enum {
    HOLDS,
    FAILS,
    TOO_VAGUE /* it holds, but so would a value far from 1/γ */
} Ruling;

/* For the condition that is being visited. */
Ruling residuals_rule(Residuals *residuals, const Condition *condition);
Real residuals_allowance(Residuals *residuals, const Tree *tree);

#endif
