/* Decides whether tableaux that stand side by side are the parts of one scheme. */
#ifndef READ_DOCUMENT_NEIGHBOURS_H
#define READ_DOCUMENT_NEIGHBOURS_H

#include "read/reader.h"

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
