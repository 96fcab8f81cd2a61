/* Work that may still be done, in the units of bounds.h. */
#ifndef BASE_BUDGET_H
#define BASE_BUDGET_H

#include <stdbool.h>

typedef struct {
    double left;
} Budget;

static inline bool budget_is_spent(const Budget *budget)
{
    return budget->left < 0;
}

/* False if the work does not fit. The budget then stays spent. */
static inline bool budget_spend(Budget *budget, double work)
{
    budget->left -= work;
    return !budget_is_spent(budget);
}

#endif
