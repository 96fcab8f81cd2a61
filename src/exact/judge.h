/* Decides, condition by condition, whether a residual is zero at the subject's precision. */
#ifndef EXACT_JUDGE_H
#define EXACT_JUDGE_H

#include "exact/allowance.h"
#include "exact/walk.h"

typedef struct {
    const Subject *subject;
    Question question;
    Budget *budget;
    Forest forest;
    Allowances *allowances;
    Coefficients balls; /* made when they are first needed */
    long double bound;  /* on the allowances of the order being walked */
} Judge;

void judge_init(Judge *judge, const Subject *subject, Question question, Budget *budget);
void judge_clear(Judge *judge);

/* Walks one order, as walk_order does; also false if it has too many trees. Unless the walk must
 * be `exact`, it may use balls far more precise than the entries. */
bool judge_walk(Judge *judge, int order, bool exact, Visitor *visit, void *context);

typedef enum {
    HOLDS,
    FAILS,
    TOO_VAGUE /* it holds, but so would a value far from 1/γ */
} Ruling;

/* For the condition that is being visited. */
Ruling judge_rule(Judge *judge, const Condition *condition);
long double judge_allowance(Judge *judge, const Tree *tree);

#endif
