#include "scheme/entries.h"

#include <float.h>

/* With this many digits elsewhere, a decimal like 0.275 is exact, and explains no miss. */
enum { MANY_DIGITS = 9 };

/* Over the small steps of a long trace, errors of this order are below rounding, and the search
 * would not end.
 */
enum { LONG_TRACE_ORDER = 6 };

/* The computation behind a table may have lost two thirds of its digits, or have been done in
 * doubles. */
static Real near_miss_limit(const Precision *precision)
{
    slong digits = precision->digits > 0 ? precision->digits : precision->longest_fraction;
    if (precision->short_digits >= 2 && digits < MANY_DIGITS)
        return real_of(1e-2L);
    Real limit = real_exp(-log(10) * (double)digits / 3);
    return real_min(real_max(limit, NARROWEST_NEAR_MISS), real_of(1e-5L));
}

bool leak_is_fault(const Entries *entries, const Leak *leak)
{
    return real_less(entries->radii ? leak->allowed : entries->tolerance, leak->size);
}

void entries_set_leaks(Entries *entries, const Leak *leaks, size_t count)
{
    memset(entries->drifts, 0, sizeof entries->drifts);
    memset(entries->loses_constants, 0, sizeof entries->loses_constants);
    for (size_t i = 0; i < count * OUTPUTS; i++) {
        const Leak *leak = &leaks[i / OUTPUTS];
        size_t output = i % OUTPUTS;
        if (!(leak->outputs & 1U << output))
            continue;
        if (real_less(entries->drifts[output], leak->size)) {
            entries->drifts[output] = leak->size;
            entries->drift_allowances[output] = entries->radii ? leak->allowed : entries->tolerance;
        }
        entries->loses_constants[output] |= leak_is_fault(entries, leak);
    }
}

Entries entries_of(const prk_tableau *tableau, const prk_options *options)
{
    Entries entries = {.written = tableau->written,
                       .radii = tableau->radii,
                       .approximated = tableau->approximated};
    entries.has_decimals = tableau->precision.digits > 0 || tableau->approximated;
    entries.near_miss = near_miss_limit(&tableau->precision);
    if (tableau->draft->observed)
        entries.resolution = real_of(tableau->draft->observed->epsilon / 2);
    if (tableau->unknowns) /* no tolerance would accept it */
        entries.near_miss = (Real){0};
    entries.precision = tableau_ball_precision(tableau);
    entries.threads = whole_or(options->threads, 0);
    entries.max_order = whole_or(options->max_order, MAX_ORDER);
    if (is_long_trace(tableau))
        entries.max_order = whole_or(options->max_order, LONG_TRACE_ORDER);
    if (options->tolerance.count > 0 && !tableau->unknowns) {
        Ring rationals = ring_rational();
        Num tolerance = {.rational = options->tolerance.values[0]};
        entries.tolerance = num_get_real(&rationals, &tolerance);
        if (tableau->approximated)
            entries.tolerance =
                real_max(entries.tolerance, real_max(entries.resolution, APPROXIMATION_TOLERANCE));
        if (!real_is_zero(entries.tolerance))
            entries.precision =
                FLINT_MAX(entries.precision, 2 * FLINT_BITS - real_log2(entries.tolerance));
        entries.radii = NULL;
    }
    entries_set_leaks(&entries, tableau->leaks, tableau->leak_count);
    return entries;
}

Entries entries_as_doubles(const Entries *entries, Pool *pool)
{
    Entries doubles = *entries;
    doubles.balls = NULL;
    const Coefficients *written = &entries->written;
    if (!real_is_zero(entries->tolerance)) {
        doubles.tolerance = real_max(entries->tolerance, real_of(DBL_EPSILON / 2));
        return doubles;
    }
    Real *radii = NULL;
    for (size_t i = 0, count = 0; i < entry_count(written); i++) {
        Real size = real_abs(num_get_real(&written->ring, &written->values[i]));
        *POOL_PUSH(pool, radii, count) = real_max(real_ldexp(size, -DBL_MANT_DIG),
                                                  entries->radii ? entries->radii[i] : (Real){0});
    }
    doubles.radii = radii;
    return doubles;
}

static Num *residuals_in(const Coefficients *scheme, Equations *equations, size_t count,
                         int parameter)
{
    Num *residuals = nums_new(&scheme->ring, count);
    equations(scheme, residuals, parameter);
    return residuals;
}

/* Observed numbers hold nothing exactly, so the centres of the balls serve for the residuals. */
static Finding decide_in_balls(const Entries *entries, Equations *equations, size_t count,
                               int parameter)
{
    const Ring *ring = &entries->balls->ring;
    Num *residuals = residuals_in(entries->balls, equations, count, parameter);
    Finding finding = {.holds = PRK_YES, .residual = entries->resolution};
    for (size_t i = 0; i < count && finding.holds == PRK_YES; i++) {
        Real size = real_abs(num_get_real(ring, &residuals[i]));
        finding.residual = real_max(finding.residual, size);
        if (!num_is_zero(ring, &residuals[i]))
            finding = (Finding){PRK_NO, false, size, i};
    }
    nums_free(ring, residuals, count);
    return finding;
}

Finding decide_equations(const Entries *entries, Equations *equations, size_t count, int parameter)
{
    if (entries->balls && entries->balls_of == entries->written.values &&
        entries->balls->parts == entries->written.parts)
        return decide_in_balls(entries, equations, count, parameter);
    const Ring *ring = &entries->written.ring;
    Num *exact = residuals_in(&entries->written, equations, count, parameter), *rounded = NULL;
    Finding finding = {.holds = PRK_YES,
                       .exactly = nums_are_zero(ring, exact, count),
                       .residual = entries->resolution};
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
