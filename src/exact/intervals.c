#include "exact/intervals.h"

/* p(-x)² on the real axis, or |p(ix)|² on the imaginary one. */
static Upoly squared_size(const Upoly *p, bool imaginary)
{
    Upoly mirrored = upoly_scaled(p, -1, 1);
    Upoly square = upoly_product(&mirrored, imaginary ? p : &mirrored);
    for (int i = 2; imaginary && i <= square.degree; i += 4)
        num_scale(&p->ring, &square.terms[i], &square.terms[i], -1, 1);
    upoly_clear(&mirrored);
    return square;
}

static Reach stable_reach(const Ratio *ratio, bool imaginary, Budget *budget, Pool *pool)
{
    Upoly top = squared_size(&ratio->numerator, imaginary),
          bottom = squared_size(&ratio->denominator, imaginary);
    Upoly margin = upoly_difference(&bottom, &top);
    Reach reach = nonnegative_reach(&margin, NULL, budget, pool);
    upoly_clear(&top);
    upoly_clear(&bottom);
    upoly_clear(&margin);
    return reach;
}

/* By the maximum principle, R is A-stable if it is bounded by 1 on the imaginary axis and has no
 * pole to the left of it. */
Intervals find_intervals(const Ratio *ratio, Budget *budget, Pool *pool)
{
    Intervals found = {stable_reach(ratio, false, budget, pool),
                       stable_reach(ratio, true, budget, pool), PRK_UNKNOWN, PRK_UNKNOWN};
    if (isfinite(found.real.value) || isfinite(found.imaginary.value)) {
        found.a_stable = PRK_NO;
    } else if (isinf(found.imaginary.value)) {
        Upoly mirrored = upoly_scaled(&ratio->denominator, -1, 1);
        found.a_stable = is_hurwitz(&mirrored);
        /* In balls, a factor that P shares may have passed for a pole. */
        if (found.a_stable == PRK_NO && ring_is(&mirrored.ring, RING_BALL))
            found.a_stable = PRK_UNKNOWN;
        upoly_clear(&mirrored);
    }
    found.l_stable = ratio->numerator.degree < ratio->denominator.degree ? found.a_stable : PRK_NO;
    return found;
}
