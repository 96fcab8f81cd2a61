/* Repairs of the column c, whose right values are the sums of the rows. */
#ifndef REPAIR_C_REPAIRS_H
#define REPAIR_C_REPAIRS_H

#include "repair/requirements.h"

typedef struct {
    prk_repair *changes; /* all of them are needed, the largest first */
    size_t count;
} CRepairs;

/* For entries that have the claimed orders if c is the row sums. An entry of c that costs no order
 * is left alone, since it may be meant. A column with many faults gets no repair. */
CRepairs find_c_repairs(const prk_tableau *tableau, const Entries *entries, const Claims *claims,
                        Budget *budget, Pool *pool);

#endif
