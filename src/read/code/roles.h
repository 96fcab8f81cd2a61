/* Gives the arrays beside a scheme's matrices their roles, by name and shape. The order that a
 * reading would have plays no part, since that would hide typos. */
#ifndef PRK_READ_CODE_ROLES_H
#define PRK_READ_CODE_ROLES_H

#include "read/code/parts.h"

void fill_roles(Scheme *scheme);

#endif
