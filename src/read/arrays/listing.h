/* Published listings of coefficients: a[3,1]=1/4, or columns of indices under a heading such as
 * A[k,j]. */
#ifndef READ_ARRAYS_LISTING_H
#define READ_ARRAYS_LISTING_H

#include "read/program/value.h"

/* Whether the text has a matrix in one of those forms. */
bool is_listing(Span text);
/* Finds its tables, as if each array were a variable of the current block. */
void read_listing(Program *program, Span text);

#endif
