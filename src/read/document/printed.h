/* The tables that a document prints, in any markup, before their cells have roles. */
#ifndef READ_DOCUMENT_PRINTED_H
#define READ_DOCUMENT_PRINTED_H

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

#endif
