/* A tableau laid out as in a paper: lines of cells, in groups between vertical bars. */
#ifndef READ_GRID_H
#define READ_GRID_H

#include "read/reader.h"

/* Cells side by side, as the file spells them: a row of a sheet or a printed table, or a group. */
typedef struct {
    size_t place;
    Span *cells; /* an empty one is zero */
    size_t count;
    bool is_ruled; /* a rule stands above it */
} SpanRow;

typedef struct {
    size_t place;
    SpanRow *groups;
    size_t count;
} GridLine;

typedef struct {
    GridLine *lines;
    size_t count;
    size_t stage_lines; /* those after them hold weights */
} Grid;

/* Empty past the end of the row. */
Span cell_at(const SpanRow *row, size_t column);
/* The first column that is not empty, or the number of cells. */
size_t first_used(const SpanRow *row);
/* Appends the cell, after empty ones up to its column. False if the file has too many cells. */
bool row_put_cell(Reading *reading, SpanRow *row, size_t column, Span cell);

/* Each is NULL or false, with an error, past the limits. */
GridLine *grid_add_line(Reading *reading, Grid *grid, size_t place);
SpanRow *line_add_group(Reading *reading, GridLine *line, size_t place);
bool group_add_cell(Reading *reading, SpanRow *group, Span cell);
/* Adds a group with the row's cells from `begin` up to `end`. */
bool line_add_cells(Reading *reading, GridLine *line, const SpanRow *row, size_t begin, size_t end);
size_t most_groups(const Grid *grid);

/* A word such as b or bhat, which stands where the weights have no c. */
bool is_weights_label(Reading *reading, Span cell);

/* Adds the grid's parts to the draft. A group with no weights is a column c. If the draft has a
 * family, the first line instead names the array in each group. */
bool grid_to_draft(Reading *reading, const Grid *grid, Draft *draft);

/* For a grid with no bars. */
bool grid_to_matrix(Reading *reading, Grid *grid, DraftArray *array);

/* Parses into a pool of the caller's, and leaves the reading without an error. */
const Expr *try_cell(const Reading *reading, Span cell, Pool *scratch, prk_error *error);
/* The rough value of a cell: 0 if it is empty, NaN if it is no plain number. */
double estimate_cell(Reading *reading, Span cell);
double estimate_sum(Reading *reading, const SpanRow *row, size_t from);

#endif
