/* The cells of a spreadsheet. */
#ifndef READ_SHEET_H
#define READ_SHEET_H

#include "read/grid.h"

typedef struct {
    Reading *reading;
    Draft *draft;
    Grid grid; /* the rows of numbers, of which none is blank */
} Sheet;

bool looks_like_a_date(Span cell);
/* Whether it is meant as a number, and is no label or remark. */
bool is_sheet_entry(const Sheet *sheet, Span cell);
bool column_has_entry(const Sheet *sheet, size_t column);
/* Whether it starts with a label such as theta^2. */
bool is_dense_row(const Sheet *sheet, const SpanRow *row);
/* Gives the grid its bars and stages, by finding where c, the parts and the weights are. */
void find_sheet_layout(Sheet *sheet);

/* A family other than tableaux has a heading on each column. This is true if the row names two of
 * its arrays. */
bool is_heading_row(const Sheet *sheet, const SpanRow *row);
void lay_out_by_headings(Sheet *sheet, const SpanRow *headings);

#endif
