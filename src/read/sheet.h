/* The cells of a spreadsheet. */
#ifndef READ_SHEET_H
#define READ_SHEET_H

#include "read/grid.h"

typedef struct {
    size_t place;
    Span *cells; /* trimmed, and without the empty ones at the end */
    size_t count;
} SheetRow;

typedef struct {
    const Draft *draft; /* for the names that it defines */
    SheetRow *rows;
    size_t count;
} Sheet;

bool looks_like_a_date(Span cell);
/* Whether it is meant as a number, and is no label or remark. */
bool is_sheet_entry(Reading *reading, const Draft *draft, Span cell);
/* Whether it starts with a label such as theta^2. */
bool is_dense_row(Reading *reading, const Draft *draft, const SheetRow *row);
/* Finds where c, the parts and the weights are, in rows that hold only the tableau. */
bool sheet_to_grid(Reading *reading, const Sheet *sheet, Grid *grid);

#endif
