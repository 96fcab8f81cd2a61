/* The scalar stability function R(z_1, ..., z_n) = P/Q of some parts of a scheme. */
#ifndef STABILITY_FUNCTION_H
#define STABILITY_FUNCTION_H

#include "scheme/coefficients.h"
#include "stability/polynomial.h"

/* Dense polynomials: the digits of an index in base `radix` are the exponents. */
typedef struct {
    const Coefficients *scheme;
    int first_part, variables;
    size_t radix, size;
    Num *numerator, *denominator;
    const char *letters; /* if set: a subscript for each variable, in place of its number */
} Amplification;

/* False, with nothing to clear, if it takes more than the budget. */
bool amplification_init(Amplification *function, const Coefficients *scheme, int first_part,
                        int variables, Budget *budget);
void amplification_clear(Amplification *function);

/* By rising degree, as an expression in z or in z_1, z_2, ... */
char *amplification_text(const Amplification *function, Pool *pool);

/* One part's function, in lowest terms where the arithmetic is exact. Q(0) = 1. */
typedef struct {
    Upoly numerator, denominator;
} Ratio;

bool part_ratio(Ratio *ratio, const Coefficients *scheme, int part, Budget *budget);
void ratio_clear(Ratio *ratio);
char *ratio_text(const Ratio *ratio, Pool *pool);

/* det(I - z A) for one part. */
bool characteristic(Upoly *out, const Coefficients *scheme, int part, Budget *budget);

#endif
