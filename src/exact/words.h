/* Polynomials in noncommuting Z_k. */
#ifndef EXACT_WORDS_H
#define EXACT_WORDS_H

#include "exact/analysis.h"

#include <prk/poly.h>

struct prk_polynomial {
    prk_term *terms;
    size_t count;
    int j, k; /* from 1; 0 where it does not apply */
};

struct prk_polynomials {
    Analysis analysis;
    int degree; /* where the series are cut, or -1 if they are whole */
    prk_polynomial *r, amplification, *d;
    size_t d_count;
};

/* d_{j,k} = constant + r(Z)ᵀv. Returns v with the constant after it, as s + 1 new numbers. */
Num *error_vector(const Coefficients *scheme, int j, int part);

/* The highest degree, up to `degree`, within the limit on words; -1 if none is cut off. */
int affordable_degree(const Coefficients *scheme, int degree, size_t most_words);

/* Orders two prk_terms, for qsort. */
int compare_words(const void *first, const void *second);

/* As a person would write it: "Z Z_2/4" for Z_1 Z_2/4 + Z_2 Z_2/4. */
char *polynomial_text(const prk_polynomial *polynomial, int parts, Pool *pool);

#endif
