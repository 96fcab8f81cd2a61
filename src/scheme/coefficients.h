/* The numbers of a scheme, in any ring. */
#ifndef SCHEME_COEFFICIENTS_H
#define SCHEME_COEFFICIENTS_H

#include "number/ring.h"

/* Each part has s + 2 rows of s numbers: A, then b, then bhat (zero if there is none). */
typedef struct {
    Ring ring;
    int parts, stages;
    bool embedded;
    Num *values;
} Coefficients;

static inline size_t entry_index(const Coefficients *scheme, int part, int row, int column)
{
    size_t s = (size_t)scheme->stages;
    return ((size_t)part * (s + 2) + (size_t)row) * s + (size_t)column;
}

typedef struct {
    int part, row, column;
} EntryPlace;

static inline EntryPlace entry_place(const Coefficients *scheme, size_t index)
{
    size_t s = (size_t)scheme->stages;
    return (EntryPlace){(int)(index / s / (s + 2)), (int)(index / s % (s + 2)), (int)(index % s)};
}

static inline size_t entry_count(const Coefficients *scheme)
{
    return entry_index(scheme, scheme->parts, 0, 0);
}

static inline Num *row_of(const Coefficients *scheme, int part, int row)
{
    return scheme->values + entry_index(scheme, part, row, 0);
}

static inline Num *weights_of(const Coefficients *scheme, int part)
{
    return row_of(scheme, part, scheme->stages);
}

/* The rows that a file shows. */
static inline int row_count(const Coefficients *scheme)
{
    return scheme->stages + 1 + scheme->embedded;
}

void coefficients_init(Coefficients *scheme, Ring ring, int parts, int stages, bool embedded);
void coefficients_clear(Coefficients *scheme);

/* A copy in another ring, as num_convert allows. Balls are widened by `radii`, if given. */
void coefficients_convert(Coefficients *copy, Ring ring, const Coefficients *scheme,
                          const Real *radii);

/* A copy of a scheme in balls, without their radii. */
void coefficients_centres(Coefficients *copy, const Coefficients *scheme);

/* The largest radius of the entries, which is 0 unless they are balls. */
double coefficients_radius(const Coefficients *scheme);

/* Correctly rounded, in the same layout. Release with free. */
double *coefficients_to_doubles(const Coefficients *scheme);

bool coefficients_are_explicit(const Coefficients *scheme);
bool coefficients_are_triangular(const Coefficients *scheme);

/* The size of the largest entry, and the number of entries that are not zero. */
slong coefficients_bits(const Coefficients *scheme);
size_t coefficients_nonzeros(const Coefficients *scheme);

/* A_k x and xᵀA_k. `out` must not be x. */
void matrix_times(const Coefficients *scheme, Num *out, int part, const Num *x);
void times_matrix(const Coefficients *scheme, Num *out, const Num *x, int part);

/* A_k e, as new numbers. */
Num *row_sums(const Coefficients *scheme, int part);

/* The work of one product of an A_k with a vector whose entries have grown over `steps` such. */
double product_cost(const Coefficients *scheme, int steps);

#endif
