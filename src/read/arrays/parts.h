/* Which arrays are the matrices of one scheme, which stand beside them, and how they make its
 * parts. */
#ifndef READ_ARRAYS_PARTS_H
#define READ_ARRAYS_PARTS_H

#include "read/arrays/group.h"

typedef struct {
    Group *group;
    Item *a, *diagonal, *b, *bhat, *c, *dense, *dense_constant; /* all but `a` may be NULL */
    bool has_error_weights;                                     /* `bhat` holds b − bhat */
    DraftPart *made;
    bool lacks_first_row;
    bool shows_diagonal; /* its rows have 1, 2, 3, ... entries */
} Part;

typedef struct {
    Group *group;
    const char *tag; /* what its matrices' tags share */
    Part parts[MAX_PARTS];
    size_t count;
    Note *notes; /* what was assumed in gathering it */
} Scheme;

bool is_matrix(const Group *group, const Item *item);
/* The matrix, and the later ones whose names make them its partners. */
Scheme gather_parts(Group *group, Item *first);
/* Gives the arrays beside the matrices their roles. */
void fill_roles(Scheme *scheme);

/* Each function below is false if it refused the scheme. */
bool look_for_partner(Scheme *scheme);
/* Lists the arrays, and the call of --arrays that would settle their roles. */
bool refuse_as_unclear(Group *group, const char *what);
bool make_part(const Scheme *scheme, Part *part);
/* Gives an implicit part the empty first stage that its explicit partner has. */
void add_first_stage(Group *group, DraftPart *made);

/* The steps of make_part. An item that is NULL is left out. */
bool take_optional(const Part *part, const Item *item, CellRow *row);
/* A c that is not known gets a warning, and does not refuse the part. */
void take_abscissae(const Part *part);
bool fit_vector(const Part *part, const Item *item, CellRow *row);
bool take_last_row(const Scheme *scheme, const Part *part);
bool fit_vectors(const Part *part);
bool add_dense(const Part *part);
bool is_zero_from(const CellRow *row, size_t first);
/* Whether row i is zero from column i + offset on. */
bool is_triangle(const DraftPart *made, size_t offset);

#endif
