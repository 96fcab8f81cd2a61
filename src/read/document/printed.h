/* The tables that a document prints, in any markup, and the tableaux among them. */
#ifndef READ_DOCUMENT_PRINTED_H
#define READ_DOCUMENT_PRINTED_H

#include "read/document/notation.h"
#include "read/grid.h"

typedef struct {
    Grid *tables;
    size_t count;
} Printed;

void printed_add(Reading *reading, Printed *printed, Grid table);
/* Whether it only shows a notation: it has dots, or nothing but zeros and names such as a_{21}. */
bool is_generic(const Grid *table);

/* Each adds tables in the order of the text: LaTeX's that have no other inside them, and those that
 * are drawn with bars. */
void find_latex_arrays(Reading *reading, Span text, Printed *printed);
void find_text_tables(Reading *reading, Span text, Printed *printed);

typedef struct {
    Grid table; /* without its heading */
    SpanRow heading;
    Notation corner; /* the name in its first cell, if any; its accent may come from the weights */
    bool is_by_columns; /* its heading names the arrays of a coupling or a storage form */
    int orders[2];      /* printed beside the weights and the embedded weights; else 0 */
} TableLayout;

/* False if the table is not taken as a tableau. If it might be one, it gets a fault. */
bool layout_find(Reading *reading, const Grid *table, TableLayout *layout);
void layout_to_draft(Reading *reading, TableLayout *layout, Draft *draft);

#endif
