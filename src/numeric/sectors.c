#include "numeric/sectors.h"

/* exp(z_F) has no limit along the imaginary axis, so the sectors of z_F stop short of it. */
const Sampling IMPLICIT_SAMPLING =
                   {{0, 15, 30, 45, 60, 70, 80, 90}, 8, -2, 4, 12, {0, 45, 80, 90}, 4},
               FAST_SAMPLING = {{0, 15, 30, 45, 60, 70, 80}, 7, -2, 4, 16, {0, 45, 80}, 3},
               DOUBLE_SAMPLING = {{0, 45, 80}, 3, -1, 4, 4, {0, 45, 80}, 3};

/* |R| = 1 can hold along a whole ray, and rounding must not decide there. */
#define ALLOWANCE 1e-9
#define CLEARLY_UNSTABLE 1.5

typedef struct {
    double complex z;
    int sector; /* the first that holds it */
} Value;

/* The last is the limit. */
static Value *list_values(const Sampling *sampling, size_t *count, Pool *pool)
{
    Value *values = NULL;
    int each = sampling->moduli_a_decade;
    *count = 0;
    *POOL_PUSH(pool, values, *count) = (Value){0, 0};
    for (int ray = 0, sector = 0; ray < sampling->ray_count; ray++) {
        sector += sampling->rays[ray] > sampling->angles[sector];
        double complex direction = -cexp(I * (sampling->rays[ray] * M_PI / 180));
        for (int n = sampling->lowest * each; n <= sampling->highest * each; n++) {
            double complex z = pow(10, (double)n / each) * direction;
            *POOL_PUSH(pool, values, *count) = (Value){z, sector};
            if (ray > 0)
                *POOL_PUSH(pool, values, *count) = (Value){conj(z), sector};
        }
    }
    *POOL_PUSH(pool, values, *count) = (Value){-INFINITY, 0};
    return values;
}

static void add_slice(Sectors *sectors, int sector, Slice slice, Pool *pool)
{
    *POOL_PUSH(pool, sectors->slices[sector], sectors->counts[sector]) = slice;
}

Sectors sectors_of_pair(const Amplification *function, int explicit_part, Pool *pool)
{
    Sectors sectors = {.sampling = &IMPLICIT_SAMPLING};
    size_t count;
    const Value *values = list_values(sectors.sampling, &count, pool);
    for (size_t n = 0; n < count; n++)
        add_slice(&sectors, values[n].sector, slice_of_pair(function, explicit_part, values[n].z),
                  pool);
    return sectors;
}

Sectors sectors_of_slow_part(const Recurrence *recurrence, int part, Pool *pool)
{
    Sectors sectors = {.sampling = &FAST_SAMPLING};
    size_t count;
    const Value *values = list_values(sectors.sampling, &count, pool);
    for (size_t n = 0; n < count; n++)
        add_slice(&sectors, values[n].sector, slice_of_recurrence(recurrence, part, 0, values[n].z),
                  pool);
    return sectors;
}

Sectors sectors_of_imex_table(const Recurrence *recurrence, Pool *pool)
{
    Sectors sectors = {.sampling = &DOUBLE_SAMPLING};
    size_t count;
    const Value *values = list_values(sectors.sampling, &count, pool);
    for (const Value *implicit = values; implicit + 1 < values + count; implicit++)
        for (const Value *fast = values; fast < values + count; fast++)
            add_slice(&sectors, FLINT_MAX(implicit->sector, fast->sector),
                      slice_of_recurrence(recurrence, 0, implicit->z, fast->z), pool);
    return sectors;
}

void sector_heights(double *heights, const Sectors *sectors, double complex z)
{
    double largest = 1e-40;
    for (int sector = 0; sector < sectors->sampling->angle_count; sector++) {
        for (size_t n = 0; n < sectors->counts[sector] && largest < CLEARLY_UNSTABLE; n++) {
            double square = slice_square(&sectors->slices[sector][n], z);
            largest = square > largest ? square : largest;
        }
        heights[sector] = fmin(50, log(largest) / 2 - ALLOWANCE);
    }
}
