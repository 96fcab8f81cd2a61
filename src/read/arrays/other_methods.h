/* Coefficients that look like a tableau, and belong to another kind of method. */
#ifndef READ_ARRAYS_OTHER_METHODS_H
#define READ_ARRAYS_OTHER_METHODS_H

#include "read/arrays/group.h"

/* Refuses them by name. True if nothing else in the group can be a tableau. */
bool refuse_other_methods(Group *group);

#endif
