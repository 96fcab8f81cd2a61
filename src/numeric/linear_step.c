#include "numeric/linear_step.h"

#include "base/lapack.h"

/* A block's width is a multiple of LANES, so that compilers use vector instructions. */
enum { LANES = 8, SPARSE_WIDTH = 16, DENSE_WIDTH = 128 };

/* How much faster BLAS multiplies than the loop over entries does. */
enum { DENSE_GAIN = 12 };

void scheme_rows_init(SchemeRows *rows, const Coefficients *scheme)
{
    *rows = (SchemeRows){.parts = scheme->parts, .stages = scheme->stages};
    for (int k = 0; k < scheme->parts; k++) {
        rows->of[k] = sparse_rows_new(scheme, k);
        sparse_rows_round(&rows->of[k]);
    }
}

void scheme_rows_clear(SchemeRows *rows)
{
    while (rows->parts > 0)
        sparse_rows_clear(&rows->of[--rows->parts]);
}

static bool is_dense(const Matrix *matrix)
{
    return matrix->count > 64 * matrix->size &&
           matrix->count > matrix->size * matrix->size / DENSE_GAIN;
}

/* Whether stage i has the diagonal entries of stage j, or for j = s none at all. */
static bool has_diagonal_of(const SchemeRows *rows, int i, int j)
{
    for (int k = 0; k < rows->parts; k++)
        if (sparse_diagonal(&rows->of[k], i) != sparse_diagonal(&rows->of[k], j))
            return false;
    return true;
}

double linear_step_cost(const SchemeRows *rows, const Splitting *splitting, size_t columns)
{
    double n = (double)splitting->size, cost = 0;
    for (int k = 0; k < rows->parts; k++)
        cost += n * (double)rows->of[k].count +
                rows->stages * fmin((double)splitting->matrices[k].count + n, n * n / DENSE_GAIN);
    for (int i = 0; i < rows->stages; i++)
        cost += has_diagonal_of(rows, i, rows->stages) ? 0 : 3 * n * n / DENSE_GAIN;
    return cost * (double)columns / 2;
}

/* Stages with equal diagonal entries share one inverse. */
static bool prepare_solvers(LinearStep *step, prk_error *error)
{
    const SchemeRows *rows = step->rows;
    size_t n = step->splitting->size;
    for (int i = 0; i < rows->stages; i++) {
        int first = 0;
        while (!has_diagonal_of(rows, i, first))
            first++;
        step->solver_of[i] = has_diagonal_of(rows, i, rows->stages) ? -1 : first;
        if (step->solver_of[i] == i &&
            !(step->inverses[i] = allocate_large(n * n, sizeof(double), error)))
            return false;
    }
    return true;
}

bool linear_step_init(LinearStep *step, const SchemeRows *rows, const Splitting *splitting,
                      size_t columns, prk_error *error)
{
    size_t n = splitting->size, s = (size_t)rows->stages, widest = SPARSE_WIDTH;
    *step = (LinearStep){.rows = rows,
                         .splitting = splitting,
                         .solver_of = allocate(s, sizeof(int)),
                         .inverses = allocate(s, sizeof(double *))};
    if (!prepare_solvers(step, error))
        return false;
    for (size_t i = 0; i < s; i++)
        widest = step->inverses[i] ? DENSE_WIDTH : widest;
    for (int k = 0; k < rows->parts; k++) {
        if (!is_dense(&splitting->matrices[k]) || splitting->refluxed[k].size > 0)
            continue;
        if (!(step->dense[k] = allocate_large(n * n, sizeof(double), error)))
            return false;
        matrix_add_to_dense(step->dense[k], &splitting->matrices[k], 1);
        widest = DENSE_WIDTH;
    }
    size_t blocks = (columns + widest - 1) / widest;
    step->width = ((columns + blocks - 1) / blocks + LANES - 1) / LANES * LANES;
    step->block = n * step->width;
    if (!(step->input =
              allocate_large((2 + s + (size_t)rows->parts) * step->block, sizeof(double), error)))
        return false;
    step->output = step->input + step->block;
    step->stages = step->output + step->block;
    step->sums = step->stages + s * step->block;
    return true;
}

void linear_step_clear(LinearStep *step)
{
    for (int k = 0; k < MAX_PARTS; k++)
        free(step->dense[k]);
    for (int i = 0; step->inverses && i < step->rows->stages; i++)
        free(step->inverses[i]);
    free(step->inverses);
    free(step->solver_of);
    free(step->input);
}

bool linear_step_set_size(LinearStep *step, double dt)
{
    const SchemeRows *rows = step->rows;
    size_t n = step->splitting->size;
    bool solvable = true;
    step->dt = dt;
    for (int i = 0; solvable && i < rows->stages; i++) {
        if (!step->inverses[i])
            continue;
        double *system = allocate(n * n, sizeof *system);
        for (size_t j = 0; j < n; j++)
            system[j * n + j] = 1;
        for (int k = 0; k < rows->parts; k++)
            matrix_add_to_dense(system, &step->splitting->matrices[k],
                                -dt * sparse_diagonal(&rows->of[k], i));
        solvable = dense_invert(step->inverses[i], system, n);
        free(system);
    }
    return solvable;
}

static void add_multiple(double *restrict out, double factor, const double *restrict x,
                         size_t count)
{
    for (size_t at = 0; at < count; at += LANES)
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES; i++)
            out[at + i] += factor * x[at + i];
}

/* out += Δt L_k Σ_j a_ij Y_j, over the stages before i. The sum is kept for the next row. */
static void add_part(LinearStep *step, double *out, int k, int i)
{
    const Splitting *splitting = step->splitting;
    const SparseRow *row = &step->rows->of[k].rows[i];
    const Matrix *matrix = i == step->rows->stages && splitting->refluxed[k].size > 0
                               ? &splitting->refluxed[k]
                               : &splitting->matrices[k];
    size_t width = step->width, n = 0;
    double *sum = step->sums + (size_t)k * step->block;
    if (!row->continues)
        memset(sum, 0, step->block * sizeof *sum);
    for (; n < row->count && row->columns[n] < i; n++)
        add_multiple(sum, row->doubles[n], step->stages + (size_t)row->columns[n] * step->block,
                     step->block);
    if (n == 0 && !row->continues)
        return;
    if (step->dense[k])
        dense_multiply(out, 1, step->dt, step->dense[k], sum, splitting->size, width);
    for (size_t e = 0; !step->dense[k] && e < matrix->count; e++) {
        MatrixEntry entry = matrix->entries[e];
        add_multiple(out + (size_t)entry.row * width, step->dt * entry.value,
                     sum + (size_t)entry.column * width, width);
    }
}

static void form_row(LinearStep *step, double *out, int i, const Sources *sources)
{
    if (sources || i == step->rows->stages)
        memset(out, 0, step->block * sizeof *out);
    else
        memcpy(out, step->input, step->block * sizeof *out);
    for (size_t row = 0; sources && row < step->splitting->size; row++)
        add_multiple(out + row * step->width, sources->factors[sources->parts[row]][i],
                     step->input + row * step->width, step->width);
    for (int k = 0; k < step->rows->parts; k++)
        add_part(step, out, k, i);
}

void linear_step_apply(LinearStep *step, const Sources *sources)
{
    const SchemeRows *rows = step->rows;
    for (int i = 0; i < rows->stages; i++) {
        double *stage = step->stages + (size_t)i * step->block;
        form_row(step, step->solver_of[i] < 0 ? stage : step->output, i, sources);
        if (step->solver_of[i] < 0)
            continue;
        dense_multiply(stage, 0, 1, step->inverses[step->solver_of[i]], step->output,
                       step->splitting->size, step->width);
        for (int k = 0; k < rows->parts; k++)
            add_multiple(step->sums + (size_t)k * step->block, sparse_diagonal(&rows->of[k], i),
                         stage, step->block);
    }
    form_row(step, step->output, rows->stages, sources);
}
