/* Polynomials in noncommuting Z_k. */
#ifndef WORDS_WORDS_H
#define WORDS_WORDS_H

#include "structure/analysis.h"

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

/* Orders two prk_terms, for qsort. */
int compare_words(const void *first, const void *second);

#endif
