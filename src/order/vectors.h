/* The arithmetic on vectors of stages that order conditions need. */
#ifndef ORDER_VECTORS_H
#define ORDER_VECTORS_H

#include "scheme/entries.h"

/* Φ − 1/γ */
typedef struct {
    bool is_zero;           /* exact, but for a ball: it cannot be told from zero */
    bool is_void;           /* fixed point could not find it */
    Real value;             /* NaN if it depends on unknowns */
    Real noise;             /* a bound on the error of the arithmetic */
    double least_allowance; /* what the radii allow at least; 0 if nothing is known */
} Residual;

typedef struct Vectors Vectors;

/* Outputs must not be inputs. */
struct Vectors {
    void *(*create)(Vectors *self);
    void (*release)(Vectors *self, void *x);
    void (*set_ones)(Vectors *self, void *out);
    void (*set_weights)(Vectors *self, void *out, int part);
    void (*multiply)(Vectors *self, void *out, const void *x, const void *y);
    void (*apply)(Vectors *self, void *out, int part, const void *x, bool transposed);
    Residual (*residual)(Vectors *self, const void *x, const void *y, ulong gamma); /* Φ = xᵀy */
    void (*last_weight)(Vectors *self, Num *out);                                   /* that Φ */
    /* Only a tableau's operations have transposes. Other families have this instead of
     * `set_weights` and `residual`. */
    Residual (*weigh)(Vectors *self, int part, const void *x, ulong gamma);
    void (*destroy)(Vectors *self);
    double vector_cost, matrix_cost;
    /* Optional, and owned: a cheaper arithmetic to try first. It needs no `last_weight`. */
    Vectors *quick;
};

/* Both serve the conditions of one order, with b or with bhat. The second takes only rational
 * tableaux, and is NULL if its integers would be too wide to pay. */
Vectors *ring_vectors(const Coefficients *scheme, int order, bool embedded);
Vectors *wide_vectors(const Coefficients *scheme, int order, bool embedded);

/* Quick vectors for a tableau of numbers, with more places than its precision. A residual is
 * either right to 50 bits, or void. NULL for other families, and if the precision is too high to
 * pay. */
Vectors *fixed_vectors(const Entries *entries, bool embedded);

#endif
