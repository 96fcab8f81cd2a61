/* One matrix or vector literal of MATLAB, NumPy or Julia. */
#ifndef READ_LITERAL_H
#define READ_LITERAL_H

#include "read/reader.h"

/* Reads "[...]" with what may stand around it: a constructor, a transpose, a factor or a divisor.
 * The rows go into `matrix`; a vector may come out as one row or as one column. */
bool read_literal(Reading *reading, Span text, DraftPart *matrix);

bool vector_of(Reading *reading, const DraftPart *matrix, CellRow *vector);

#endif
