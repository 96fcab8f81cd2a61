/* A table whose cells are still text: a sheet, a printed table, or the lines of a .prk file. */
#ifndef READ_GRID_H
#define READ_GRID_H

#include "read/reader.h"

/* The columns that have a vertical bar before them, in order. They part a row into groups. */
typedef struct {
    size_t *before, count;
} Bars;

typedef struct {
    size_t place;
    Span *cells; /* an empty one is zero */
    size_t count;
    size_t width;  /* of a slice: with the blanks after its cells */
    Bars bars;     /* its own, if the grid has none */
    bool is_ruled; /* a rule stands above it */
} SpanRow;

typedef struct {
    Span whole;
    Syntax syntax;
    SpanRow *rows; /* without the blank cells at their ends */
    size_t count;
    size_t stages;  /* the rows before the weights */
    size_t columns; /* blanks fill each row up to here */
    Bars bars;
    const char *fault;  /* why it could not be taken apart, or NULL */
    size_t fault_place; /* where it passed a limit */
} Grid;

/* Empty past the end of the row. */
Span cell_at(const SpanRow *row, size_t column);
/* The first column that is not empty, or the number of cells. */
size_t first_used(const SpanRow *row);
SpanRow row_slice(const SpanRow *row, size_t begin, size_t end);
SpanRow group_at(const Grid *grid, const SpanRow *row, size_t index);
size_t most_bars(const Grid *grid);
size_t most_cells(const Grid *grid);
/* The first column that any row uses. */
size_t left_margin(const Grid *grid);

/* Past the limits, each sets the grid's fault and adds nothing. */
void grid_set_cell(Reading *reading, Grid *grid, SpanRow *row, size_t column, Span cell);
void grid_add_row(Reading *reading, Grid *grid, SpanRow row);
void add_bar(Reading *reading, Bars *bars, size_t column);
/* Puts an empty stage in front. */
void grid_add_first_stage(Reading *reading, Grid *grid);
#define FIRST_STAGE_ASSUMED "one row of A is missing, and the first stage was taken to be empty"

/* A word such as b or bhat, which stands where the weights have no c. */
bool is_weights_label(Reading *reading, Span cell);

/* Adds the grid's parts to the draft. A group with no weights is a column c. If the draft has a
 * family, the first row instead names the array in each group. */
void grid_to_draft(Reading *reading, const Grid *grid, Draft *draft);
/* Adds group `index` of each stage as a row. */
void grid_to_matrix(Reading *reading, const Grid *grid, size_t index, CellRow **rows,
                    size_t *count);

/* Parses into a pool of the caller's, and leaves the reading without an error. */
const Expr *try_cell(const Reading *reading, Span cell, Pool *scratch, prk_error *error);
/* The rough value of a cell: 0 if it is empty, NaN if it is no plain number. */
double estimate_cell(Reading *reading, Span cell);
double estimate_sum(Reading *reading, const SpanRow *row, size_t from);
/* Whether each stage i is zero from column `first` + i on. */
bool is_staircase(Reading *reading, const Grid *grid, size_t first);

#endif
