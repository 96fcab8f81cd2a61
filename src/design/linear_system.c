#include "design/linear_system.h"

LinearSystem *system_new(Ring ring, size_t unknowns, size_t sides, const bool *costly)
{
    LinearSystem *system = allocate(1, sizeof *system);
    system->ring = ring;
    system->unknowns = unknowns;
    system->width = unknowns + sides;
    system->costly = costly;
    return system;
}

static Num *copy_row(const LinearSystem *system, const Num *row)
{
    Num *copy = nums_new(&system->ring, system->width);
    nums_set(&system->ring, copy, row, system->width);
    return copy;
}

LinearSystem *system_copy(const LinearSystem *system)
{
    LinearSystem *copy = memcpy(allocate(1, sizeof *copy), system, sizeof *copy);
    for (size_t i = 0; i < system->rank; i++)
        copy->rows[i] = copy_row(system, system->rows[i]);
    return copy;
}

void system_free(LinearSystem *system)
{
    for (size_t i = 0; i < system->rank; i++)
        nums_free(&system->ring, system->rows[i], system->width);
    free(system);
}

/* Clears `row` in the column where row i has its pivot. */
static void reduce(const LinearSystem *system, Num *row, size_t i)
{
    const Ring *ring = &system->ring;
    Num *factor = nums_new(ring, 1);
    num_scale(ring, factor, &row[system->pivots[i]], -1, 1);
    nums_addmul(ring, row, system->rows[i], system->width, factor);
    nums_zero(ring, &row[system->pivots[i]], 1);
    nums_free(ring, factor, 1);
}

static void set_pivot(LinearSystem *system, size_t i, size_t column)
{
    Num *row = system->rows[i];
    for (size_t j = 0; j < system->width; j++)
        if (j != column)
            num_div(&system->ring, &row[j], &row[j], &row[column]);
    num_set_fraction(&system->ring, &row[column], 1, 1);
    system->pivots[i] = column;
    for (size_t other = 0; other < system->rank; other++)
        if (other != i)
            reduce(system, system->rows[other], i);
}

/* The largest entry keeps balls narrow. `unknowns` if all are zero. */
static size_t choose_pivot(const LinearSystem *system, const Num *row)
{
    size_t best = system->unknowns;
    double largest = 0;
    for (int costly = 0; costly < 2 && best == system->unknowns; costly++) {
        for (size_t j = 0; j < system->unknowns; j++) {
            double size = fabs(num_get_double(&system->ring, &row[j]));
            if (system->costly[j] != costly || num_is_zero(&system->ring, &row[j]) ||
                size <= largest)
                continue;
            best = j;
            largest = size;
        }
    }
    return best;
}

bool system_add(LinearSystem *system, const Num *equation)
{
    Num *row = copy_row(system, equation);
    for (size_t i = 0; i < system->rank; i++)
        reduce(system, row, i);
    size_t pivot = choose_pivot(system, row);
    if (pivot == system->unknowns) {
        bool follows = nums_are_zero(&system->ring, row, system->width);
        nums_free(&system->ring, row, system->width);
        return follows;
    }
    system->rows[system->rank++] = row;
    set_pivot(system, system->rank - 1, pivot);
    return true;
}

/* The sum of the sizes of the solution's entries, if row i had its pivot in this column. */
static double size_after_exchange(const LinearSystem *system, const double *rows, size_t i,
                                  size_t column)
{
    const double *pivot_row = rows + i * system->width;
    double size = 0;
    for (size_t j = system->unknowns; j < system->width; j++) {
        double entering = pivot_row[j] / pivot_row[column];
        for (const double *row = rows; row < rows + system->rank * system->width;
             row += system->width)
            size += fabs(row == pivot_row ? entering : row[j] - row[column] * entering);
    }
    return size;
}

static double load_rows(const LinearSystem *system, double *rows)
{
    for (size_t n = 0; n < system->rank * system->width; n++)
        rows[n] =
            num_get_double(&system->ring, &system->rows[n / system->width][n % system->width]);
    return size_after_exchange(system, rows, 0, system->pivots[0]);
}

static bool exchange_once(LinearSystem *system, double *rows)
{
    /* A gain within the rounding of doubles would make the choice depend on it. */
    double least = load_rows(system, rows) * (1 - 1e-9);
    size_t best_row = system->rank, best_column = 0;
    for (size_t i = 0; i < system->rank; i++) {
        for (size_t j = 0; j < system->unknowns; j++) {
            double size = system->costly[j] || num_is_zero(&system->ring, &system->rows[i][j])
                              ? INFINITY
                              : size_after_exchange(system, rows, i, j);
            if (!(size < least))
                continue;
            least = size * (1 - 1e-9);
            best_row = i;
            best_column = j;
        }
    }
    if (best_row < system->rank)
        set_pivot(system, best_row, best_column);
    return best_row < system->rank;
}

double system_shrink(LinearSystem *system, Budget *budget)
{
    double *rows = allocate(system->rank * system->width, sizeof *rows),
           entries = (double)(system->rank * system->width);
    while (system->rank > 0 &&
           budget_spend(budget, entries * (1e3 + (double)(system->rank * system->unknowns))) &&
           exchange_once(system, rows))
        continue;
    double size = system->rank > 0 ? load_rows(system, rows) : 0;
    free(rows);
    return size;
}
