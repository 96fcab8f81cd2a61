#include "scheme/entries.h"

Entries entries_of(const prk_tableau *tableau, const prk_options *options)
{
    Entries entries = {.written = tableau->written,
                       .radii = tableau->radii,
                       .approximated = tableau->approximated};
    entries.has_decimals = tableau->precision.digits > 0 || tableau->approximated;
    entries.near_miss = real_of(tableau->precision.short_digits >= 2 ? 1e-2L : 1e-5L);
    if (tableau->unknowns) /* no tolerance would accept it */
        entries.near_miss = (Real){0};
    entries.precision = tableau_ball_precision(tableau);
    entries.threads = whole_or(options->threads, 0);
    entries.max_order = whole_or(options->max_order, MAX_ORDER);
    if (options->tolerance.count > 0 && !tableau->unknowns) {
        Ring rationals = ring_rational();
        Num tolerance = {.rational = options->tolerance.values[0]};
        entries.tolerance = num_get_real(&rationals, &tolerance);
        if (tableau->approximated)
            entries.tolerance = real_max(entries.tolerance, APPROXIMATION_TOLERANCE);
        if (!real_is_zero(entries.tolerance))
            entries.precision =
                FLINT_MAX(entries.precision, 2 * FLINT_BITS - real_log2(entries.tolerance));
        entries.radii = NULL;
    }
    return entries;
}

static Num *residuals_in(const Coefficients *scheme, Equations *equations, size_t count,
                         int parameter)
{
    Num *residuals = nums_new(&scheme->ring, count);
    equations(scheme, residuals, parameter);
    return residuals;
}

Finding decide_equations(const Entries *entries, Equations *equations, size_t count, int parameter)
{
    const Ring *ring = &entries->written.ring;
    Num *exact = residuals_in(&entries->written, equations, count, parameter), *rounded = NULL;
    Finding finding = {.holds = PRK_YES, .exactly = nums_are_zero(ring, exact, count)};
    Coefficients balls = {.ring = ring_ball(entries->precision)};
    if (!finding.exactly && entries->radii) {
        coefficients_convert(&balls, balls.ring, &entries->written, entries->radii);
        rounded = residuals_in(&balls, equations, count, parameter);
    }
    for (size_t i = 0; i < count && finding.holds == PRK_YES; i++) {
        if (num_is_zero(ring, &exact[i]))
            continue;
        Real size = real_abs(num_get_real(ring, &exact[i]));
        bool allowed =
            rounded ? num_is_zero(&balls.ring, &rounded[i])
                    : !real_is_zero(entries->tolerance) && !real_less(entries->tolerance, size);
        finding.residual = real_max(finding.residual, size);
        if (!allowed)
            finding = (Finding){PRK_NO, false, size, i};
    }
    finding.exactly = finding.exactly && !entries->approximated;
    if (ring->budget && budget_is_spent(ring->budget))
        finding = NO_FINDING;
    nums_free(ring, exact, count);
    nums_free(&balls.ring, rounded, count);
    coefficients_clear(&balls);
    return finding;
}
