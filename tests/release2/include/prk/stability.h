/* Linear stability: of each part, of the parts together, and for upwind advection. */
#ifndef PRK_STABILITY_H
#define PRK_STABILITY_H

#include "tableau.h"

typedef struct prk_stability prk_stability;

/* Proved, unless the entries are rounded. NULL, NaN and PRK_UNKNOWN mean "not decided". */
typedef struct {
    const char *function;                     /* R_k(z) */
    double real_interval, imaginary_interval; /* |R| <= 1 on [-x, 0], and on [-iy, iy] */
    prk_answer a_stable, l_stable;
} prk_part_stability;

/* The assumptions of the convergence theorem. The norms are measured in doubles. */
typedef struct {
    int m, steps;
    double nu;
    bool euler_condition; /* ‖I + Z_k/m_k‖∞ <= 1 for all k */
    double norm;          /* ‖R‖∞ */
    double power_norm;    /* the largest ‖Rⁿ‖∞ for n = 1..steps; may be infinite */
    /* ‖R‖∞ <= 1 for all large m, proved or disproved. Unknown for rounded entries. */
    prk_answer contractive;
} prk_upwind_stability;

/* Options: m, nu, steps, rates, tol. The result borrows the tableau. Release it first, with
 * prk_stability_free. */
PRK_API prk_status prk_stability_analyse(prk_stability **stability, const prk_tableau *tableau,
                                         const prk_options *options, prk_error *error);
PRK_API void prk_stability_free(prk_stability *stability);

/* R(z_1, ..., z_r), or NULL if it is too large. An infinitesimal table has R(z_S, z_F) or
 * R(z_E, z_I, z_F), and its parts are those of the slow method, at z_F = 0. */
PRK_API const char *prk_stability_function(const prk_stability *stability);

/* For an infinitesimal table: stage Y_(index+1) in terms of the others. The last is R, and past it
 * the result is NULL. */
PRK_API const char *prk_stability_stage(const prk_stability *stability, size_t index);

/* From index 0; past the last one the result is NULL. Only an explicit scheme with rates has
 * results for upwind advection. */
PRK_API const prk_part_stability *prk_stability_part(const prk_stability *stability, size_t index);
PRK_API const prk_upwind_stability *prk_stability_upwind(const prk_stability *stability,
                                                         size_t index);

/* As text, Markdown, HTML, LaTeX, JSON, or CSV for the upwind table. Release with prk_free. */
PRK_API prk_status prk_stability_write(char **text, const prk_stability *stability,
                                       prk_format format, const prk_options *options,
                                       prk_error *error);

/* Each part's region, or sampled joint regions for an infinitesimal table and both for an IMEX
 * pair, as .svg, .pdf or .png. Runs gnuplot. Options: keep-script. */
PRK_API prk_status prk_stability_plot(const char *path, const prk_stability *stability,
                                      const prk_options *options, prk_error *error);

#endif
