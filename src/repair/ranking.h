/* How unlikely a repair is. Low orders have few conditions, so several entries may fit. */
#ifndef REPAIR_RANKING_H
#define REPAIR_RANKING_H

#include "structure/analysis.h"

/* `own` are the entries as written, with the repaired entry, and `order` the order that is claimed.
 * Lower is likelier. */
int repair_cost(const Analysis *given, const Entries *own, size_t entry, const prk_repair *change,
                bool is_typo, int order);

#endif
