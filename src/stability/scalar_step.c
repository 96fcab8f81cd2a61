#include "stability/scalar_step.h"

#include "base/bounds.h"

bool scalar_step_init(ScalarStep *step, const Coefficients *scheme, int part, Budget *budget)
{
    *step = (ScalarStep){.rows = sparse_rows_new(scheme, part)};
    sparse_rows_round(&step->rows);
    step->cost = 2 * (double)step->rows.count + 4 * scheme->stages;
    if (coefficients_are_triangular(scheme))
        return true;
    Ratio ratio;
    if (!part_ratio(&ratio, scheme, part, budget))
        return false;
    const Upoly *sides[] = {&ratio.numerator, &ratio.denominator};
    for (int n = 0; n < 2; n++) {
        step->degrees[n] = sides[n]->degree;
        step->terms[n] = allocate((size_t)sides[n]->room, sizeof(double));
        for (int i = 0; i <= sides[n]->degree; i++)
            step->terms[n][i] = num_get_double(&scheme->ring, &sides[n]->terms[i]);
    }
    ratio_clear(&ratio);
    return true;
}

void scalar_step_clear(ScalarStep *step)
{
    sparse_rows_clear(&step->rows);
    free(step->terms[0]);
    free(step->terms[1]);
}

static double complex by_polynomials(const ScalarStep *step, double complex z)
{
    double complex values[2] = {0, 0};
    for (int n = 0; n < 2; n++)
        for (int i = step->degrees[n]; i >= 0; i--)
            values[n] = values[n] * z + step->terms[n][i];
    return values[0] / values[1];
}

static double complex by_stages(const SparseRows *rows, double complex z)
{
    double complex stages[MAX_STAGES + 1], sum = 0, value = 1;
    for (int i = 0; i <= rows->stages; i++) {
        const SparseRow *row = &rows->rows[i];
        sum = row->continues ? sum : 0;
        for (size_t n = 0; n < row->count && row->columns[n] < i; n++)
            sum += row->doubles[n] * stages[row->columns[n]];
        value = 1 + z * sum;
        double diagonal = sparse_diagonal(rows, i);
        if (diagonal != 0) {
            value /= 1 - z * diagonal;
            sum += diagonal * value;
        }
        stages[i] = value;
    }
    return value;
}

double scalar_growth(const ScalarStep *step, double complex z)
{
    double complex r = step->terms[0] ? by_polynomials(step, z) : by_stages(&step->rows, z);
    double size = sqrt(creal(r) * creal(r) + cimag(r) * cimag(r));
    return isnan(size) ? INFINITY : size;
}
