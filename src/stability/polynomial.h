/* Polynomials in one variable over a ring of numbers, and their roots. */
#ifndef STABILITY_POLYNOMIAL_H
#define STABILITY_POLYNOMIAL_H

#include "number/ring.h"

typedef struct {
    Ring ring;
    Num *terms;
    int degree, room; /* the degree of zero is -1 */
} Upoly;

/* Zero, with room up to this degree. Call upoly_trim after filling it. */
Upoly upoly_new(const Ring *ring, int degree);
void upoly_clear(Upoly *p);

/* Sets the degree. Balls that hold zero become zero. */
void upoly_trim(Upoly *p);

/* p(x numerator / denominator) */
Upoly upoly_scaled(const Upoly *p, slong numerator, ulong denominator);
Upoly upoly_product(const Upoly *p, const Upoly *q);
Upoly upoly_difference(const Upoly *p, const Upoly *q);

/* Divides both by their common factor, keeping q(0). Does nothing to balls. */
void upoly_cancel(Upoly *p, Upoly *q);
slong upoly_bits(const Upoly *p);
void upoly_enclose(acb_t out, const Upoly *p, const acb_t x, slong precision);

/* Whether every root has a negative real part. */
prk_answer is_hurwitz(const Upoly *p);

#endif
