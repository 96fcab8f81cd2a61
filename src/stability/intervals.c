#include "stability/intervals.h"

#include "stability/overshoot.h"

/* If the balls show no interval but the centres a longer one than this, the balls may have lost the
 * term that decides. */
#define LONGEST_DUST 0.25
/* A term below this share of its likely size may be only rounding. */
#define DUST 0.02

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

/* |Q|² − |P|² */
static Upoly margin_of(const Ratio *ratio, bool imaginary)
{
    Upoly top = squared_size(&ratio->numerator, imaginary),
          bottom = squared_size(&ratio->denominator, imaginary);
    Upoly margin = upoly_difference(&bottom, &top);
    upoly_clear(&top);
    upoly_clear(&bottom);
    return margin;
}

/* The interval of the entries as written, past the overshoots that their rounding explains. The
 * margin's first terms cancel by the order conditions, and the balls show which these are. */
static Reach rounded_reach(const Axis *axis, const Upoly *margin)
{
    Upoly centre = margin_of(axis->centre, axis->imaginary);
    bool starts_stable = lowest_sign(margin) > 0;
    for (int i = 0;
         starts_stable && i < centre.degree && num_is_zero(&margin->ring, &margin->terms[i]); i++)
        nums_zero(&centre.ring, &centre.terms[i], 1);
    double end = reach_past_dips(&centre, only_rounding_overshoots, axis, axis->budget);
    upoly_clear(&centre);
    if (lowest_sign(margin) < 0)
        return end <= LONGEST_DUST ? (Reach){0, "0"} : UNKNOWN_REACH;
    return budget_is_spent(axis->budget) ? UNKNOWN_REACH : (Reach){end, NULL};
}

static Reach stable_reach(const PartFunction *function, bool imaginary, Budget *budget, Pool *pool)
{
    const Ratio *ratio = &function->ratio;
    Upoly margin = margin_of(ratio, imaginary);
    Axis axis = {function->scheme,
                 function->part,
                 &function->centre,
                 imaginary,
                 ratio->numerator.degree <= ratio->denominator.degree,
                 budget};
    Reach reach = ring_is(&margin.ring, RING_BALL) ? rounded_reach(&axis, &margin)
                                                   : nonnegative_reach(&margin, NULL, budget, pool);
    upoly_clear(&margin);
    return reach;
}

/* Whether the balls took a term for zero that is nearly as large as those before it suggest. */
static bool lost_a_term(const Upoly *balls, const Upoly *centre)
{
    int last = balls->degree;
    if (last < 1 || last >= centre->degree)
        return false;
    Real terms[3];
    for (int i = 0; i < 3; i++)
        terms[i] = real_abs(num_get_real(&centre->ring, &centre->terms[last - 1 + i]));
    return real_less(real_times(real_mul(terms[1], terms[1]), DUST), real_mul(terms[0], terms[2]));
}

/* By the maximum principle, R is A-stable if it is bounded by 1 on the imaginary axis and has no
 * pole to the left of it. */
Intervals find_intervals(const PartFunction *function, Budget *budget, Pool *pool)
{
    const Ratio *ratio = &function->ratio;
    Intervals found = {stable_reach(function, false, budget, pool),
                       stable_reach(function, true, budget, pool), PRK_UNKNOWN, PRK_UNKNOWN};
    if (isfinite(found.real.value) || isfinite(found.imaginary.value)) {
        found.a_stable = PRK_NO;
    } else if (ring_is(&ratio->numerator.ring, RING_BALL) &&
               (lost_a_term(&ratio->numerator, &function->centre.numerator) ||
                lost_a_term(&ratio->denominator, &function->centre.denominator))) {
        return found;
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

bool part_function_init(PartFunction *function, const Coefficients *scheme, int part,
                        Budget *budget)
{
    *function = (PartFunction){.scheme = scheme, .part = part};
    bool found = part_ratio(&function->ratio, scheme, part, budget);
    if (!found || !ring_is(&scheme->ring, RING_BALL))
        return found;
    Coefficients centres;
    coefficients_centres(&centres, scheme);
    found = part_ratio(&function->centre, &centres, part, budget);
    coefficients_clear(&centres);
    return found;
}

void part_function_clear(PartFunction *function)
{
    ratio_clear(&function->ratio);
    ratio_clear(&function->centre);
}
