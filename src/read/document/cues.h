/* What the text around a table says about it: its name, and whether it is one of a pair. */
#ifndef READ_DOCUMENT_CUES_H
#define READ_DOCUMENT_CUES_H

#include "read/reader.h"

/* The label of the table's formula or float, or NULL. The table before it ends at `from`. */
const char *find_label(Reading *reading, Span text, size_t from, Span table);
/* The last title, target or label of Markdown or reStructuredText in the text, or NULL. */
const char *find_title(Reading *reading, Span text);

/* The first of the words, in lower case, that stands in the text near the table; or NULL.
 * In a word, ~ is a space. */
const char *word_near(Reading *reading, Span text, Span table, const char *words);

/* Where a formula, a float or a paragraph ends or starts. */
#define BOUNDARIES                                                                                 \
    "\\end{equation \\end{align \\end{gather \\end{eqnarray \\end{table \\end{displaymath \\eeq "  \
    "\\] $$ \n\n \\section \\subsection \\begin{equation \\begin{table}"

/* A scheme, and how the document shows it. */
typedef struct {
    Draft *draft;
    Span whole;
    char mark;         /* what sets its names apart: an accent, or '1' for an index */
    bool is_named;     /* it is given by equations */
    bool is_continued; /* those of the scheme before it are among them */
    int orders[2];     /* printed beside its weights and its embedded weights; else 0 */
} Shown;

/* Joins `next` to `first` if the cues say so, and warns of either reading. */
bool join_neighbours(Reading *reading, Span text, Shown *first, const Shown *next);

#endif
