#include "repair/requirements.h"
#include "order/dense_order.h"
#include "repair/stability_claims.h"
#include "scheme/infinitesimal.h"
#include "scheme/runge_kutta.h"
#include "structure/weak_stage_order.h"

bool claim_applies(ClaimKind kind, const Coefficients *scheme)
{
    switch (kind) {
    case CLAIM_EMBEDDED_ORDER:
        return scheme->embedded;
    case CLAIM_SEPARABLE_ORDER:
        return has_separable_order(scheme);
    case CLAIM_SYMPLECTIC:
        return is_runge_kutta(scheme) && scheme->parts <= 2;
    case CLAIM_DENSE_ORDER:
        return is_runge_kutta(scheme) && scheme->copies[KIND_DENSE] > 0;
    case CLAIM_STAGE_ORDER:
    case CLAIM_WEAK_STAGE_ORDER:
    case CLAIM_RATES:
    case CLAIM_CONSERVATIVE:
    case CLAIM_STIFFLY_ACCURATE:
        return is_runge_kutta(scheme);
    case CLAIM_A_STABLE:
    case CLAIM_L_STABLE:
        return is_runge_kutta(scheme) || is_infinitesimal(scheme);
    case CLAIM_SSP_COEFFICIENT:
        return is_runge_kutta(scheme) && scheme->parts == 1;
    default:
        return true;
    }
}

size_t list_order_claims(OrderClaim *list, const Claims *claims, const Coefficients *scheme)
{
    const PartList *of = claims->of;
    size_t count = 0;
    if (is_claimed_true(claims, CLAIM_ORDER))
        list[count++] = (OrderClaim){{0}, of[CLAIM_ORDER].values[0]};
    if (is_claimed_true(claims, CLAIM_ORDER_WITH_C))
        list[count++] = (OrderClaim){{0}, of[CLAIM_ORDER_WITH_C].values[0]};
    if (is_claimed_true(claims, CLAIM_EXACT_ORDER))
        list[count++] = (OrderClaim){{0}, of[CLAIM_EXACT_ORDER].values[0]};
    if (is_claimed_true(claims, CLAIM_EMBEDDED_ORDER) && scheme->embedded)
        list[count++] = (OrderClaim){{.embedded = true}, of[CLAIM_EMBEDDED_ORDER].values[0]};
    if (is_claimed_true(claims, CLAIM_SEPARABLE_ORDER) && has_separable_order(scheme))
        list[count++] = (OrderClaim){{.separable = true}, of[CLAIM_SEPARABLE_ORDER].values[0]};
    for (int k = 0; k < FLINT_MIN(scheme->parts, of[CLAIM_PART_ORDERS].count); k++)
        if (of[CLAIM_PART_ORDERS].values[k] > 0)
            list[count++] =
                (OrderClaim){{.one_part = true, .part = k}, of[CLAIM_PART_ORDERS].values[k]};
    return count;
}

static bool satisfies_orders(const Entries *entries, const Claims *claims, Budget *budget)
{
    OrderClaim list[MAX_ORDER_CLAIMS];
    size_t count = list_order_claims(list, claims, &entries->written);
    const PartList *exact = &claims->of[CLAIM_EXACT_ORDER];
    bool met = true;
    for (size_t i = 0; met && i < count; i++) {
        Question question = list[i].question;
        Order order = find_order(
            entries, (OrderSearch){.question = question, .enough = list[i].order}, budget, NULL);
        bool is_whole_scheme = !question.embedded && !question.separable && !question.one_part;
        met = order.order >= list[i].order &&
              (!is_whole_scheme || exact->count == 0 ||
               order.exact_order >= FLINT_MIN(list[i].order, exact->values[0]));
    }
    return met;
}

static bool satisfies_other_orders(const Entries *entries, const Claims *claims, Budget *budget)
{
    if (is_claimed_true(claims, CLAIM_DENSE_ORDER) &&
        claim_applies(CLAIM_DENSE_ORDER, &entries->written) &&
        find_dense_order(entries, budget, NULL).order < claims->of[CLAIM_DENSE_ORDER].values[0])
        return false;
    return !is_claimed_true(claims, CLAIM_WEAK_STAGE_ORDER) ||
           least_weak_stage_order(entries, NULL, budget).order >=
               claims->of[CLAIM_WEAK_STAGE_ORDER].values[0];
}

static prk_answer answer_to(const Entries *entries, ClaimKind kind)
{
    if (kind == CLAIM_EXPLICIT)
        return coefficients_are_explicit(&entries->written) ? PRK_YES : PRK_NO;
    if (kind == CLAIM_INTERNALLY_CONSISTENT)
        return decide_consistency(entries).holds;
    if (kind == CLAIM_CONSERVATIVE)
        return decide_stage_equations(entries, weight_differences, 0).holds;
    if (kind == CLAIM_SYMPLECTIC)
        return decide_symplectic(entries, false).holds;
    return decide_stage_equations(entries, last_row_defects, -1).holds;
}

static bool satisfies_stability(const Entries *entries, const Claims *claims, Budget *budget)
{
    bool is_claimed = false;
    for (int kind = CLAIM_A_STABLE; kind <= CLAIM_SSP_COEFFICIENT; kind++) {
        if (claims->of[kind].count > 0 && !claim_applies((ClaimKind)kind, &entries->written))
            return false;
        is_claimed |= claims->of[kind].count > 0;
    }
    return !is_claimed || stability_claims_hold(entries, claims, budget);
}

bool entries_satisfy_claims(const Entries *entries, const Claims *claims, Budget *budget)
{
    if (coefficients_fault(&entries->written).cause || entries->loses_constants[OUTPUT_RESULT])
        return false;
    for (int kind = 0; kind < CLAIM_KINDS; kind++)
        if (claims->of[kind].count > 0 && !is_runge_kutta(&entries->written) &&
            !claim_applies((ClaimKind)kind, &entries->written))
            return false;
    for (int kind = CLAIM_EXPLICIT; kind <= CLAIM_STIFFLY_ACCURATE; kind++)
        if (claims->of[kind].count > 0 &&
            (int)answer_to(entries, (ClaimKind)kind) != claims->of[kind].values[0])
            return false;
    Finding finding;
    int stage_order = is_claimed_true(claims, CLAIM_STAGE_ORDER)
                          ? FLINT_MIN(claims->of[CLAIM_STAGE_ORDER].values[0], MAX_ORDER)
                          : 0;
    return find_stage_order(entries, stage_order, &finding) == stage_order &&
           satisfies_orders(entries, claims, budget) &&
           satisfies_other_orders(entries, claims, budget) &&
           satisfies_stability(entries, claims, budget);
}
