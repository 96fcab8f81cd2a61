/* A tableau laid out as in a paper: lines of cells, in groups between vertical bars. */
#ifndef READ_GRID_H
#define READ_GRID_H

#include "read/reader.h"

typedef struct {
    size_t place;
    Span *cells; /* an empty one is zero */
    size_t count;
} Group;

typedef struct {
    size_t place;
    Group *groups;
    size_t count;
} GridLine;

typedef struct {
    GridLine *lines;
    size_t count;
    size_t stage_lines; /* those after them hold weights */
} Grid;

/* Each is NULL or false, with an error, past the limits. */
GridLine *grid_add_line(Reading *reading, Grid *grid, size_t place);
Group *line_add_group(Reading *reading, GridLine *line, size_t place);
bool group_add_cell(Reading *reading, Group *group, Span cell);

/* A word such as b or bhat, which stands where the weights have no c. */
bool is_weights_label(Reading *reading, Span cell);

/* The lines of the dense output follow the weights. Without any, this is the number of lines. */
size_t first_dense_line(Reading *reading, const Grid *grid);

/* Adds the grid's parts to the draft. A group with no weights is a column c. If the draft has a
 * family, the first line instead names the array in each group. */
bool grid_to_draft(Reading *reading, const Grid *grid, Draft *draft);

/* For a grid with no bars. */
bool grid_to_matrix(Reading *reading, const Grid *grid, DraftArray *array);

/* The rough value of a cell: 0 if it is empty, NaN if it is no plain number. */
double estimate_cell(Reading *reading, Span cell);

#endif
