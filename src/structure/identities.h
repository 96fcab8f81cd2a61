/* Properties that are a finite list of equations in the entries. */
#ifndef STRUCTURE_IDENTITIES_H
#define STRUCTURE_IDENTITIES_H

#include "scheme/entries.h"

/* Each has r s equations: number k s + i is about stage i of part k. */

Equations weight_differences; /* b_k - b_r */
Equations last_row_defects;   /* the last row of A_k, less b_k; for the parameter's part, or -1 */

/* s equations for each of as many rows as the parameter says. */
Equations symplectic_defects;

static inline size_t stage_equation_count(const Coefficients *scheme)
{
    return (size_t)scheme->parts * (size_t)scheme->stages;
}

static inline Finding decide_stage_equations(const Entries *entries, Equations *equations,
                                             int parameter)
{
    return decide_equations(entries, equations, stage_equation_count(&entries->written), parameter);
}

static inline size_t consistency_count(const Coefficients *scheme)
{
    return stage_equation_count(scheme) * (size_t)scheme->family->consistency_depth;
}

/* For any family; the rest of this file is about tableaux. */
static inline Finding decide_consistency(const Entries *entries)
{
    return decide_equations(entries, entries->written.family->inconsistencies,
                            consistency_count(&entries->written), 0);
}

/* Up to `most`. The finding is for the last condition that was tested. */
int find_stage_order(const Entries *entries, int most, Finding *finding);

Finding decide_equal_matrices(const Entries *entries);
Finding decide_equal_products(const Entries *entries); /* all A_k c */

/* For one or two parts. For separable problems, two parts may have different weights. */
Finding decide_symplectic(const Entries *entries, bool separable);

#endif
