/* One part of a scheme from its arrays, however they are laid out. */
#ifndef READ_ARRAYS_SHAPES_H
#define READ_ARRAYS_SHAPES_H

#include "read/arrays/group.h"

typedef struct {
    Item *a, *diagonal, *b, *bhat, *c, *dense, *dense_constant; /* all but `a` may be NULL */
    bool has_error_weights;                                     /* `bhat` holds b − bhat */
    bool may_take_last_row, has_partner;
    const Item *last_row_of; /* another part's matrix, or NULL for its own */
} PartArrays;

/* False if it was refused. */
bool make_part(Group *group, const PartArrays *arrays, DraftPart *part);
/* Gives an implicit part the empty first stage that its explicit partner has. */
void add_first_stage(Group *group, DraftPart *part);

#endif
