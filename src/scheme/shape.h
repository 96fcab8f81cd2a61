/* Checks that the arrays of a draft fit together. */
#ifndef SCHEME_SHAPE_H
#define SCHEME_SHAPE_H

#include "scheme/coefficients.h"
#include "scheme/draft.h"

bool draft_shape(Coefficients *shape, Reading *reading, const Draft *draft);
/* Refuses an unknown type, unless the draft is a tableau. */
bool draft_check_type(Reading *reading, const Draft *draft);
/* The rows of one array of that shape. */
const CellRow *draft_rows(const Draft *draft, Array array);

#endif
