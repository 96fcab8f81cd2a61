/* ‖W‖∞ in doubles, in time that is usually linear in m.
 *
 * Away from interfaces the rows of R − I and D repeat, so the columns of W that start there are
 * shifts of one sequence. Older columns follow the recurrence with no forcing. Two of them that are
 * parallel stay so, and are carried as one. What such a merge neglects is carried too, as a bound.
 */
#ifndef NUMERIC_NORM_DOUBLE_H
#define NUMERIC_NORM_DOUBLE_H

#include "numeric/upwind.h"

/* Each leaves `nu` to the caller, and is void if the budget is spent. */
prk_norm norm_in_doubles(Upwind *upwind, int m, bool second_run);

#endif
