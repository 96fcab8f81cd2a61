/* A linear problem u′ = Σ L_k u, with one matrix for each part, and those of the mesh of W. */
#ifndef NUMERIC_SPLITTING_H
#define NUMERIC_SPLITTING_H

#include "base/matrix.h"
#include "settings/options.h"
#include "stability/symbol.h"

typedef struct {
    int parts;
    size_t size;
    Matrix matrices[MAX_PARTS];
    Matrix refluxed[MAX_PARTS]; /* those of the step's last line, if it has its own; else empty */
} Splitting;

void splitting_clear(Splitting *splitting);

/* Each level after the first is the middle half of the one before. */
typedef struct {
    const FourierSymbol *symbol;
    int levels, m, buffer;
    const double *rates; /* the factor of each level's rows */
    Split split;
    bool is_periodic; /* else all is zero outside */
} NestedMesh;

/* Cells count from 0, and so do levels. */
int level_of_cell(int levels, int m, int cell);

/* The first cell after this one that lies in another level, or m. */
int end_of_region(int levels, int m, int cell);

/* The least m at which every level has a cell. */
int least_cells(int levels);

Splitting split_mesh(const NestedMesh *mesh);

#endif
