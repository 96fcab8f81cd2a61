/* Fits the weights, c and the dense output to a part whose matrix has its stages. */
#ifndef READ_ARRAYS_VECTORS_H
#define READ_ARRAYS_VECTORS_H

#include "read/arrays/parts.h"

typedef struct {
    Group *group;
    const PartArrays *arrays;
    DraftPart *part;
    CellRow extra; /* bhat or the error weights */
    bool is_open;  /* the matrix does not show its size */
    bool lacks_first_row;
    bool shows_diagonal; /* its rows have 1, 2, 3, ... entries */
} PartMaker;

/* Each is false if the part was refused. An item that is NULL is left out. */
bool take_optional(const PartMaker *maker, const Item *item, CellRow *row);
bool fit_vector(const PartMaker *maker, const Item *item, CellRow *row, size_t s);
/* For a part that has no weights. */
bool take_last_row(const Scheme *scheme, const PartArrays *arrays, DraftPart *part);
bool fit_vectors(PartMaker *maker, size_t s);
bool add_dense(const PartMaker *maker);
/* A c that is not known gets a warning, and does not refuse the part. */
void take_abscissae(const PartMaker *maker);

#endif
