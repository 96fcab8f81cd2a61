/* A square matrix of doubles, as a list of its entries. */
#ifndef BASE_MATRIX_H
#define BASE_MATRIX_H

#include "base/memory.h"

typedef struct {
    int row, column; /* from 0 */
    double value;
} MatrixEntry;

/* Entries at one place add up. Zero is the empty matrix. */
typedef struct {
    size_t size, count, room;
    MatrixEntry *entries;
} Matrix;

void matrix_add(Matrix *matrix, int row, int column, double value);
Matrix matrix_copy(const Matrix *matrix);
void matrix_clear(Matrix *matrix);

/* Adds a multiple of the matrix to a dense one, which goes by rows. */
void matrix_add_to_dense(double *dense, const Matrix *matrix, double factor);

/* ‖·‖∞ of an n × n matrix by rows. Infinite if an entry is not finite. */
double dense_norm(const double *dense, size_t n);

#endif
