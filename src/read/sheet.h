/* The cells of a spreadsheet. */
#ifndef READ_SHEET_H
#define READ_SHEET_H

#include "read/grid.h"

typedef struct {
    const Draft *draft; /* for the names that it defines */
    SpanRow *rows;      /* none is blank, or ends with a blank cell */
    size_t count;
} Sheet;

bool looks_like_a_date(Span cell);
/* Whether it is meant as a number, and is no label or remark. */
bool is_sheet_entry(Reading *reading, const Draft *draft, Span cell);
/* Whether it starts with a label such as theta^2. */
bool is_dense_row(Reading *reading, const Draft *draft, const SpanRow *row);
/* Finds where c, the parts and the weights are, in rows that hold only the tableau. */
bool sheet_to_grid(Reading *reading, const Sheet *sheet, Grid *grid);

/* A family other than tableaux has a heading on each column. */
/* The first row that names two of the family's arrays, or NULL. */
const SpanRow *find_headings(Reading *reading, const Sheet *all, const Family *family);
/* `sheet` has the rows of numbers, of which the last may be an embedding. */
bool headed_sheet_to_grid(Reading *reading, const SpanRow *headings, const Sheet *sheet,
                          Grid *grid);

#endif
