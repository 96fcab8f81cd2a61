/* Order conditions: in general, or as equations in a tableau's unknown entries. All is exact. */
#ifndef PRK_CONDITIONS_H
#define PRK_CONDITIONS_H

#include "tableau.h"

typedef struct prk_conditions prk_conditions;

typedef struct {
    const char *tree;      /* NULL for internal consistency and conservation */
    const char *condition; /* "b_1ᵀ A_2 e = 1/2" */
    const char *equation;  /* a polynomial that must be zero; NULL without a tableau */
} prk_equation;

/* One family of solutions. Each list ends with NULL. Together, the cases hold every solution. */
typedef struct {
    const char *const *unknowns, *const *values; /* the eliminated unknowns, and what they equal */
    const char *const *parameters;               /* the other unknowns */
    const char *const *nonzero;                  /* polynomials in those that must not be zero */
    const char *const *remaining;                /* and that must be; these may have no solution */
} prk_case;

/* With a tableau: its distinct equations up to the option "order", with "consistent" and
 * "conservative" if they are set. With NULL: the conditions for the option "parts". The result
 * borrows the tableau. Release it first, with prk_conditions_free. */
PRK_API prk_status prk_conditions_derive(prk_conditions **conditions, const prk_tableau *tableau,
                                         const prk_options *options, prk_error *error);
PRK_API void prk_conditions_free(prk_conditions *conditions);

/* From index 0; past the last one the result is NULL. A tableau with no case has no solution. */
PRK_API const prk_equation *prk_conditions_equation(const prk_conditions *conditions, size_t index);
PRK_API const prk_case *prk_conditions_case(const prk_conditions *conditions, size_t index);

/* As text, Markdown, HTML, LaTeX or JSON; with a tableau also for SymPy or Mathematica. Release
 * with prk_free. */
PRK_API prk_status prk_conditions_write(char **text, const prk_conditions *conditions,
                                        prk_format format, const prk_options *options,
                                        prk_error *error);

#endif
