/* One part of a scheme from its arrays, however they are laid out. */
#ifndef READ_ARRAYS_SHAPES_H
#define READ_ARRAYS_SHAPES_H

#include "read/arrays/parts.h"

/* False if it was refused. */
bool make_part(const Scheme *scheme, const PartArrays *arrays, DraftPart *part);
/* Gives an implicit part the empty first stage that its explicit partner has. */
void add_first_stage(Group *group, DraftPart *part);

#endif
