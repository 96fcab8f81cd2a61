/* A scheme of any family as papers lay it out: c, the matrices side by side, and the rows that
 * stand below them. */
#ifndef WRITE_TABLE_H
#define WRITE_TABLE_H

#include "write/spelling.h"

typedef struct {
    Array array; /* with no kind for a tableau's own c */
    int index;   /* in its matrix; a bar stands before index 0 */
} TableColumn;

typedef struct {
    int lines, stages; /* a rule follows the stages */
    size_t count;
    TableColumn *columns;
    const char **headings; /* for each column, or NULL: a tableau needs none */
    const char **labels;   /* of the lines below the rule: "b", "bhat" */
    const char **cells;    /* "" where nothing stands */
} Table;

/* It lives in the spelling's pool. */
Table table_of(Spelling *spelling);

static inline const char *table_cell(const Table *table, int line, size_t column)
{
    return table->cells[(size_t)line * table->count + column];
}

/* A zero from the diagonal on, with only zeros after it. */
bool table_cell_is_padding(const Table *table, int line, size_t column);

#endif
