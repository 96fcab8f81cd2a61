/* Joint stability, sampled: the largest |R| at one part's z, while the stiff parts take values in a
 * sector |arg(−z)| ≤ α. */
#ifndef NUMERIC_SECTORS_H
#define NUMERIC_SECTORS_H

#include "numeric/slices.h"

enum { MAX_SECTORS = 4, MAX_RAYS = 8 };

/* The values are 0, and those on each ray and its mirror image. */
typedef struct {
    int rays[MAX_RAYS], ray_count;        /* in degrees, rising from 0 */
    int lowest, highest, moduli_a_decade; /* the moduli run between these powers of ten */
    int angles[MAX_SECTORS], angle_count; /* α, each one of the rays */
} Sampling;

/* For the implicit part of a pair, for z_F, and for z_I and z_F at once. The implicit part of a
 * pair and z_F also take their limit at infinity. */
extern const Sampling IMPLICIT_SAMPLING, FAST_SAMPLING, DOUBLE_SAMPLING;

typedef struct {
    const Sampling *sampling;
    Slice *slices[MAX_SECTORS]; /* those that each sector adds to the one before */
    size_t counts[MAX_SECTORS];
} Sectors;

/* Each lives in the pool. */
Sectors sectors_of_pair(const Amplification *function, int explicit_part, Pool *pool);
/* Any other slow part is at 0. */
Sectors sectors_of_slow_part(const Recurrence *recurrence, int part, Pool *pool);
/* For the explicit part of an IMEX table. */
Sectors sectors_of_imex_table(const Recurrence *recurrence, Pool *pool);

/* The largest log |R| in each sector, less an allowance for rounding. Where it is well above 0, it
 * is only a lower bound. */
void sector_heights(double *heights, const Sectors *sectors, double complex z);

#endif
