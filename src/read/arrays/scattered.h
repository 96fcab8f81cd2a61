/* Arrays that are written as many names: a21, a31, a32, or one array a row. */
#ifndef READ_ARRAYS_SCATTERED_H
#define READ_ARRAYS_SCATTERED_H

#include "read/arrays/group.h"

/* Adds an item for each such array among the object's fields. */
void gather_scattered(Group *group);
/* Sets an entry of an open array, by indices from 0. A negative second index is none. */
void set_entry(Program *program, Value *array, long row, long column, const Value *entry);

#endif
