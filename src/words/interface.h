/* The orders of convergence to expect where two parts meet. docs/mathematics.md has the criterion.
 */
#ifndef WORDS_INTERFACE_H
#define WORDS_INTERFACE_H

#include "structure/analysis.h"

typedef enum { PROBLEM_GENERAL, PROBLEM_LINEAR, PROBLEM_KINDS } ProblemKind;

/* The first Taylor term in which two neighbouring parts differ. */
typedef struct {
    int order;         /* of the tree; 0 if none was found */
    int slower, stage; /* from 0. The stage is -1 if it is the result that differs */
    Tree tree;
    const char *values[2], *difference; /* the term's coefficient in each part */
} Discrepancy;

typedef struct {
    int orders[SPLITS][2]; /* in the max and L1 norms; -1 where there is no expectation */
    int cap;               /* the order with no interface */
    Discrepancy first;
} Expectation;

/* For an explicit tableau of two or more parts. The general orders are lower bounds. */
Expectation expect_convergence(const Analysis *analysis, ProblemKind kind, Pool *pool);

#endif
