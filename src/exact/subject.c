#include "exact/subject.h"

Subject subject_of(const prk_tableau *tableau, const prk_options *options)
{
    Subject subject = {.written = tableau->written,
                       .radii = tableau->radii,
                       .approximated = tableau->approximated};
    subject.has_decimals = tableau->precision.digits > 0 || tableau->approximated;
    subject.near_miss = tableau->precision.short_digits >= 2 ? 1e-2L : 1e-5L;
    subject.precision = tableau_ball_precision(tableau);
    subject.max_order = whole_or(options->max_order, MAX_ORDER);
    if (options->tolerance.count > 0 && !tableau->unknowns) {
        Ring rationals = ring_rational();
        Num tolerance = {.rational = options->tolerance.values[0]};
        subject.tolerance = num_get_long_double(&rationals, &tolerance);
        if (tableau->approximated)
            subject.tolerance = fmaxl(subject.tolerance, APPROXIMATION_TOLERANCE);
        if (subject.tolerance > 0)
            subject.precision =
                FLINT_MAX(subject.precision, 2 * FLINT_BITS - ilogbl(subject.tolerance));
        subject.radii = NULL;
    }
    return subject;
}

static Num *residuals_in(const Coefficients *scheme, Equations *equations, size_t count,
                         int parameter)
{
    Num *residuals = nums_new(&scheme->ring, count);
    equations(scheme, residuals, parameter);
    return residuals;
}

Finding subject_judge(const Subject *subject, Equations *equations, size_t count, int parameter)
{
    const Ring *ring = &subject->written.ring;
    Num *exact = residuals_in(&subject->written, equations, count, parameter), *rounded = NULL;
    Finding finding = {PRK_YES, nums_are_zero(ring, exact, count), 0, 0};
    Coefficients balls = {.ring = ring_ball(subject->precision)};
    if (!finding.exactly && subject->radii) {
        coefficients_convert(&balls, balls.ring, &subject->written, subject->radii);
        rounded = residuals_in(&balls, equations, count, parameter);
    }
    for (size_t i = 0; i < count && finding.holds == PRK_YES; i++) {
        if (num_is_zero(ring, &exact[i]))
            continue;
        long double size = fabsl(num_get_long_double(ring, &exact[i]));
        bool allowed = rounded ? num_is_zero(&balls.ring, &rounded[i])
                               : subject->tolerance > 0 && size <= subject->tolerance;
        finding.residual = fmaxl(finding.residual, size);
        if (!allowed)
            finding = (Finding){PRK_NO, false, size, i};
    }
    finding.exactly = finding.exactly && !subject->approximated;
    if (ring->budget && budget_is_spent(ring->budget))
        finding = NO_FINDING;
    nums_free(ring, exact, count);
    nums_free(&balls.ring, rounded, count);
    coefficients_clear(&balls);
    return finding;
}
