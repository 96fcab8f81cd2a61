#include "numeric/growth.h"
#include "numeric/norm_double.h"
#include "numeric/norm_ring.h"

enum { SMALLEST_M = 64, LARGEST_M = 1 << 20, CAREFUL_BITS = 1024 };

/* No low power of m grows this much when m doubles. */
#define STEEP 100

static bool is_level(double before, double after)
{
    return fabs(after - before) <= 1e-9 * after;
}

/* Above the critical ν, rounding errors can grow faster than W itself. */
static prk_growth look_carefully(Upwind *upwind, prk_growth growth, bool wide_enough)
{
    Pool pool = {0};
    prk_norm small = norm_in_mpfr(upwind, SMALLEST_M, CAREFUL_BITS, &pool),
             large = norm_in_mpfr(upwind, 2 * SMALLEST_M, CAREFUL_BITS, &pool);
    pool_clear(&pool);
    if (budget_is_spent(upwind->budget) || small.status == PRK_NORM_UNTRUSTED)
        return growth;
    if (large.status == PRK_NORM_OVERFLOW || large.norm > STEEP * small.norm)
        growth.kind = PRK_GROWTH_EXPONENTIAL;
    else if (wide_enough && fabs(large.norm - small.norm) <= 1e-15 * large.norm)
        growth = (prk_growth){growth.nu, PRK_GROWTH_BOUNDED, large.norm, false};
    return growth;
}

static bool rises_evenly(const double *norms)
{
    return fabs((norms[2] - norms[1]) / (norms[1] - norms[0]) - 2) < 0.01;
}

/* Rounded entries add a little to the norm for each cell, about as much as their radius. */
static bool rises_by_rounding(const double *norms, int m, double radius)
{
    return rises_evenly(norms) && fabs(norms[2] - norms[1]) <= radius * m;
}

prk_growth classify_growth(Upwind *upwind, double nu, double critical_nu, bool theorem_applies,
                           bool proved)
{
    prk_growth growth = {nu, PRK_GROWTH_UNDECIDED, NAN, proved};
    double radius = upwind->radius;
    /* Rounding moves a double root, and so the critical ν, by the square root of the radius. */
    double margin = 1e-14 + sqrt(radius);
    bool amplifies = !proved && nu > critical_nu * (1 + margin),
         must_level = proved || (theorem_applies && nu < critical_nu * (1 - margin));
    bool may_be_linear = !must_level && !isnan(critical_nu);
    double norms[3] = {NAN, NAN, NAN};
    /* Every region must be several bands wide, or the norm may only seem to have settled. */
    double wide = ldexp(upwind->band + 1, upwind->scheme->parts + 1);
    for (int m = SMALLEST_M; m <= LARGEST_M; m *= 2) {
        /* Rounding errors matter only where the recurrence can amplify them. */
        prk_norm point = norm_in_doubles(upwind, m, !(nu <= critical_nu));
        if (budget_is_spent(upwind->budget))
            break;
        if (point.status == PRK_NORM_SINGULAR)
            return growth;
        if (point.status != PRK_NORM_FOUND && amplifies)
            return look_carefully(upwind, growth, SMALLEST_M >= wide);
        if (point.status != PRK_NORM_FOUND)
            break;
        memmove(norms, norms + 1, 2 * sizeof *norms);
        norms[2] = point.norm;
        if (amplifies && norms[2] > STEEP * norms[1])
            return (prk_growth){nu, PRK_GROWTH_EXPONENTIAL, NAN, false};
        if (amplifies || m < 2 * wide)
            continue;
        if (is_level(norms[1], norms[2]))
            return (prk_growth){nu, PRK_GROWTH_BOUNDED, norms[2], proved};
        if (rises_by_rounding(norms, m, radius))
            return (prk_growth){nu, PRK_GROWTH_BOUNDED, 2 * norms[1] - norms[2], proved};
        if (may_be_linear && norms[2] > 1.5 * norms[1] && rises_evenly(norms))
            return (prk_growth){nu, PRK_GROWTH_LINEAR, NAN, false};
    }
    if (must_level)
        growth.kind = PRK_GROWTH_BOUNDED;
    return growth;
}
