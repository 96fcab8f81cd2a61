#include "repair/stability_claims.h"
#include "stability/intervals.h"
#include "stability/recurrence.h"
#include "stability/threshold.h"
#include "structure/analysis.h"

#include <float.h>

/* Both sides of a comparison have been rounded to doubles. */
#define DOUBLE_SLACK (8 * DBL_EPSILON)
/* Balls give the most that rounding allows, and a multiple root moves much further than they do. */
#define BALL_EXCESS 0.01
/* The radius of a decimal with so many digits that it was surely rounded. */
#define FINE_RADIUS real_of(1e-6L)

static bool part_is_implicit(const Coefficients *scheme, int part)
{
    for (int i = 0; i < scheme->stages; i++)
        if (!nums_are_zero(&scheme->ring, row_of(scheme, part, i) + i,
                           (size_t)(scheme->stages - i)))
            return true;
    return false;
}

static prk_answer part_is_stable(const Coefficients *scheme, int part, ClaimKind kind,
                                 Budget *budget)
{
    Pool pool = {0};
    PartFunction function;
    prk_answer answer = PRK_UNKNOWN;
    if (part_function_init(&function, scheme, part, budget)) {
        Intervals intervals = find_intervals(&function, budget, &pool);
        answer = kind == CLAIM_A_STABLE ? intervals.a_stable : intervals.l_stable;
    }
    part_function_clear(&function);
    pool_clear(&pool);
    return answer;
}

static prk_answer tableau_is_stable(const Coefficients *scheme, ClaimKind kind, Budget *budget)
{
    prk_answer all = PRK_YES;
    bool is_implicit = false;
    for (int k = 0; k < scheme->parts && all != PRK_NO; k++) {
        if (!part_is_implicit(scheme, k))
            continue;
        is_implicit = true;
        prk_answer answer = part_is_stable(scheme, k, kind, budget);
        all = answer == PRK_YES ? all : answer;
    }
    return is_implicit ? all : PRK_NO;
}

static prk_answer slow_method_is_stable(const Coefficients *scheme, ClaimKind kind, Budget *budget)
{
    Pool pool = {0};
    Recurrence recurrence;
    Coefficients slow = {0};
    recurrence_init(&recurrence, scheme, &pool);
    prk_answer answer = slow_method(&slow, &recurrence, budget)
                            ? tableau_is_stable(&slow, kind, budget)
                            : PRK_UNKNOWN;
    coefficients_clear(&slow);
    recurrence_clear(&recurrence);
    pool_clear(&pool);
    return answer;
}

prk_answer implicit_parts_are_stable(const Coefficients *scheme, ClaimKind kind, Budget *budget)
{
    if (ring_is(&scheme->ring, RING_FUNCTION))
        return coefficients_are_explicit(scheme) ? PRK_NO : PRK_UNKNOWN;
    return (is_infinitesimal(scheme) ? slow_method_is_stable : tableau_is_stable)(scheme, kind,
                                                                                  budget);
}

Reach ssp_coefficient(const Coefficients *scheme, Budget *budget, Pool *pool)
{
    if (ring_is(&scheme->ring, RING_FUNCTION))
        return UNKNOWN_REACH;
    return monotonicity_threshold(scheme, &(PartList){1, {1}}, false, budget, pool);
}

int compare_with_claim(double coefficient, const PartList *claim, const Coefficients *scheme)
{
    ClaimedReal claimed = claimed_real(claim);
    double excess = ring_is(&scheme->ring, RING_BALL) ? BALL_EXCESS : DOUBLE_SLACK;
    if (coefficient < claimed.value * (1 - DOUBLE_SLACK) - claimed.slack)
        return -1;
    return coefficient > claimed.value * (1 + excess) + claimed.slack;
}

static bool hold_for(const Coefficients *scheme, const Claims *claims, Budget *budget)
{
    for (int kind = CLAIM_A_STABLE; kind <= CLAIM_L_STABLE; kind++)
        if (claims->of[kind].count > 0 &&
            (int)implicit_parts_are_stable(scheme, (ClaimKind)kind, budget) !=
                claims->of[kind].values[0])
            return false;
    const PartList *claim = &claims->of[CLAIM_SSP_COEFFICIENT];
    if (claim->count == 0)
        return true;
    Pool pool = {0};
    double coefficient = ssp_coefficient(scheme, budget, &pool).value;
    pool_clear(&pool);
    return !isnan(coefficient) && compare_with_claim(coefficient, claim, scheme) >= 0;
}

static bool has_fine_radius(const Entries *entries)
{
    for (size_t i = 0; entries->radii && i < entry_count(&entries->written); i++)
        if (!real_is_zero(entries->radii[i]) && real_less(entries->radii[i], FINE_RADIUS))
            return true;
    return false;
}

/* As in an analysis, short decimals are meant as written if their order holds exactly. */
static bool seem_rounded(const Entries *entries, Budget *budget)
{
    if (entries_are_strict(entries) || ring_is(&entries->written.ring, RING_FUNCTION))
        return false;
    if (entries->approximated || has_fine_radius(entries))
        return true;
    Order order = find_order(entries, LOW_ORDERS, budget, NULL);
    return !order_is_exact(&order);
}

bool stability_claims_hold(const Entries *entries, const Claims *claims, Budget *budget)
{
    if (!seem_rounded(entries, budget))
        return hold_for(&entries->written, claims, budget);
    Coefficients balls;
    make_balls(&balls, entries);
    bool hold = hold_for(&balls, claims, budget);
    coefficients_clear(&balls);
    return hold;
}
