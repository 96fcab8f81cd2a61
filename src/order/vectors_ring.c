/* Vectors of numbers in any ring. */
#include "number/enclose.h"
#include "order/vectors.h"

typedef struct {
    Vectors base;
    const Coefficients *scheme;
    const Ring *ring;
    size_t size;
    int weights_row;
    Num weight, difference;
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
    for (size_t i = 0; i < SELF->size; i++)
        num_set_fraction(SELF->ring, (Num *)out + i, 1, 1);
}

static void set_weights(Vectors *self, void *out, int part)
{
    nums_set(SELF->ring, out, row_of(SELF->scheme, part, SELF->weights_row), SELF->size);
}

static void multiply(Vectors *self, void *out, const void *x, const void *y)
{
    for (size_t i = 0; i < SELF->size; i++)
        num_mul(SELF->ring, (Num *)out + i, (const Num *)x + i, (const Num *)y + i);
}

static void apply(Vectors *self, void *out, int part, const void *x, bool transposed)
{
    if (transposed)
        times_matrix(SELF->scheme, out, x, part);
    else
        matrix_times(SELF->scheme, out, part, x);
}

static Residual residual(Vectors *self, const void *x, const void *y, ulong gamma)
{
    const Ring *ring = SELF->ring;
    Num *difference = &SELF->difference;
    nums_dot(ring, &SELF->weight, x, y, SELF->size);
    num_set_fraction(ring, difference, 1, gamma);
    num_sub(ring, difference, &SELF->weight, difference);
    Residual result = {.is_zero = num_is_zero(ring, difference)};
    if (ring_is(ring, RING_BALL))
        result.noise = ball_radius(&difference->ball);
    if (!result.is_zero)
        result.value = num_get_real(ring, difference);
    return result;
}

static void last_weight(Vectors *self, Num *out)
{
    num_set(SELF->ring, out, &SELF->weight);
}

static void destroy(Vectors *self)
{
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
    vectors->base = (Vectors){create,   release,     set_ones, set_weights,     multiply,   apply,
                              residual, last_weight, destroy,  cost * (s + 10), matrix_cost};
    vectors->scheme = scheme;
    vectors->ring = &scheme->ring;
    vectors->size = (size_t)scheme->stages;
    vectors->weights_row = scheme->stages + embedded;
    num_init(vectors->ring, &vectors->weight);
    num_init(vectors->ring, &vectors->difference);
    return &vectors->base;
}
