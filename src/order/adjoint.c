/* The entries that a vertex uses add
 * |outside|ᵀ ρ |φ| to the sum, where ρ holds their radii, φ is the product of what is above the
 * vertex, and `outside` is the derivative with respect to the vertex's A φ. */
#include "order/adjoint.h"

#define MEMO_BYTES 6e7

typedef double Pair
    __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double)), may_alias));

/* Bounds on a stage's |φ| and on its spread, for all the trees of one order. */
typedef struct {
    Real size, spread;
} Ceiling;

struct Adjoint {
    size_t stages, rows, weights_row;
    const double *values, *radii;
    size_t *lengths; /* of each row, without its trailing zeros */
    size_t parts;
    Ceiling *ceilings[MAX_ORDER + 1];
    Pool pool;
    double **memo; /* for each small branch: A φ, then ρ |φ| */
    size_t memo_size;
    double *scratch; /* four vectors for each vertex, with room for a last pair */
};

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
                      .parts = (size_t)scheme->parts};
    Pool *pool = &self->pool;
    /* Rows are read in pairs of entries, so the last needs one more. */
    self->values =
        memcpy(pool_allocate(pool, count + 1, sizeof *values), values, count * sizeof *values);
    self->lengths = pool_allocate(pool, count / s, sizeof(size_t));
    for (size_t n = 0; n < count; n++)
        if (values[n] != 0 || radii[n] != 0)
            self->lengths[n / s] = n % s + 1;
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

static Ceiling higher(Ceiling x, Ceiling y)
{
    return (Ceiling){real_max(x.size, y.size), real_max(x.spread, y.spread)};
}

static Ceiling ceiling_product(Ceiling x, Ceiling y)
{
    return (Ceiling){real_mul(x.size, y.size),
                     real_add(real_mul(x.size, y.spread), real_mul(x.spread, y.size))};
}

static const Ceiling *ceilings_of(Adjoint *self, int order);

/* In plain doubles, which are many times faster. False if their range may not suffice. */
static bool sum_in_doubles(const Adjoint *self, size_t row, const Ceiling *phi, Ceiling *sum)
{
    const double *values = self->values + row * self->stages,
                 *radii = self->radii + row * self->stages;
    double size = 0, spread = 0;
    for (size_t j = 0; j < self->lengths[row]; j++) {
        if (phi[j].size.scale != 0 || phi[j].spread.scale != 0 ||
            (values[j] != 0 && fabs(values[j]) < 1e-200))
            return false;
        size += fabs(values[j]) * (double)phi[j].size.mantissa;
        spread += fabs(values[j]) * (double)phi[j].spread.mantissa +
                  radii[j] * (double)phi[j].size.mantissa;
    }
    *sum = (Ceiling){real_of(size), real_of(spread)};
    return isfinite(size + spread);
}

static Ceiling sum_row(const Adjoint *self, size_t row, const Ceiling *phi)
{
    Ceiling sum;
    if (sum_in_doubles(self, row, phi, &sum))
        return sum;
    sum = (Ceiling){0};
    for (size_t j = 0, n = row * self->stages; j < self->lengths[row]; j++, n++) {
        Ceiling entry = {real_of(fabs(self->values[n])), real_of(self->radii[n])},
                term = ceiling_product(entry, phi[j]);
        sum = (Ceiling){real_add(sum.size, term.size), real_add(sum.spread, term.spread)};
    }
    return sum;
}

/* A row of any part times any φ of the order. */
static Ceiling row_ceiling(Adjoint *self, size_t row, int order)
{
    const Ceiling *phi = ceilings_of(self, order);
    Ceiling highest = {0};
    for (size_t k = 0; k < self->parts; k++, row += self->rows) {
        Ceiling sum = sum_row(self, row, phi);
        double c = 0;
        for (size_t j = 0; order == 1 && j < self->lengths[row]; j++)
            c += self->values[row * self->stages + j];
        /* Large entries cancel in c, which a tree may hold to a high power. So c is taken as it is,
         * with room for the rounding of its sum. */
        if (order == 1)
            sum.size = real_add(real_of(fabs(c)), real_times(sum.size, MAX_STAGES * DBL_EPSILON));
        highest = higher(highest, sum);
    }
    return highest;
}

/* A tree is a branch, or the product of two smaller trees. */
static const Ceiling *ceilings_of(Adjoint *self, int order)
{
    if (self->ceilings[order])
        return self->ceilings[order];
    Ceiling *out = pool_allocate(&self->pool, self->stages, sizeof *out);
    for (size_t i = 0; i < self->stages; i++) {
        out[i] = order == 1 ? (Ceiling){.size = real_of(1)} : row_ceiling(self, i, order - 1);
        for (int left = 2; 2 * left <= order + 1; left++)
            out[i] = higher(out[i], ceiling_product(ceilings_of(self, left)[i],
                                                    ceilings_of(self, order + 1 - left)[i]));
    }
    return self->ceilings[order] = out;
}

/* The bound can be reached, so it leaves room for the rounding of the spreads. */
Real adjoint_bound(Adjoint *self, int order)
{
    return real_times(row_ceiling(self, self->weights_row, order).spread, 1 + 1e-9);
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
