/* Derivatives come from one pass up the tree and one down, in doubles: they only set a scale. */
#include "exact/allowance.h"

#include <float.h>

/* Covers the terms of second order, and the rounding of the derivatives. */
#define MARGIN 1.01L

struct Allowances {
    Coefficients shape; /* only for its sizes */
    int weights_row;
    long double unit; /* the largest radius: the others are kept as fractions of it */
    double *values, *radii;
    double *sums; /* A_k e for each part */
    int *lengths; /* of each row, without its trailing zeros */
    double largest_row, largest_weights;
    double *phi, *pushed, *adjoint, *outside; /* one vector for each vertex */
};

static void measure_row(Allowances *allowances, int part, int row)
{
    int s = allowances->shape.stages;
    size_t start = entry_index(&allowances->shape, part, row, 0);
    double size = 0;
    for (int j = 0; j < s; j++) {
        size += fabs(allowances->values[start + (size_t)j]);
        if (row < s)
            allowances->sums[part * s + row] += allowances->values[start + (size_t)j];
        if (allowances->values[start + (size_t)j] != 0 || allowances->radii[start + (size_t)j] != 0)
            allowances->lengths[start / (size_t)s] = j + 1;
    }
    double *largest = row < s ? &allowances->largest_row : &allowances->largest_weights;
    *largest = fmax(*largest, size);
}

Allowances *allowances_new(const Subject *subject, bool embedded)
{
    const Coefficients *scheme = &subject->written;
    size_t count = entry_count(scheme), s = (size_t)scheme->stages;
    Allowances *allowances = allocate(1, sizeof *allowances);
    *allowances = (Allowances){.shape = *scheme,
                               .weights_row = scheme->stages + embedded,
                               .unit = LDBL_MIN,
                               .largest_row = 1,
                               .largest_weights = 1};
    allowances->values = coefficients_to_doubles(scheme);
    allowances->radii = allocate(count, sizeof(double));
    for (size_t i = 0; i < count; i++)
        allowances->unit = fmaxl(allowances->unit, subject->radii[i]);
    for (size_t i = 0; i < count; i++)
        allowances->radii[i] = subject->radii[i] > 0
                                   ? fmax(1e-200, (double)(subject->radii[i] / allowances->unit))
                                   : 0;
    allowances->sums = allocate((size_t)scheme->parts * s, sizeof(double));
    allowances->lengths = allocate(count / s, sizeof(int));
    for (int k = 0; k < scheme->parts; k++)
        for (int i = 0; i < row_count(scheme); i++)
            measure_row(allowances, k, i);
    allowances->phi = allocate(4 * s * MAX_ORDER, sizeof(double));
    allowances->pushed = allowances->phi + MAX_ORDER * s;
    allowances->adjoint = allowances->pushed + MAX_ORDER * s;
    allowances->outside = allowances->adjoint + MAX_ORDER * s;
    return allowances;
}

void allowances_free(Allowances *allowances)
{
    if (!allowances)
        return;
    free(allowances->values);
    free(allowances->radii);
    free(allowances->sums);
    free(allowances->lengths);
    free(allowances->phi);
    free(allowances);
}

long double allowance_bound(const Allowances *allowances, int order)
{
    long double bound =
        MARGIN * allowances->unit * order * allowances->shape.stages * allowances->largest_weights;
    for (int i = 1; i < order; i++)
        bound *= allowances->largest_row;
    return bound;
}

static double dot(const double *x, const double *y, int count)
{
    double even = 0, odd = 0;
    for (int j = 0; j + 1 < count; j += 2) {
        even += x[j] * y[j];
        odd += x[j + 1] * y[j + 1];
    }
    return even + odd + (count % 2 ? x[count - 1] * y[count - 1] : 0);
}

static bool is_leaf(const Tree *tree, int v)
{
    return v + 1 == tree->order || tree->parent[v + 1] != v;
}

/* phi is a vertex's product of its children's `pushed`, which is A phi. */
static void pass_up(Allowances *allowances, const Tree *tree)
{
    size_t s = (size_t)allowances->shape.stages;
    for (size_t i = 0; i < (size_t)tree->order * s; i++)
        allowances->phi[i] = 1;
    for (int v = tree->order - 1; v > 0; v--) {
        size_t row = tree->colour[v] * (s + 2);
        double *pushed = allowances->pushed + (size_t)v * s;
        for (size_t i = 0; i < s; i++, row++) {
            pushed[i] = is_leaf(tree, v)
                            ? allowances->sums[tree->colour[v] * s + i]
                            : dot(allowances->values + row * s, allowances->phi + (size_t)v * s,
                                  allowances->lengths[row]);
            allowances->phi[tree->parent[v] * s + i] *= pushed[i];
        }
    }
}

/* Adds `factor` times a row to a vertex's adjoint, and returns that row's share of the sum. */
static double pass_row(Allowances *allowances, size_t row, double factor, int v)
{
    size_t s = (size_t)allowances->shape.stages;
    const double *values = allowances->values + row * s, *radii = allowances->radii + row * s,
                 *phi = allowances->phi + (size_t)v * s;
    double *adjoint = allowances->adjoint + (size_t)v * s, share = 0;
    for (int j = 0; j < allowances->lengths[row]; j++) {
        adjoint[j] += factor * values[j];
        share += radii[j] * fabs(phi[j]);
    }
    return fabs(factor) * share;
}

static double pass_down(Allowances *allowances, const Tree *tree, int v)
{
    size_t s = (size_t)allowances->shape.stages, first_row = tree->colour[v] * (s + 2);
    memset(allowances->adjoint + (size_t)v * s, 0, s * sizeof(double));
    if (v == 0)
        return pass_row(allowances, first_row + (size_t)allowances->weights_row, 1, 0);
    double *outside = memcpy(allowances->outside, allowances->adjoint + tree->parent[v] * s,
                             s * sizeof(double)),
           share = 0;
    for (int sibling = 1; sibling < tree->order; sibling++)
        for (size_t i = 0; sibling != v && tree->parent[sibling] == tree->parent[v] && i < s; i++)
            outside[i] *= allowances->pushed[(size_t)sibling * s + i];
    for (size_t i = 0; i < s; i++)
        if (outside[i] != 0)
            share += pass_row(allowances, first_row + i, outside[i], v);
    return share;
}

long double allowance_of(Allowances *allowances, const Tree *tree, long double enough,
                         Budget *budget)
{
    double s = allowances->shape.stages;
    long double sum = 0;
    budget_spend(budget, tree->order * s * s);
    pass_up(allowances, tree);
    for (int v = 0; v < tree->order && sum < enough; v++)
        sum += MARGIN * allowances->unit * pass_down(allowances, tree, v);
    return isfinite(sum) ? sum : INFINITY;
}
