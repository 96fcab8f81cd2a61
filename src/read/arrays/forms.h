/* The 2N and Shu-Osher forms in programs. */
#ifndef READ_ARRAYS_FORMS_H
#define READ_ARRAYS_FORMS_H

#include "read/arrays/group.h"

/* Keeps or refuses each pair of arrays that has such a form's shape, and takes it out of the group.
 */
void take_forms(Group *group);

#endif
