/* The error polynomials r_j(Z), R(Z) and d_{j,k}(Z) in the noncommuting Z_1, ..., Z_r. */
#ifndef PRK_POLY_H
#define PRK_POLY_H

#include "tableau.h"

typedef struct prk_polynomials prk_polynomials;
typedef struct prk_polynomial prk_polynomial;

typedef struct {
    const int *word; /* {1, 2} is Z_1 Z_2 */
    int length;
    /* Exact, unless the tableau's entries are rounded: it then has the digits that they determine,
     * and a term that they cannot tell from zero is left out. */
    const char *coefficient;
    double value; /* NaN if it depends on unknowns */
} prk_term;

/* An implicit scheme gives power series, cut at a degree. Options: j, degree, tol. The result
 * borrows the tableau. Release it first, with prk_polynomials_free. */
PRK_API prk_status prk_poly(prk_polynomials **polynomials, const prk_tableau *tableau,
                            const prk_options *options, prk_error *error);
PRK_API void prk_polynomials_free(prk_polynomials *polynomials);

/* j and k count from 1. NULL for one that does not exist or was not asked for. */
PRK_API const prk_polynomial *prk_polynomials_r(const prk_polynomials *polynomials, int j);
PRK_API const prk_polynomial *prk_polynomials_amplification(const prk_polynomials *polynomials);
PRK_API const prk_polynomial *prk_polynomials_d(const prk_polynomials *polynomials, int j, int k);

/* The terms go by length, then by letters, from index 0. Past the last one the result is NULL. */
PRK_API const prk_term *prk_polynomial_term(const prk_polynomial *polynomial, size_t index);

/* As text, Markdown, HTML, LaTeX or JSON. Release with prk_free. */
PRK_API prk_status prk_polynomials_write(char **text, const prk_polynomials *polynomials,
                                         prk_format format, const prk_options *options,
                                         prk_error *error);

#endif
