#include "exact/meets.h"

size_t list_order_claims(OrderClaim *list, const Claims *claims, const Coefficients *scheme)
{
    const PartList *of = claims->of;
    size_t count = 0;
    if (is_claimed_true(claims, CLAIM_ORDER))
        list[count++] = (OrderClaim){{0}, of[CLAIM_ORDER].values[0]};
    if (is_claimed_true(claims, CLAIM_EXACT_ORDER))
        list[count++] = (OrderClaim){{0}, of[CLAIM_EXACT_ORDER].values[0]};
    if (is_claimed_true(claims, CLAIM_EMBEDDED_ORDER) && scheme->embedded)
        list[count++] = (OrderClaim){{.embedded = true}, of[CLAIM_EMBEDDED_ORDER].values[0]};
    if (is_claimed_true(claims, CLAIM_SEPARABLE_ORDER) && scheme->parts == 2)
        list[count++] = (OrderClaim){{.separable = true}, of[CLAIM_SEPARABLE_ORDER].values[0]};
    for (int k = 0; k < FLINT_MIN(scheme->parts, of[CLAIM_PART_ORDERS].count); k++)
        if (of[CLAIM_PART_ORDERS].values[k] > 0)
            list[count++] =
                (OrderClaim){{.one_part = true, .part = k}, of[CLAIM_PART_ORDERS].values[k]};
    return count;
}

static bool meets_orders(const Subject *subject, const Claims *claims, Budget *budget)
{
    OrderClaim list[MAX_ORDER_CLAIMS];
    size_t count = list_order_claims(list, claims, &subject->written);
    const PartList *exact = &claims->of[CLAIM_EXACT_ORDER];
    bool met = true;
    for (size_t i = 0; met && i < count; i++) {
        Question question = list[i].question;
        Order order = find_order(
            subject, (OrderSearch){.question = question, .enough = list[i].order}, budget, NULL);
        bool is_whole_scheme = !question.embedded && !question.separable && !question.one_part;
        met = order.order >= list[i].order &&
              (!is_whole_scheme || exact->count == 0 ||
               order.exact_order >= FLINT_MIN(list[i].order, exact->values[0]));
    }
    return met;
}

static prk_answer answer_to(const Subject *subject, ClaimKind kind)
{
    if (kind == CLAIM_EXPLICIT)
        return coefficients_are_explicit(&subject->written) ? PRK_YES : PRK_NO;
    if (kind == CLAIM_INTERNALLY_CONSISTENT)
        return judge_stages(subject, stage_defects, 0).holds;
    if (kind == CLAIM_CONSERVATIVE)
        return judge_stages(subject, weight_differences, 0).holds;
    if (kind == CLAIM_SYMPLECTIC)
        return judge_symplectic(subject, false).holds;
    return judge_stages(subject, last_row_defects, -1).holds;
}

bool subject_meets(const Subject *subject, const Claims *claims, Budget *budget)
{
    for (int kind = CLAIM_EXPLICIT; kind < CLAIM_KINDS; kind++)
        if (claims->of[kind].count > 0 &&
            (int)answer_to(subject, (ClaimKind)kind) != claims->of[kind].values[0])
            return false;
    Finding finding;
    int stage_order = is_claimed_true(claims, CLAIM_STAGE_ORDER)
                          ? FLINT_MIN(claims->of[CLAIM_STAGE_ORDER].values[0], MAX_ORDER)
                          : 0;
    return find_stage_order(subject, stage_order, &finding) == stage_order &&
           meets_orders(subject, claims, budget);
}
