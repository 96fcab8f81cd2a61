#include "base/matrix.h"

#include <math.h>
#include <stdlib.h>

void matrix_add(Matrix *matrix, int row, int column, double value)
{
    if (value == 0)
        return;
    if (matrix->count == matrix->room) {
        matrix->room = 2 * matrix->room + 64;
        matrix->entries = reallocate(matrix->entries, matrix->room * sizeof(MatrixEntry));
    }
    matrix->entries[matrix->count++] = (MatrixEntry){row, column, value};
}

Matrix matrix_copy(const Matrix *matrix)
{
    Matrix copy = {.size = matrix->size};
    for (size_t n = 0; n < matrix->count; n++)
        matrix_add(&copy, matrix->entries[n].row, matrix->entries[n].column,
                   matrix->entries[n].value);
    return copy;
}

void matrix_clear(Matrix *matrix)
{
    free(matrix->entries);
    *matrix = (Matrix){0};
}

void matrix_add_to_dense(double *dense, const Matrix *matrix, double factor)
{
    for (size_t n = 0; n < matrix->count; n++) {
        MatrixEntry entry = matrix->entries[n];
        dense[(size_t)entry.row * matrix->size + (size_t)entry.column] += factor * entry.value;
    }
}

double dense_norm(const double *dense, size_t n)
{
    double norm = 0;
    for (size_t i = 0; i < n; i++) {
        double sum = 0;
        for (size_t j = 0; j < n; j++)
            sum += fabs(dense[i * n + j]);
        norm = sum < INFINITY ? fmax(norm, sum) : INFINITY;
    }
    return norm;
}
