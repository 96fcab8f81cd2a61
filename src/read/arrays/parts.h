/* Which arrays are matrices, and which of those are the parts of one scheme. */
#ifndef READ_ARRAYS_PARTS_H
#define READ_ARRAYS_PARTS_H

#include "read/arrays/group.h"

typedef struct {
    Item *a, *diagonal, *b, *bhat, *c, *dense, *dense_constant; /* all but `a` may be NULL */
    bool has_error_weights;                                     /* `bhat` holds b − bhat */
} PartArrays;

/* The matrices of one scheme. */
typedef struct {
    Group *group;
    const char *tag; /* what their tags share */
    PartArrays parts[MAX_PARTS];
    size_t count;
    Note *notes; /* what was assumed in gathering it */
} Scheme;

bool is_matrix(const Group *group, const Item *item);
/* The matrix, and the later ones whose names make them its partners. */
Scheme gather_parts(Group *group, Item *first);
/* Gives the arrays beside the matrices their roles. */
void fill_roles(Scheme *scheme);
/* False if the scheme was refused. */
bool look_for_partner(Scheme *scheme);

#endif
