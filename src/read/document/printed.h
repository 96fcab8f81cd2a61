/* A table as a document prints it, in any markup, before its cells have roles. */
#ifndef READ_DOCUMENT_PRINTED_H
#define READ_DOCUMENT_PRINTED_H

#include "read/grid.h"

typedef struct {
    Span whole;
    Syntax syntax;
    SpanRow *rows; /* without the blank cells at their ends */
    size_t count;
    size_t columns; /* as declared; rows may have more or fewer */
    size_t *bars;   /* the columns, other than the first, that have a bar before them */
    size_t bar_count;
    const char *fault; /* why it could not be taken apart, or NULL */
} Printed;

typedef struct {
    Printed *tables;
    size_t count;
} PrintedList;

/* A manuscript has far fewer, and each costs a search for its names. */
enum { MAX_PRINTED = 2000 };

/* NULL, with an error, past the limit. Earlier tables may move. */
Printed *printed_add(Reading *reading, PrintedList *list, Span whole, Syntax syntax);
/* Both set the table's fault, and do nothing more, once it is too large for a tableau. */
void printed_add_row(Reading *reading, Printed *table, SpanRow row);
void printed_set_cell(Reading *reading, Printed *table, SpanRow *row, size_t column, Span cell);

/* Whether it only shows a notation: it has dots, or nothing but zeros and names such as a_{21}. */
bool printed_is_generic(const Printed *table);

/* Each adds tables in the order of the text: LaTeX's that have no other inside them, and those that
 * are drawn with bars. */
bool find_latex_arrays(Reading *reading, Span text, PrintedList *list);
bool find_text_tables(Reading *reading, Span text, PrintedList *list);

#endif
