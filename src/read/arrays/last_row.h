/* When a part with no weights may take a last row for them. */
#ifndef READ_ARRAYS_LAST_ROW_H
#define READ_ARRAYS_LAST_ROW_H

#include "read/arrays/parts.h"

/* The part has its matrix. False if it was refused. */
bool take_last_row(const Scheme *scheme, const PartArrays *arrays, DraftPart *part);

#endif
