/* Tells whether a printed table is a tableau, and where its c, its weights and its orders are. */
#ifndef READ_DOCUMENT_LAYOUT_H
#define READ_DOCUMENT_LAYOUT_H

#include "read/document/printed.h"

typedef struct {
    Printed table; /* without its heading */
    SpanRow heading;
    size_t stages;      /* the rows before the weights */
    bool is_by_columns; /* its heading names the arrays of a coupling or a storage form */
    char accent;        /* on the heading or the weights, as on the second table of a pair */
    int orders[2];      /* printed beside the weights and the embedded weights; else 0 */
    const char *code, *assumption; /* a warning for the scheme, or NULL */
    const char *left_out;          /* a row that was passed over, or NULL */
} TableLayout;

/* False if the table is not taken as a tableau. If it might be one, the layout's table has a fault.
 */
bool layout_find(Reading *reading, const Printed *table, TableLayout *layout);
bool layout_to_draft(Reading *reading, TableLayout *layout, Draft *draft);

#endif
