/* The stability function of an infinitesimal method, as formulas. */
#ifndef STABILITY_RECURRENCE_TEXT_H
#define STABILITY_RECURRENCE_TEXT_H

#include "stability/recurrence.h"

/* Each stage in terms of the stages Y_2, Y_3, ... The first is 1. */
const char **stage_texts(const Recurrence *recurrence, Pool *pool);

/* R as one formula. NULL if that is too long to read, or if stages must be solved together. */
const char *closed_text(const Recurrence *recurrence, Pool *pool);

/* The limit of R as Re z_F → −∞. NULL if a stage runs backward, or it takes more than the budget.
 */
const char *limit_text(const Recurrence *recurrence, Budget *budget, Pool *pool);

#endif
