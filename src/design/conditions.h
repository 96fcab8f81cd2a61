/* Order conditions and their solutions. */
#ifndef DESIGN_CONDITIONS_H
#define DESIGN_CONDITIONS_H

#include "design/last_equation.h"
#include "order/trees.h"
#include "scheme/tableau.h"

#include <prk/conditions.h>

typedef struct {
    prk_equation text;
    Tree tree; /* of order 0 if there is none */
} Equation;

typedef struct {
    prk_case text;
    bool parts_equal; /* in this case all the parts are one method */
    LastRoots roots;
} Case;

struct prk_conditions {
    Pool pool;
    const prk_tableau *tableau; /* NULL for the general conditions */
    int parts, order;
    bool consistent, conservative;
    size_t condition_count; /* before those that repeat or always hold are dropped */
    Equation *equations;
    size_t equation_count;
    const char *const *nonzero; /* what the entries divide by */
    Case *cases;
    size_t case_count;
    bool gave_up; /* elimination passed the limit on work, and the one case is the whole problem */
};

/* The irreducible polynomials that a tableau's entries divide by, ending with NULL. */
const char *const *divisor_texts(const prk_tableau *tableau, Pool *pool);

#endif
