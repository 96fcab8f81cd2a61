#include "numeric/step_matrix.h"

#include "base/lapack.h"

enum { MOST_DOUBLINGS = 12 };

bool step_matrix_init(StepMatrix *matrix, const SchemeRows *rows, const Splitting *splitting,
                      prk_error *error)
{
    size_t n = splitting->size;
    *matrix = (StepMatrix){.size = n, .values = allocate(n, sizeof(double complex))};
    if (!linear_step_init(&matrix->step, rows, splitting, n, error) ||
        !(matrix->r = allocate_large(3 * n * n, sizeof(double), error)))
        return false;
    matrix->spare[0] = matrix->r + n * n;
    matrix->spare[1] = matrix->r + 2 * n * n;
    return true;
}

void step_matrix_clear(StepMatrix *matrix)
{
    linear_step_clear(&matrix->step);
    free(matrix->r);
    free(matrix->values);
}

double radius_cost(const SchemeRows *rows, const Splitting *splitting)
{
    double n = (double)splitting->size;
    return linear_step_cost(rows, splitting, splitting->size) + n * n * (n / 2 + 300);
}

/* Subnormal numbers are slow. Returns the norm. */
static double flush_tiny(double *dense, size_t n)
{
    for (size_t i = 0; i < n * n; i++)
        dense[i] = fabs(dense[i]) < 1e-150 ? 0 : dense[i];
    return dense_norm(dense, n);
}

/* Returns ‖R‖∞. */
static double assemble(StepMatrix *matrix, double dt)
{
    LinearStep *step = &matrix->step;
    size_t n = matrix->size;
    if (!linear_step_set_size(step, dt))
        return INFINITY;
    for (size_t first = 0; first < n; first += step->width) {
        size_t count = FLINT_MIN(step->width, n - first);
        memset(step->input, 0, step->block * sizeof(double));
        for (size_t j = 0; j < count; j++)
            step->input[(first + j) * step->width + j] = 1;
        linear_step_apply(step, NULL);
        for (size_t i = 0; i < n; i++)
            memcpy(matrix->r + i * n + first, step->output + i * step->width,
                   count * sizeof(double));
    }
    for (size_t i = 0; i < n; i++)
        matrix->r[i * n + i] += 1;
    return flush_tiny(matrix->r, n);
}

static size_t leading_index(const StepMatrix *matrix)
{
    size_t leading = 0;
    for (size_t i = 1; i < matrix->size; i++)
        if (cabs(matrix->values[i]) > cabs(matrix->values[leading]))
            leading = i;
    return leading;
}

double spectral_radius(StepMatrix *matrix, double dt)
{
    if (isinf(assemble(matrix, dt)))
        return INFINITY;
    return dense_eigenvalues(matrix->values, NULL, matrix->r, matrix->size)
               ? cabs(matrix->values[leading_index(matrix)])
               : NAN;
}

/* Once a power has the norm 1 or less, no later one can be the largest. */
double largest_power(StepMatrix *matrix, double dt, int steps)
{
    size_t n = matrix->size;
    double norm = assemble(matrix, dt), largest = norm;
    const double *power = matrix->r;
    for (int done = 1; norm > 1 + 1e-12 && isfinite(norm) &&
                       (done < steps || (norm == largest && done < steps + MOST_DOUBLINGS));
         done++) {
        double *next = matrix->spare[done % 2];
        dense_multiply(next, 0, 1, power, done < steps ? matrix->r : power, n, n);
        power = next;
        norm = flush_tiny(next, n);
        largest = fmax(largest, norm);
    }
    return largest;
}

bool leading_mode(StepMatrix *matrix, double dt, double *sizes)
{
    size_t n = matrix->size;
    if (isinf(assemble(matrix, dt)) ||
        !dense_eigenvalues(matrix->values, matrix->spare[0], matrix->r, n))
        return false;
    /* Of a conjugate pair this is the first. */
    size_t leading = leading_index(matrix);
    const double *vector = matrix->spare[0] + leading * n;
    for (size_t i = 0; i < n; i++)
        sizes[i] = hypot(vector[i], cimag(matrix->values[leading]) != 0 ? vector[n + i] : 0);
    return true;
}
