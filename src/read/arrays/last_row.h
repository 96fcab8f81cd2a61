/* When a part with no weights may take a last row for them. */
#ifndef READ_ARRAYS_LAST_ROW_H
#define READ_ARRAYS_LAST_ROW_H

#include "read/arrays/parts.h"

bool may_take_last_row(const Scheme *scheme, const PartArrays *part);
/* The other part's matrix, if its last row serves this part too; else NULL. */
const Item *find_leader(const Scheme *scheme, const PartArrays *part);

#endif
