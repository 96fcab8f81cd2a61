/* ‖W‖∞ for first-order upwind advection, and how it grows with the number of cells m. */
#ifndef PRK_WNORM_H
#define PRK_WNORM_H

#include "tableau.h"

typedef struct prk_norms prk_norms;

typedef enum {
    PRK_NORM_FOUND,
    PRK_NORM_SINGULAR, /* R - I has a zero pivot, so W does not exist */
    PRK_NORM_OVERFLOW, /* beyond the range of doubles; `digits` or `exact` may still hold it */
    PRK_NORM_UNTRUSTED /* a second run with other rounding errors gave another value */
} prk_norm_status;

typedef struct {
    int m;
    double nu;
    prk_norm_status status;
    double norm;        /* NaN unless found; the two runs agree on it to 1e-8 */
    const char *exact;  /* with the option "exact", else NULL */
    const char *digits; /* with the option "precision": those on which the two runs agree */
    double dropped;     /* a bound on what merging columns of W has changed */
} prk_norm;

typedef enum {
    PRK_GROWTH_UNDECIDED,
    PRK_GROWTH_BOUNDED,
    PRK_GROWTH_LINEAR,
    PRK_GROWTH_EXPONENTIAL
} prk_growth_kind;

/* From the critical ν and from norms at larger m: observed, unless `proved` is set. */
typedef struct {
    double nu;
    prk_growth_kind kind;
    double level; /* that a bounded norm approaches, or NaN; always observed */
    bool proved;  /* bounded for all m: exact entries, p >= q + 1, and ν below the critical ν */
} prk_growth;

/* For an explicit scheme of two or more parts. Options: m, nu, exact, precision, rates, tol,
 * versus. The result borrows the tableau. Release it first, with prk_norms_free. */
PRK_API prk_status prk_wnorm(prk_norms **norms, const prk_tableau *tableau,
                             const prk_options *options, prk_error *error);
PRK_API void prk_norms_free(prk_norms *norms);

/* From index 0, by ν and then by m. Past the last one the result is NULL. */
PRK_API const prk_norm *prk_norms_point(const prk_norms *norms, size_t index);
PRK_API const prk_growth *prk_norms_growth(const prk_norms *norms, size_t index);

/* As text, Markdown, HTML, LaTeX, JSON or CSV. Release with prk_free. */
PRK_API prk_status prk_norms_write(char **text, const prk_norms *norms, prk_format format,
                                   const prk_options *options, prk_error *error);

/* One panel for each result, as .svg, .pdf or .png. Runs gnuplot. Options: versus, keep-script. */
PRK_API prk_status prk_norms_plot(const char *path, const prk_norms *const *norms, size_t count,
                                  const prk_options *options, prk_error *error);

#endif
