/* Gives the arrays beside a scheme's matrices their roles, by name and shape. The order that a
 * reading would have plays no part, since that would hide typos. */
#ifndef READ_ARRAYS_ROLES_H
#define READ_ARRAYS_ROLES_H

#include "read/arrays/parts.h"

void fill_roles(Scheme *scheme);

#endif
