/* The numbers of a scheme, in any ring. */
#ifndef SCHEME_COEFFICIENTS_H
#define SCHEME_COEFFICIENTS_H

#include "scheme/family.h"

/* The rows of the family's arrays, in the order of its kinds, and for each part if it has them all.
 */
struct Coefficients {
    Ring ring;
    const Family *family;
    int parts, stages;
    int copies[MAX_ARRAY_KINDS]; /* of each kind: 0 if it is absent, more than 1 for powers */
    int rows;                    /* of one part's arrays, or of all */
    int micro_stages;            /* see any_ratio.h */
    bool embedded;
    Num *values;
};

static inline size_t entry_index(const Coefficients *scheme, int part, int row, int column)
{
    size_t s = (size_t)scheme->stages;
    return ((size_t)part * (size_t)scheme->rows + (size_t)row) * s + (size_t)column;
}

typedef struct {
    int part, row, column;
} EntryPlace;

static inline EntryPlace entry_place(const Coefficients *scheme, size_t index)
{
    size_t s = (size_t)scheme->stages, rows = (size_t)scheme->rows;
    return (EntryPlace){(int)(index / s / rows), (int)(index / s % rows), (int)(index % s)};
}

static inline size_t entry_count(const Coefficients *scheme)
{
    return entry_index(scheme, scheme->family->arrays_per_part ? scheme->parts : 1, 0, 0);
}

static inline Num *row_of(const Coefficients *scheme, int part, int row)
{
    return scheme->values + entry_index(scheme, part, row, 0);
}

/* One array of a scheme. */
typedef struct {
    const ArrayKind *kind; /* NULL before the first */
    int part, power;       /* 0 where they do not apply */
    int rows;
    size_t first; /* entry */
} Array;

/* `copies` of its kind must be more than `power`. */
Array array_at(const Coefficients *scheme, int kind, int part, int power);
/* Walks the arrays in their order, from (Array){0}. */
bool next_array(const Coefficients *scheme, Array *array);
Array array_of_entry(const Coefficients *scheme, size_t entry);
/* "A", or "W1" for a power. */
const char *array_name(Array array, Pool *pool);
/* The same, but "beta2" where several parts have one each. */
const char *array_heading(const Coefficients *scheme, Array array, Pool *pool);

/* "part 2", or the letter of its function: "f_S". */
const char *part_name(const Coefficients *scheme, int part, Pool *pool);

/* The sizes of a scheme, with no numbers yet. `parts` counts only if each has its own arrays. */
Coefficients coefficients_shape(const Family *family, int parts, int stages, const int *copies);
/* All zero, in the shape of another, which may be the same. */
void coefficients_init(Coefficients *scheme, Ring ring, const Coefficients *shape);
/* Also takes zero bytes. */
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

/* Whether every matrix is zero from its diagonal on, or above it. */
bool coefficients_are_explicit(const Coefficients *scheme);
bool coefficients_are_triangular(const Coefficients *scheme);

/* The size of the largest entry, and the number of entries that are not zero. */
slong coefficients_bits(const Coefficients *scheme);
size_t coefficients_nonzeros(const Coefficients *scheme);

static inline Fault coefficients_fault(const Coefficients *scheme)
{
    return scheme->family->find_fault ? scheme->family->find_fault(scheme) : (Fault){0};
}

#endif
