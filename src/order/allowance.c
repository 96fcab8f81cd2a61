/* Derivatives are taken in doubles: they only set a scale. The entries that a vertex uses add
 * |outside|ᵀ ρ |φ| to the sum, where ρ holds their radii, φ is the product of what is above the
 * vertex, and `outside` is the derivative with respect to the vertex's A φ. */
#include "order/allowance.h"

#include <float.h>

/* Covers the terms of second order, and the rounding of the derivatives. */
#define MARGIN 1.01L
#define MEMO_BYTES 6e7

typedef double Pair
    __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double)), may_alias));

struct Allowances {
    size_t stages, weights_row;
    Real unit; /* the largest radius: the others are kept as fractions of it */
    double *values, *radii;
    size_t *lengths; /* of each row, without its trailing zeros */
    double largest_row, largest_weights;
    Pool pool;
    double **memo; /* for each small branch: A φ, then ρ |φ| */
    size_t memo_size;
    double *scratch; /* four vectors for each vertex, with room for a last pair */
};

static void measure_row(Allowances *allowances, size_t row)
{
    size_t s = allowances->stages;
    double size = 0;
    for (size_t j = 0; j < s; j++) {
        size += fabs(allowances->values[row * s + j]);
        if (allowances->values[row * s + j] != 0 || allowances->radii[row * s + j] != 0)
            allowances->lengths[row] = j + 1;
    }
    double *largest = row % (s + 2) < s ? &allowances->largest_row : &allowances->largest_weights;
    *largest = fmax(*largest, size);
}

Allowances *allowances_new(const Entries *entries, bool embedded)
{
    const Coefficients *scheme = &entries->written;
    size_t count = entry_count(scheme), s = (size_t)scheme->stages;
    Allowances *allowances = allocate(1, sizeof *allowances);
    *allowances = (Allowances){.stages = s,
                               .weights_row = s + embedded,

                               .largest_row = 1,
                               .largest_weights = 1};
    Pool *pool = &allowances->pool;
    allowances->values = coefficients_to_doubles(scheme);
    allowances->radii = pool_allocate(pool, count, sizeof(double));
    for (size_t i = 0; i < count; i++)
        allowances->unit = real_max(allowances->unit, entries->radii[i]);
    for (size_t i = 0; i < count; i++)
        if (!real_is_zero(entries->radii[i]))
            allowances->radii[i] =
                fmax(1e-200, (double)real_get(real_div(entries->radii[i], allowances->unit)));
    allowances->lengths = pool_allocate(pool, count / s, sizeof(size_t));
    for (size_t row = 0; row < count / s; row++)
        measure_row(allowances, row);
    allowances->memo_size = (size_t)(MEMO_BYTES / (double)(16 * s + 400));
    allowances->memo = pool_allocate(pool, allowances->memo_size, sizeof(double *));
    allowances->scratch = pool_allocate(pool, 4 * (s + 1) * MAX_ORDER, sizeof(double));
    return allowances;
}

void allowances_free(Allowances *allowances)
{
    if (!allowances)
        return;
    free(allowances->values);
    pool_clear(&allowances->pool);
    free(allowances);
}

Real allowance_bound(const Allowances *allowances, int order)
{
    Real bound = real_mul(real_times(allowances->unit, MARGIN * order * allowances->stages),
                          real_of(allowances->largest_weights));
    for (int i = 1; i < order; i++)
        bound = real_mul(bound, real_of(allowances->largest_row));
    return bound;
}

static double dot(const double *x, const double *y, size_t count)
{
    Pair sum = {0, 0};
    for (size_t j = 0; j + 1 < count; j += 2)
        sum += *(const Pair *)(x + j) * *(const Pair *)(y + j);
    return sum[0] + sum[1] + (count % 2 ? x[count - 1] * y[count - 1] : 0);
}

/* The sum for one tree. */
typedef struct {
    Allowances *allowances;
    const Tree *tree;
    Budget *budget;
    const double *images[MAX_ORDER];
    double total, enough;
} Sum;

static double *scratch_of(const Sum *sum, int v, size_t slot)
{
    return sum->allowances->scratch + (4 * (size_t)v + slot) * (sum->allowances->stages + 1);
}

static const double *images_of(Sum *sum, int v);

/* `start`, or ones, times the A φ of all the vertex's children but one. */
static void multiply_children(Sum *sum, double *out, const double *start, int v, int except)
{
    size_t s = sum->allowances->stages;
    if (start)
        memcpy(out, start, s * sizeof *out);
    for (size_t i = 0; !start && i < s; i++)
        out[i] = 1;
    for (int child = v + 1; child < sum->tree->order; child++) {
        const double *image =
            sum->tree->parent[child] == v && child != except ? images_of(sum, child) : NULL;
        for (size_t i = 0; image && i < s; i += 2)
            *(Pair *)(out + i) *= *(const Pair *)(image + i);
    }
}

static const double *images_of(Sum *sum, int v)
{
    Allowances *allowances = sum->allowances;
    size_t s = allowances->stages, branch = (size_t)sum->tree->branch[v],
           first = sum->tree->colour[v] * (s + 2);
    bool is_small = branch < allowances->memo_size;
    if (is_small && allowances->memo[branch])
        return allowances->memo[branch];
    if (sum->images[v])
        return sum->images[v];
    double *images = is_small ? pool_allocate(&allowances->pool, 2 * s, sizeof(double))
                              : scratch_of(sum, v, 0),
           *phi = scratch_of(sum, v, 2);
    budget_spend(sum->budget, (double)(s * s));
    multiply_children(sum, phi, NULL, v, 0);
    for (size_t i = 0; i < s; i++)
        images[i] = dot(allowances->values + (first + i) * s, phi, allowances->lengths[first + i]);
    for (size_t i = 0; i < s; i++)
        phi[i] = fabs(phi[i]);
    for (size_t i = 0; i < s; i++)
        images[s + i] =
            dot(allowances->radii + (first + i) * s, phi, allowances->lengths[first + i]);
    if (is_small)
        allowances->memo[branch] = images;
    return sum->images[v] = images;
}

static double weighted_size(const double *x, const double *weights, size_t count)
{
    double size = 0;
    for (size_t i = 0; i < count; i++)
        size += fabs(x[i]) * weights[i];
    return size;
}

/* Two rows at a time, which halves the passes over `out`. */
static void times_rows(const Allowances *allowances, double *out, const double *x, size_t first)
{
    size_t s = allowances->stages;
    memset(out, 0, (s + 1) * sizeof *out);
    for (size_t i = 0; i < s; i += 2) {
        const double *row = allowances->values + (first + i) * s, *next = row + s;
        double factor = x[i], next_factor = i + 1 < s ? x[i + 1] : 0;
        size_t length =
            FLINT_MAX(allowances->lengths[first + i], allowances->lengths[first + i + 1]);
        for (size_t j = 0; j < length && (factor != 0 || next_factor != 0); j += 2)
            *(Pair *)(out + j) +=
                factor * *(const Pair *)(row + j) + next_factor * *(const Pair *)(next + j);
    }
}

/* `adjoint` is the derivative with respect to the vertex's φ. Going deeper costs a product with a
 * matrix, so all the children's own shares come first. */
static void add_children(Sum *sum, int v, const double *adjoint)
{
    const Tree *tree = sum->tree;
    size_t s = sum->allowances->stages;
    for (int child = v + 1; child < tree->order && sum->total < sum->enough; child++) {
        if (tree->parent[child] != v)
            continue;
        const double *spread = images_of(sum, child) + s;
        multiply_children(sum, scratch_of(sum, child, 2), adjoint, v, child);
        sum->total += weighted_size(scratch_of(sum, child, 2), spread, s);
    }
    for (int child = tree->order - 2; child > v && sum->total < sum->enough; child--) {
        if (tree->parent[child] != v || tree->parent[child + 1] != child)
            continue;
        budget_spend(sum->budget, (double)(s * s));
        times_rows(sum->allowances, scratch_of(sum, child, 3), scratch_of(sum, child, 2),
                   tree->colour[child] * (s + 2));
        add_children(sum, child, scratch_of(sum, child, 3));
    }
}

Real allowance_of(Allowances *allowances, const Tree *tree, Real enough, Budget *budget)
{
    size_t s = allowances->stages,
           weights = (tree->colour[0] * (s + 2) + allowances->weights_row) * s;
    Real scale = real_times(allowances->unit, MARGIN);
    /* A hair more, so that rounding cannot stop the sum just short. */
    Sum sum = {allowances, tree, budget,
               {NULL},     0,    (double)real_get(real_div(enough, scale)) * (1 + 1e-9)};
    double *phi = scratch_of(&sum, 0, 2);
    budget_spend(budget, (double)s * tree->order);
    multiply_children(&sum, phi, NULL, 0, 0);
    sum.total = weighted_size(phi, allowances->radii + weights, s);
    add_children(&sum, 0, allowances->values + weights);
    return isfinite(sum.total) ? real_mul(scale, real_of(sum.total)) : real_of(INFINITY);
}
