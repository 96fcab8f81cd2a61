/* The orders of convergence to expect on a conservation law. docs/pde.md gives the reasons. */
#ifndef WORDS_EXPECTATION_H
#define WORDS_EXPECTATION_H

#include "structure/analysis.h"

/* Orders of convergence, by Split and then max or L1; -1 where there is no expectation. */
typedef struct {
    int orders[2][2];
    bool at_least; /* all A_k are equal, which gives lower bounds */
} Expectation;

Expectation expect_convergence(const Analysis *analysis);

#endif
