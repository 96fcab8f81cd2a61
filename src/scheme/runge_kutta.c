#include "scheme/runge_kutta.h"

void runge_kutta_init(Coefficients *scheme, Ring ring, int parts, int stages, bool embedded)
{
    Coefficients shape = coefficients_shape(&RUNGE_KUTTA, parts, stages,
                                            (const int[MAX_ARRAY_KINDS]){1, 1, embedded});
    coefficients_init(scheme, ring, &shape);
}

void matrix_times(const Coefficients *scheme, Num *out, int part, const Num *x)
{
    for (int i = 0; i < scheme->stages; i++)
        nums_dot(&scheme->ring, &out[i], row_of(scheme, part, i), x, (size_t)scheme->stages);
}

void times_matrix(const Coefficients *scheme, Num *out, const Num *x, int part)
{
    size_t s = (size_t)scheme->stages;
    nums_zero(&scheme->ring, out, s);
    for (int i = 0; i < scheme->stages; i++)
        nums_addmul(&scheme->ring, out, row_of(scheme, part, i), s, &x[i]);
}

Num *row_sums(const Coefficients *scheme, int part)
{
    Num *sums = nums_new(&scheme->ring, (size_t)scheme->stages);
    for (int i = 0; i < scheme->stages; i++)
        nums_sum(&scheme->ring, &sums[i], row_of(scheme, part, i), (size_t)scheme->stages);
    return sums;
}

Num *abscissae_power(const Coefficients *scheme, int j)
{
    Num *power = row_sums(scheme, scheme->parts - 1);
    for (int i = 0; i < scheme->stages; i++)
        num_power(&scheme->ring, &power[i], &power[i], (ulong)j);
    return power;
}

void stage_defects(const Coefficients *scheme, Num *residuals, int j)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    Num *power = abscissae_power(scheme, j), *target = abscissae_power(scheme, j + 1);
    for (size_t i = 0; i < s; i++)
        num_scale(ring, &target[i], &target[i], 1, (ulong)j + 1);
    /* The last part defines c, so for j = 0 it has no defect, not even of rounding. */
    for (int k = 0; k < scheme->parts - (j == 0); k++, residuals += s) {
        matrix_times(scheme, residuals, k, power);
        for (size_t i = 0; i < s; i++)
            num_sub(ring, &residuals[i], &residuals[i], &target[i]);
    }
    nums_free(ring, power, s);
    nums_free(ring, target, s);
}

Bulk bulk_of(const Coefficients *scheme)
{
    return (Bulk){coefficients_bits(scheme), coefficients_nonzeros(scheme)};
}

double bulk_product_cost(const Coefficients *scheme, Bulk bulk, int steps)
{
    double s = scheme->stages;
    return 2 * s * s + (s + (double)bulk.nonzeros / scheme->parts) *
                           ring_cost(&scheme->ring, bulk.bits * (steps / 2 + 1));
}

double product_cost(const Coefficients *scheme, int steps)
{
    return bulk_product_cost(scheme, bulk_of(scheme), steps);
}

size_t stage_count(const Coefficients *scheme, int order)
{
    (void)order;
    return (size_t)scheme->stages;
}

void stages_start(const Coefficients *scheme, Num *out, size_t width)
{
    for (size_t i = 0; i < width; i++)
        num_set_fraction(&scheme->ring, &out[i], 1, 1);
}

void stages_multiply(const Coefficients *scheme, Num *out, const Num *x, const Num *y, size_t width)
{
    for (size_t i = 0; i < width; i++)
        num_mul(&scheme->ring, &out[i], &x[i], &y[i]);
}

static void graft(const Coefficients *scheme, Num *out, int part, bool embedded, const Num *x,
                  size_t width)
{
    (void)embedded;
    (void)width;
    matrix_times(scheme, out, part, x);
}

static void weigh(const Coefficients *scheme, Num *out, int part, bool embedded, const Num *x,
                  size_t width)
{
    nums_dot(&scheme->ring, out, row_of(scheme, part, scheme->stages + embedded), x, width);
}

const Family RUNGE_KUTTA = {
    .name = "runge-kutta",
    .title = "Runge-Kutta",
    .kinds = RUNGE_KUTTA_KINDS,
    .arrays_per_part = true,
    .weights = {stage_count, stages_start, stages_multiply, graft, weigh},
    .inconsistencies = stage_defects,
    .consistency_depth = 1,
};
