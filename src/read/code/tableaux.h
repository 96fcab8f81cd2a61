/* From a group's arrays to Runge-Kutta schemes. */
#ifndef PRK_READ_CODE_TABLEAUX_H
#define PRK_READ_CODE_TABLEAUX_H

#include "read/code/group.h"

/* Keeps each scheme among them, and refuses each likely one that it cannot read. */
void take_tableaux(Group *group);

#endif
