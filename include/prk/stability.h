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

typedef enum {
    PRK_LIMIT_FOUND,
    PRK_LIMIT_UNLIMITED,   /* stable at every step that was tried */
    PRK_LIMIT_GROWING,     /* the problem's own solutions grow */
    PRK_LIMIT_NEEDS_RATES, /* the cells' sizes are not known */
    PRK_LIMIT_UNDECIDED
} prk_limit_status;

/* The largest stable step on one linear problem: a Courant number on a mesh, or Δt for a user's
 * matrices. It is observed in doubles. NaN, -1 and NULL mean "not decided, or does not apply". */
typedef struct {
    const char *operator_name, *split;
    int m, buffer;
    prk_limit_status status;
    const double *rates, *part_limits; /* one for each part */
    double parts_limit;                /* the least of those; it ignores the interfaces */
    double stable_nu;
    double power_norm;        /* the largest ‖Rⁿ‖∞ that was seen at 0.9 of stable_nu */
    double weak_growth_until; /* there is growth of under 1e-6 a step up to here */
    int buffer_needed;        /* the least with which stable_nu reaches parts_limit */
} prk_step_limit;

/* Options: operator, stencil, split, buffer, matrices, m, nu, steps, rates, tol. The result borrows
 * the tableau. Release it first, with prk_stability_free. */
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

/* By mesh, the given one first, and then by operator. There are none without LAPACK. */
PRK_API const prk_step_limit *prk_stability_limit(const prk_stability *stability, size_t index);

/* As text, Markdown, HTML, LaTeX, JSON, or CSV: the limits if an option asked for them, and else
 * the upwind table. Options: verbose. Release with prk_free. */
PRK_API prk_status prk_stability_write(char **text, const prk_stability *stability,
                                       prk_format format, const prk_options *options,
                                       prk_error *error);

/* How instability sets in, and the stability regions, as .svg, .pdf or .png. Runs gnuplot.
 * Options: keep-script. */
PRK_API prk_status prk_stability_plot(const char *path, const prk_stability *stability,
                                      const prk_options *options, prk_error *error);

#endif
