/* Coefficients that look like a tableau, and belong to another kind of method. */
#ifndef READ_ARRAYS_OTHER_METHODS_H
#define READ_ARRAYS_OTHER_METHODS_H

#include "read/arrays/group.h"

/* True if the group has such arrays, and was refused. */
bool refuse_other_methods(Group *group);

#endif
