/* The entries that a vertex uses add
 * |outside|ᵀ ρ |φ| to the sum, where ρ holds their radii, φ is the product of what is above the
 * vertex, and `outside` is the derivative with respect to the vertex's A φ. */
#include "order/adjoint.h"

#define MEMO_BYTES 6e7

typedef double Pair
    __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double)), may_alias));

struct Adjoint {
    size_t stages, rows, weights_row;
    const double *values, *radii;
    size_t *lengths; /* of each row, without its trailing zeros */
    double largest_row, largest_weights;
    Pool pool;
    double **memo; /* for each small branch: A φ, then ρ |φ| */
    size_t memo_size;
    double *scratch; /* four vectors for each vertex, with room for a last pair */
};

static void measure_row(Adjoint *self, size_t row)
{
    size_t s = self->stages;
    double size = 0;
    for (size_t j = 0; j < s; j++) {
        size += fabs(self->values[row * s + j]);
        if (self->values[row * s + j] != 0 || self->radii[row * s + j] != 0)
            self->lengths[row] = j + 1;
    }
    double *largest = row % self->rows < s ? &self->largest_row : &self->largest_weights;
    *largest = fmax(*largest, size);
}

Adjoint *adjoint_new(const Coefficients *scheme, const double *values, const double *radii,
                     bool embedded)
{
    size_t count = entry_count(scheme), s = (size_t)scheme->stages;
    Adjoint *self = allocate(1, sizeof *self);
    *self = (Adjoint){.stages = s,
                      .rows = (size_t)scheme->rows,
                      .weights_row = s + embedded,
                      .values = values,
                      .radii = radii,
                      .largest_row = 1,
                      .largest_weights = 1};
    Pool *pool = &self->pool;
    /* Rows are read in pairs of entries, so the last needs one more. */
    self->values =
        memcpy(pool_allocate(pool, count + 1, sizeof *values), values, count * sizeof *values);
    self->lengths = pool_allocate(pool, count / s, sizeof(size_t));
    for (size_t row = 0; row < count / s; row++)
        measure_row(self, row);
    self->memo_size = (size_t)(MEMO_BYTES / (double)(16 * s + 400));
    self->memo = pool_allocate(pool, self->memo_size, sizeof(double *));
    self->scratch = pool_allocate(pool, 4 * (s + 1) * MAX_ORDER, sizeof(double));
    return self;
}

void adjoint_free(Adjoint *self)
{
    if (!self)
        return;

    pool_clear(&self->pool);
    free(self);
}

Real adjoint_bound(const Adjoint *self, int order)
{
    Real bound = real_times(real_of(self->largest_weights), (double)order * (double)self->stages);
    for (int i = 1; i < order; i++)
        bound = real_mul(bound, real_of(self->largest_row));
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
    Adjoint *self;
    const Tree *tree;
    Budget *budget;
    const double *images[MAX_ORDER];
    double total, enough;
} Sum;

static double *scratch_of(const Sum *sum, int v, size_t slot)
{
    return sum->self->scratch + (4 * (size_t)v + slot) * (sum->self->stages + 1);
}

static const double *images_of(Sum *sum, int v);

/* `start`, or ones, times the A φ of all the vertex's children but one. */
static void multiply_children(Sum *sum, double *out, const double *start, int v, int except)
{
    size_t s = sum->self->stages;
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
    Adjoint *self = sum->self;
    size_t s = self->stages, branch = (size_t)sum->tree->branch[v],
           first = sum->tree->colour[v] * self->rows;
    bool is_small = branch < self->memo_size;
    if (is_small && self->memo[branch])
        return self->memo[branch];
    if (sum->images[v])
        return sum->images[v];
    double *images =
               is_small ? pool_allocate(&self->pool, 2 * s, sizeof(double)) : scratch_of(sum, v, 0),
           *phi = scratch_of(sum, v, 2);
    budget_spend(sum->budget, (double)(s * s));
    multiply_children(sum, phi, NULL, v, 0);
    for (size_t i = 0; i < s; i++)
        images[i] = dot(self->values + (first + i) * s, phi, self->lengths[first + i]);
    for (size_t i = 0; i < s; i++)
        phi[i] = fabs(phi[i]);
    for (size_t i = 0; i < s; i++)
        images[s + i] = dot(self->radii + (first + i) * s, phi, self->lengths[first + i]);
    if (is_small)
        self->memo[branch] = images;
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
static void times_rows(const Adjoint *self, double *out, const double *x, size_t first)
{
    size_t s = self->stages;
    memset(out, 0, (s + 1) * sizeof *out);
    for (size_t i = 0; i < s; i += 2) {
        const double *row = self->values + (first + i) * s, *next = row + s;
        double factor = x[i], next_factor = i + 1 < s ? x[i + 1] : 0;
        size_t length = FLINT_MAX(self->lengths[first + i], self->lengths[first + i + 1]);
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
    size_t s = sum->self->stages;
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
        times_rows(sum->self, scratch_of(sum, child, 3), scratch_of(sum, child, 2),
                   tree->colour[child] * sum->self->rows);
        add_children(sum, child, scratch_of(sum, child, 3));
    }
}

double adjoint_spread(Adjoint *self, const Tree *tree, double enough, Budget *budget)
{
    size_t s = self->stages, weights = (tree->colour[0] * self->rows + self->weights_row) * s;

    /* A hair more, so that rounding cannot stop the sum just short. */
    Sum sum = {self, tree, budget, {NULL}, 0, enough * (1 + 1e-9)};
    double *phi = scratch_of(&sum, 0, 2);
    budget_spend(budget, (double)s * tree->order);
    multiply_children(&sum, phi, NULL, 0, 0);
    sum.total = weighted_size(phi, self->radii + weights, s);
    add_children(&sum, 0, self->values + weights);
    return sum.total;
}
