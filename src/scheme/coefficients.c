#include "scheme/coefficients.h"

#include "number/enclose.h"

void coefficients_init(Coefficients *scheme, Ring ring, int parts, int stages, bool embedded)
{
    *scheme = (Coefficients){ring, parts, stages, embedded, NULL};
    scheme->values = nums_new(&ring, entry_count(scheme));
}

void coefficients_clear(Coefficients *scheme)
{
    nums_free(&scheme->ring, scheme->values, entry_count(scheme));
    scheme->values = NULL;
}

void coefficients_convert(Coefficients *copy, Ring ring, const Coefficients *scheme,
                          const Real *radii)
{
    coefficients_init(copy, ring, scheme->parts, scheme->stages, scheme->embedded);
    for (size_t i = 0; i < entry_count(scheme); i++) {
        if (!num_is_absent(&scheme->ring, &scheme->values[i]))
            num_convert(&ring, &copy->values[i], &scheme->ring, &scheme->values[i]);
        if (radii)
            ball_widen(&copy->values[i].ball, radii[i]);
    }
}

void coefficients_centres(Coefficients *copy, const Coefficients *scheme)
{
    coefficients_convert(copy, scheme->ring, scheme, NULL);
    nums_drop_radii(copy->values, entry_count(scheme));
}

double coefficients_radius(const Coefficients *scheme)
{
    return nums_radius(&scheme->ring, scheme->values, entry_count(scheme));
}

double *coefficients_to_doubles(const Coefficients *scheme)
{
    double *values = allocate(entry_count(scheme), sizeof *values);
    for (size_t i = 0; i < entry_count(scheme); i++)
        values[i] = num_get_double(&scheme->ring, &scheme->values[i]);
    return values;
}

static bool is_zero_from_diagonal(const Coefficients *scheme, int offset)
{
    for (int k = 0; k < scheme->parts; k++)
        for (int i = 0; i + offset < scheme->stages; i++)
            if (!nums_are_zero(&scheme->ring, row_of(scheme, k, i) + i + offset,
                               (size_t)(scheme->stages - i - offset)))
                return false;
    return true;
}

bool coefficients_are_explicit(const Coefficients *scheme)
{
    return is_zero_from_diagonal(scheme, 0);
}

bool coefficients_are_triangular(const Coefficients *scheme)
{
    return is_zero_from_diagonal(scheme, 1);
}

slong coefficients_bits(const Coefficients *scheme)
{
    slong bits = 1;
    for (size_t i = 0; i < entry_count(scheme); i++) {
        slong size = num_is_absent(&scheme->ring, &scheme->values[i])
                         ? 0
                         : num_bits(&scheme->ring, &scheme->values[i]);
        bits = FLINT_MAX(bits, size);
    }
    return bits;
}

size_t coefficients_nonzeros(const Coefficients *scheme)
{
    size_t count = 0;
    for (size_t i = 0; i < entry_count(scheme); i++)
        count += !num_is_absent(&scheme->ring, &scheme->values[i]);
    return count;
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

double product_cost(const Coefficients *scheme, int steps)
{
    double s = scheme->stages;
    return 2 * s * s + (s + (double)coefficients_nonzeros(scheme) / scheme->parts) *
                           ring_cost(&scheme->ring, coefficients_bits(scheme) * (steps / 2 + 1));
}
