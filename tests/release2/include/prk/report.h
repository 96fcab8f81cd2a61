/* Whole documents. Files are written whole or not at all. Figures need gnuplot; without it, a line
 * in their place says so. */
#ifndef PRK_REPORT_H
#define PRK_REPORT_H

#include "tableau.h"

/* Whether there is a gnuplot on the PATH. */
PRK_API bool prk_can_plot(void);

/* Everything about some schemes, as .html, .md or .tex. The last two get their figures in files
 * beside them. `claims_hold` may be NULL. Options: tol, expect, rates, inner, threads,
 * keep-script. */
PRK_API prk_status prk_report(const char *path, const prk_tableau *const *tableaux, size_t count,
                              prk_answer *claims_hold, const prk_options *options,
                              prk_error *error);

/* The tables and figures of the paper that prk implements, as README.md, index.html, SVG and CSV
 * in a folder, which is made if need be. Options: quick, threads, keep-script. */
PRK_API prk_status prk_reproduce(const char *folder, const prk_options *options, prk_error *error);

/* The catalogue with each scheme's source and claims, as text, Markdown, HTML, LaTeX, JSON or CSV.
 * Release with prk_free. */
PRK_API prk_status prk_catalogue_write(char **text, prk_format format, const prk_options *options,
                                       prk_error *error);

#endif
