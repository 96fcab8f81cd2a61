/* The stage vectors of any family, as numbers of any ring. */
#include "number/enclose.h"
#include "order/vectors.h"
#include "order/weights.h"
#include "scheme/infinitesimal.h"
#include "scheme/runge_kutta.h"

typedef struct {
    Vectors base;
    const Coefficients *scheme;
    const Weights *weights;
    const Ring *ring;
    size_t size;
    bool embedded;
    Num weight, difference;
    /* An infinitesimal method's weight is linear in the stage vector: one row for each part. */
    Num *rows[MAX_PARTS];
    size_t weighings[MAX_PARTS];
} RingVectors;

#define SELF ((RingVectors *)self)

static void *create(Vectors *self)
{
    return nums_new(SELF->ring, SELF->size);
}

static void release(Vectors *self, void *x)
{
    nums_free(SELF->ring, x, SELF->size);
}

static void set_ones(Vectors *self, void *out)
{
    SELF->weights->start(SELF->scheme, out, SELF->size);
}

static void set_weights(Vectors *self, void *out, int part)
{
    nums_set(SELF->ring, out, row_of(SELF->scheme, part, SELF->scheme->stages + SELF->embedded),
             SELF->size);
}

static void multiply(Vectors *self, void *out, const void *x, const void *y)
{
    SELF->weights->multiply(SELF->scheme, out, x, y, SELF->size);
}

static void apply(Vectors *self, void *out, int part, const void *x, bool transposed)
{
    if (transposed)
        times_matrix(SELF->scheme, out, x, part);
    else
        SELF->weights->graft(SELF->scheme, out, part, SELF->embedded, x, SELF->size);
}

static Residual residual_of_weight(Vectors *self, ulong gamma)
{
    const Ring *ring = SELF->ring;
    Num *difference = &SELF->difference;

    num_set_fraction(ring, difference, 1, gamma);
    num_sub(ring, difference, &SELF->weight, difference);
    Residual result = {.is_zero = num_is_zero(ring, difference)};
    if (ring_is(ring, RING_BALL))
        result.noise = ball_radius(&difference->ball);
    if (!result.is_zero)
        result.value = num_get_real(ring, difference);
    return result;
}

static Residual residual(Vectors *self, const void *x, const void *y, ulong gamma)
{
    nums_dot(SELF->ring, &SELF->weight, x, y, SELF->size);
    return residual_of_weight(self, gamma);
}

static Num *weights_of_unit_vectors(Vectors *self, int part, size_t width)
{
    Num *row = nums_new(SELF->ring, width), *unit = nums_new(SELF->ring, width);
    for (size_t n = 0; n < width; n++) {
        num_set_fraction(SELF->ring, &unit[n], 1, 1);
        SELF->weights->weigh(SELF->scheme, &row[n], part, SELF->embedded, unit, width);
        nums_zero(SELF->ring, &unit[n], 1);
    }
    nums_free(SELF->ring, unit, width);
    return row;
}

static Residual weigh(Vectors *self, int part, const void *x, ulong gamma)
{
    if (is_infinitesimal(SELF->scheme) && !ring_is(SELF->ring, RING_FUNCTION)) {
        /* The row is made once it costs no more than the work so far. */
        size_t width = infinitesimal_width_read(SELF->scheme, part, SELF->size);
        if (SELF->weighings[part]++ == width)
            SELF->rows[part] = weights_of_unit_vectors(self, part, width);
        if (SELF->rows[part]) {
            nums_dot(SELF->ring, &SELF->weight, SELF->rows[part], x, width);
            return residual_of_weight(self, gamma);
        }
    }
    SELF->weights->weigh(SELF->scheme, &SELF->weight, part, SELF->embedded, x, SELF->size);
    return residual_of_weight(self, gamma);
}

static void last_weight(Vectors *self, Num *out)
{
    num_set(SELF->ring, out, &SELF->weight);
}

static void destroy(Vectors *self)
{
    for (int k = 0; k < MAX_PARTS; k++)
        if (SELF->rows[k])
            nums_free(SELF->ring, SELF->rows[k],
                      infinitesimal_width_read(SELF->scheme, k, SELF->size));
    num_clear(SELF->ring, &SELF->weight);
    num_clear(SELF->ring, &SELF->difference);
    free(self);
}

Vectors *ring_vectors(const Coefficients *scheme, int order, bool embedded)
{
    RingVectors *vectors = allocate(1, sizeof *vectors);
    double s = scheme->stages;
    /* A ring with a budget of its own counts the real work. */
    double cost =
        scheme->ring.budget ? 1 : ring_cost(&scheme->ring, coefficients_bits(scheme) * order);
    double matrix_cost = 3 * s * s + cost * (double)coefficients_nonzeros(scheme) / scheme->parts;
    vectors->base =
        (Vectors){create,      release, set_ones, set_weights,     multiply,    apply, residual,
                  last_weight, NULL,    destroy,  cost * (s + 10), matrix_cost, NULL};
    vectors->scheme = scheme;
    vectors->ring = &scheme->ring;
    vectors->weights = &scheme->family->weights;
    vectors->size = vectors->weights->width(scheme, order);
    vectors->embedded = embedded;
    if (!is_runge_kutta(scheme)) {
        vectors->base.weigh = weigh;
        vectors->base.vector_cost = vectors->base.matrix_cost = weights_cost(scheme, order);
    }
    num_init(vectors->ring, &vectors->weight);
    num_init(vectors->ring, &vectors->difference);
    return &vectors->base;
}
