/* The same method with fewer stages, in an order in which they can be computed. */
#ifndef PRK_SCHEME_MERGE_H
#define PRK_SCHEME_MERGE_H

#include "scheme/tableau.h"

/* Merges the stages that are equal for every problem, and sorts the rest so that each comes after
 * those that it uses, as far as that is possible. NULL after an error. */
Draft *merged_draft(const prk_tableau *tableau);

/* A scheme of the same shape in which the first of each class of equal stages has the sums of the
 * class's columns, and the other columns are zero. It must be cleared. */
void sum_equal_stages(Coefficients *sums, const Coefficients *scheme);

#endif
