/* A spreadsheet of a family other than tableaux, which has a heading on each column. */
#ifndef READ_HEADED_SHEET_H
#define READ_HEADED_SHEET_H

#include "read/sheet.h"

/* The first row that names two of the family's arrays, or NULL. */
const SheetRow *find_headings(Reading *reading, const Sheet *all, const Family *family);
/* `sheet` has the rows of numbers, of which the last may be an embedding. */
bool headed_sheet_to_grid(Reading *reading, const SheetRow *headings, const Sheet *sheet,
                          Grid *grid);

#endif
