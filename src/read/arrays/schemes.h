/* From a group's arrays to Runge-Kutta schemes. */
#ifndef READ_ARRAYS_SCHEMES_H
#define READ_ARRAYS_SCHEMES_H

#include "read/arrays/group.h"

/* Keeps each scheme among them, and refuses each likely one that it cannot read. */
void take_tableaux(Group *group);

#endif
