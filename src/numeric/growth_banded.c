#include "numeric/growth_banded.h"

enum { FIRST_M = 80, LAST_M = 640 };

/* No low power of m grows this much when m doubles. */
#define STEEP 100
/* The relative change at which a norm has settled, and by which even rises may differ. */
#define SETTLED 1e-7
#define UNEVEN 0.05

prk_growth observe_growth(const Banded *banded, double nu, Budget *budget)
{
    prk_growth growth = {nu, PRK_GROWTH_UNDECIDED, NAN, false};
    double older = NAN, old = NAN;
    /* Every region must be wider than the band, or the norm may only seem to have settled. */
    double wide = ldexp(banded_reach(banded) + 1, banded->rows.parts);
    prk_norm point;
    for (int m = FIRST_M; m <= LAST_M && banded_norm(&point, banded, m, nu, budget); m *= 2) {
        if (point.status == PRK_NORM_OVERFLOW || point.norm > STEEP * old)
            return (prk_growth){nu, PRK_GROWTH_EXPONENTIAL, NAN, false};
        if (point.status != PRK_NORM_FOUND)
            break;
        if (m >= wide && fabs(point.norm - old) <= SETTLED * old)
            return (prk_growth){nu, PRK_GROWTH_BOUNDED, point.norm, false};
        if (m == LAST_M && point.norm > 1.5 * old &&
            fabs((point.norm - old) / (old - older) / 2 - 1) < UNEVEN)
            growth.kind = PRK_GROWTH_LINEAR;
        older = old;
        old = point.norm;
    }
    return growth;
}
