/* Gives the usual names, such as A, b and c, to arrays that have others, many or none. */
#ifndef READ_ARRAYS_NOTATIONS_H
#define READ_ARRAYS_NOTATIONS_H

#include "read/arrays/group.h"

/* By --arrays. False if the group does not have them. */
bool give_roles(Group *group);
/* For arrays with no names. False if they are no tableau. */
bool name_by_position(Group *group);
/* Where c stands for the weights. */
void name_by_older_letters(Group *group);
void split_stacks(Group *group);

/* Adds an item for each such array among the object's fields. */
void gather_scattered(Group *group);
/* Sets an entry of an open array, by indices from 0. A negative second index is none. */
void set_entry(Program *program, Value *array, long row, long column, const Value *entry);

#endif
