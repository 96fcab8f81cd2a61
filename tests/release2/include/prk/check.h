/* The verdict on a tableau: what `prk check` prints. docs/verdicts.md defines each answer. */
#ifndef PRK_CHECK_H
#define PRK_CHECK_H

#include "tableau.h"

/* A count or an order is -1, and a real number NaN, if it does not apply or was not decided. */
typedef struct {
    int order;          /* what the author means: at the precision of the entries */
    int order_at_least; /* what was shown, also when `order` is -1 */
    int exact_order;    /* for the numbers as written; proved */
    int embedded_order, separable_order, stage_order;
    const int *part_orders; /* one for each part */

    /* The largest residual up to `order`, and what rounding allows for that condition. Both are 0
     * when the order is exact, and only then: a size below the type's range is its least value. */
    long double max_residual, tolerance;
    long double error_norm;
    long failing_count; /* of the conditions of the next order */

    bool is_explicit;
    prk_answer internally_consistent, conservative, symplectic, stiffly_accurate;
    prk_answer claims_hold; /* PRK_YES also if there are none */

    const int *rates;                                        /* one for each part, or NULL */
    double critical_nu, threshold_per_part, threshold_joint; /* may be infinite */

    /* Orders of convergence that are expected on a PDE, at least; they are not proved. */
    int expected_cell_max, expected_cell_l1, expected_flux_max, expected_flux_l1;
    int expected_reflux_max, expected_reflux_l1;
    /* On linear problems: by cells, by fluxes and refluxed; each in the max and the L1 norm. */
    int expected_linear[3][2];

    int dense_order, weak_stage_order; /* the latter is the least over the parts */
    int proved_from_ratio; /* multirate GARK: `order` is proved for this M and all above */
    int order_with_c;      /* where f depends on t, and the file gives the times c */
} prk_verdict;

typedef struct {
    const char *tree;      /* "1[2,1[2]]": a vertex's part, then its children in brackets */
    const char *condition; /* "b_1ᵀ C_2 A_1 e = 1/4, needs 1/3" */
    const char *residual;  /* exact, unless the entries are rounded */
} prk_failure;

/* A change of one entry. The changed tableau has been checked. */
typedef struct {
    const char *array;     /* "A", "b", "bhat", "c", or another name that prk_tableau_array gives */
    int part, row, column; /* from 1; weights and c have row 0 */
    int line;              /* in the file, or 0 */
    const char *found, *suggested;
    /* In a program: the entry or its assignment as the file spells it, on one line; else NULL. */
    const char *spelling;
    /* That text corrected. NULL unless only digits or signs in it have to change. */
    const char *suggested_spelling;
    bool is_further;  /* a change in c that the first repair needs besides; no alternative to it */
    const char *file; /* the included file that has `line`; NULL for the file that was opened */
} prk_repair;

typedef struct {
    const char *key; /* "order" */
    const char *claimed,
        *found; /* "2", "1, 2" or "true"; `found` is NULL if there is no such property */
    prk_answer holds;
} prk_claim;

/* An order above the verdict's that holds with a looser tolerance than the digits explain. */
typedef struct {
    int order;
    const char *
        tolerance; /* a value for the option "tol" that accepts it, and all the claims if one can */
    long double residual;
} prk_near_miss;

/* A claim that fails is a result, not an error. Options: tol, expect, rates, max-order, all,
 * failing, verbose. The verdict borrows the tableau. Release it first, with prk_verdict_free. */
PRK_API prk_status prk_check(prk_verdict **verdict, const prk_tableau *tableau,
                             const prk_options *options, prk_error *error);
PRK_API void prk_verdict_free(prk_verdict *verdict);

/* Items are numbered from 0; past the last one the result is NULL. The best repair is first. */
PRK_API const prk_failure *prk_verdict_failure(const prk_verdict *verdict, size_t index);
PRK_API const prk_repair *prk_verdict_repair(const prk_verdict *verdict, size_t index);
PRK_API const prk_claim *prk_verdict_claim(const prk_verdict *verdict, size_t index);
/* Those of the reader about this scheme, then those of the verdict. */
PRK_API const prk_warning *prk_verdict_warning(const prk_verdict *verdict, size_t index);
/* Where no repair was found: the rows that the failures point to, each in words. */
PRK_API const char *prk_verdict_suspect(const prk_verdict *verdict, size_t index);
/* "swapped" if b and bhat are, "difference" if the second row holds b − bhat; else NULL. */
PRK_API const char *prk_verdict_weights_repair(const prk_verdict *verdict);
/* NULL if there is none. */
PRK_API const prk_near_miss *prk_verdict_near_miss(const prk_verdict *verdict);

/* As text, Markdown, HTML, LaTeX or JSON. Options: verbose, colour. Release with prk_free. */
PRK_API prk_status prk_verdict_write(char **text, const prk_verdict *verdict, prk_format format,
                                     const prk_options *options, prk_error *error);

/* Checks and writes in one step, and spells out only the failing conditions that are shown. One
 * tableau gives what prk_verdict_write does. Several give a summary, which has no JSON form: a line
 * each, the verdicts of those in trouble (of all, with verbose, all or failing), and a count. One
 * that cannot be checked is then in trouble, and no error. `claims_hold` may be NULL; it becomes
 * PRK_UNKNOWN if anything was left undecided, else PRK_NO if any claim fails or, with the option
 * "strict", if there is any warning. */
PRK_API prk_status prk_check_write(char **text, prk_answer *claims_hold,
                                   const prk_tableau *const *tableaux, size_t count,
                                   prk_format format, const prk_options *options, prk_error *error);

#endif
