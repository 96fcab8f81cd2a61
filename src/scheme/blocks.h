/* An additive tableau that holds the blocks of a GARK scheme, with zeros elsewhere. */
#ifndef PRK_SCHEME_BLOCKS_H
#define PRK_SCHEME_BLOCKS_H

#include "scheme/draft.h"

/* A resolved draft with the header of another, whose parts are all zero. NULL, with an error, past
 * the limits. */
Draft *additive_draft(Reading *reading, const Draft *header, size_t parts, size_t stages,
                      bool embedded);

/* Row s is b, and row s + 1 is bhat. */
static inline Cell *additive_row(const Draft *draft, size_t part, size_t row)
{
    DraftPart *own = &draft->parts[part];
    return (row < own->row_count    ? own->rows[row]
            : row == own->row_count ? own->b
                                    : own->bhat)
        .cells;
}

/* False, with an error, unless there are so many rows, each of so many entries. */
bool check_block(Reading *reading, const Draft *draft, const DraftArray *block, const char *name,
                 size_t rows, size_t columns);
/* For a resolved draft of the type gark. NULL after an error. */
Draft *blocks_side_by_side(Reading *reading, const Draft *draft);

#endif
