/* How ‖W‖∞ grows with m. The critical ν says what is possible, and norms at doubling m show it. */
#include "numeric/wnorm.h"

enum { LARGEST_M = 1 << 20, CAREFUL_M = 64, CAREFUL_BITS = 1024 };

static bool is_level(double before, double after)
{
    return fabs(after - before) <= 1e-9 * after;
}

/* Above the critical ν, rounding errors grow even if D cancels the growing mode, as for OS1. */
static prk_growth look_carefully(Upwind *upwind, prk_growth growth, int m)
{
    Pool pool = {0};
    prk_norm small = norm_in_mpfr(upwind, m, CAREFUL_BITS, &pool),
             large = norm_in_mpfr(upwind, 2 * m, CAREFUL_BITS, &pool);
    pool_clear(&pool);
    if (budget_is_spent(upwind->budget) || small.status == PRK_NORM_UNTRUSTED)
        return growth;
    if (large.status == PRK_NORM_OVERFLOW || large.norm > 100 * small.norm)
        growth.kind = PRK_GROWTH_EXPONENTIAL;
    else if (fabs(large.norm - small.norm) <= 1e-15 * large.norm)
        growth = (prk_growth){growth.nu, PRK_GROWTH_BOUNDED, large.norm};
    return growth;
}

prk_growth classify_growth(Upwind *upwind, double nu, double critical_nu, bool theorem_applies)
{
    prk_growth growth = {nu, PRK_GROWTH_UNDECIDED, NAN};
    bool damps = nu<critical_nu *(1 - 1e-14), amplifies = nu> critical_nu * (1 + 1e-14);
    bool must_level = damps && theorem_applies;
    double norms[3] = {NAN, NAN, NAN};
    /* Every region must be several bands wide, or the norm may only seem to have settled. */
    double smallest = ldexp(upwind->band + 1, upwind->scheme->parts + 2);
    int first = CAREFUL_M;
    while (first < smallest && first <= LARGEST_M)
        first *= 2;
    for (int m = first; m <= LARGEST_M; m *= 2) {
        prk_norm point = norm_in_doubles(upwind, m);
        if (point.status == PRK_NORM_SINGULAR)
            return growth;
        if (budget_is_spent(upwind->budget))
            break;
        if (point.status != PRK_NORM_FOUND && amplifies)
            return look_carefully(upwind, growth, first);
        if (point.status != PRK_NORM_FOUND)
            break;
        memmove(norms, norms + 1, 2 * sizeof *norms);
        norms[2] = point.norm;
        if (amplifies && norms[2] > 100 * norms[1])
            return (prk_growth){nu, PRK_GROWTH_EXPONENTIAL, NAN};
        if (!amplifies && is_level(norms[1], norms[2]))
            return (prk_growth){nu, PRK_GROWTH_BOUNDED, norms[2]};
        if (!amplifies && !must_level && !isnan(critical_nu) && norms[2] > 1.5 * norms[1] &&
            fabs((norms[2] - norms[1]) / (norms[1] - norms[0]) - 2) < 0.01)
            return (prk_growth){nu, PRK_GROWTH_LINEAR, NAN};
    }
    if (must_level)
        growth.kind = PRK_GROWTH_BOUNDED;
    return growth;
}
