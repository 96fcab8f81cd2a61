/* Arrays that were given no role, and are mentioned for their names or their shapes. */
#ifndef READ_ARRAYS_LEFTOVERS_H
#define READ_ARRAYS_LEFTOVERS_H

#include "read/arrays/parts.h"

/* Beside a scheme of s stages. False if it was refused, since --arrays named one of them. */
bool mention_leftovers(const Scheme *scheme, size_t s);
/* In a group where no name is that of a matrix. */
void mention_unnamed(Group *group);
/* In a block that gave no table, and no refusal. */
void mention_computed(Group *group);

#endif
