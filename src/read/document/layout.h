/* Tells whether a printed table is a tableau, and where its c, its weights and its orders are. */
#ifndef READ_DOCUMENT_LAYOUT_H
#define READ_DOCUMENT_LAYOUT_H

#include "read/document/notation.h"
#include "read/grid.h"

typedef struct {
    Grid table; /* without its heading */
    SpanRow heading;
    Notation corner; /* the name in its first cell, if any; its accent may come from the weights */
    bool is_by_columns; /* its heading names the arrays of a coupling or a storage form */

    int orders[2]; /* printed beside the weights and the embedded weights; else 0 */

} TableLayout;

/* False if the table is not taken as a tableau. If it might be one, the layout's table has a fault.
 */
bool layout_find(Reading *reading, const Grid *table, TableLayout *layout);
void layout_to_draft(Reading *reading, TableLayout *layout, Draft *draft);

#endif
