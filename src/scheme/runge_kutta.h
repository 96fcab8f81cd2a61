/* The family of partitioned Runge-Kutta schemes, and the arithmetic on their tableaux. */
#ifndef SCHEME_RUNGE_KUTTA_H
#define SCHEME_RUNGE_KUTTA_H

#include "scheme/coefficients.h"

/* A part's rows are those of A, then b, then bhat if there is one, then the dense output's weights
 * by powers of θ. */
enum { KIND_A, KIND_B, KIND_BHAT, KIND_DENSE };
#define RUNGE_KUTTA_KINDS                                                                          \
    {                                                                                              \
        {.name = "A", .form = FORM_MATRIX, .required = true},                                      \
            {.name = "b", .form = FORM_WEIGHTS, .required = true, .below = "A"},                   \
            {.name = "bhat", .form = FORM_EMBEDDING, .below = "A"},                                \
        {                                                                                          \
            .name = "dense", .form = FORM_WEIGHTS, .per_power = true, .below = "A"                 \
        }                                                                                          \
    }
extern const Family RUNGE_KUTTA;
/* The operations on stage vectors that have one number a stage. */
size_t stage_count(const Coefficients *scheme, int order);
void stages_start(const Coefficients *scheme, Num *out, size_t width);
void stages_multiply(const Coefficients *scheme, Num *out, const Num *x, const Num *y,
                     size_t width);

static inline bool is_runge_kutta(const Coefficients *scheme)
{
    return scheme->family == &RUNGE_KUTTA;
}

static inline Num *weights_of(const Coefficients *scheme, int part)
{
    return row_of(scheme, part, scheme->stages);
}

/* All zero. */
void runge_kutta_init(Coefficients *scheme, Ring ring, int parts, int stages, bool embedded);

/* A_k x and xᵀA_k. `out` must not be x. */
void matrix_times(const Coefficients *scheme, Num *out, int part, const Num *x);
void times_matrix(const Coefficients *scheme, Num *out, const Num *x, int part);

/* A_k e, as new numbers. */
Num *row_sums(const Coefficients *scheme, int part);
/* c^j, as new numbers. */
Num *abscissae_power(const Coefficients *scheme, int j);
/* Equation k s + i is row i of A_k c^j - c^(j+1)/(j+1), for the parameter j. */
Equations stage_defects;
/* The work of one product of an A_k with a vector whose entries have grown over `steps` such. */
double product_cost(const Coefficients *scheme, int steps);

/* The same for a loop, which should not scan the scheme at each product. */
typedef struct {
    slong bits;
    size_t nonzeros;
} Bulk;
Bulk bulk_of(const Coefficients *scheme);
double bulk_product_cost(const Coefficients *scheme, Bulk bulk, int steps);

#endif
