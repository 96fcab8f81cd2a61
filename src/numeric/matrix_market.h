/* Reads a real square matrix in the Matrix Market form. */
#ifndef NUMERIC_MATRIX_MARKET_H
#define NUMERIC_MATRIX_MARKET_H

#include "settings/options.h"

/* Into an empty matrix, which must be cleared either way. */
bool read_matrix_market(Matrix *matrix, const char *path, const prk_options *options,
                        prk_error *error);

#endif
