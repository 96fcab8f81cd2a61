/* Gives a group's arrays their roles, by name and shape. The order that a reading would have plays
 * no part, since that would hide typos. */
#ifndef PRK_READ_CODE_ROLES_H
#define PRK_READ_CODE_ROLES_H

#include "read/code/group.h"

/* Keeps each Runge-Kutta scheme among them, and refuses each likely one that it cannot read. */
void take_tableaux(Group *group);

#endif
