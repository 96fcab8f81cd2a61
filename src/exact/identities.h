/* Properties that are a finite list of equations in the entries. */
#ifndef EXACT_IDENTITIES_H
#define EXACT_IDENTITIES_H

#include "exact/subject.h"

/* Each has r s equations: number k s + i is about stage i of part k. */
Equations stage_defects;      /* A_k c^j - c^(j+1)/(j+1), for the parameter j */
Equations weight_differences; /* b_k - b_r */
Equations last_row_defects;   /* the last row of A_k, less b_k; for the parameter's part, or -1 */

/* s equations for each of as many rows as the parameter says. */
Equations symplectic_defects;

static inline size_t stage_equation_count(const Coefficients *scheme)
{
    return (size_t)scheme->parts * (size_t)scheme->stages;
}

static inline Finding judge_stages(const Subject *subject, Equations *equations, int parameter)
{
    return subject_judge(subject, equations, stage_equation_count(&subject->written), parameter);
}

/* Up to `most`. The finding is for the last condition that was tested. */
int find_stage_order(const Subject *subject, int most, Finding *finding);

Finding judge_equal_matrices(const Subject *subject);
Finding judge_equal_products(const Subject *subject); /* all A_k c */

/* For one or two parts. For separable problems, two parts may have different weights. */
Finding judge_symplectic(const Subject *subject, bool separable);

/* c^j, as new numbers. */
Num *abscissae_power(const Coefficients *scheme, int j);

#endif
