/* In r(Z)ᵀv, the word Z_k Z_l ... Z_m has the coefficient b_kᵀ A_l ... A_m v. So questions about
 * all words at once are questions about the span of such products, which has dimension s at most.
 */
#ifndef STRUCTURE_KRYLOV_H
#define STRUCTURE_KRYLOV_H

#include "scheme/coefficients.h"

typedef struct {
    prk_answer equal;    /* all d_{2,k} are the same */
    prk_answer factor_z; /* and that is P(Z) Z */
} SecondErrors;

/* PRK_UNKNOWN if the budget does not suffice. A dependence is written as "r_2 - r_3 = 0". */
prk_answer r_are_independent(const Coefficients *scheme, const char **dependence, Budget *budget,
                             Pool *pool);
SecondErrors compare_second_errors(const Coefficients *scheme, Budget *budget);

/* Whether vᵀ w x is nonzero for one of the rows v and some word w in the matrices of two
 * neighbouring parts. */
prk_answer words_reveal(const Coefficients *scheme, int slower, const Num *rows, size_t count,
                        const Num *x, Budget *budget);

#endif
