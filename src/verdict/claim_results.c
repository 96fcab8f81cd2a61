#include "verdict/claim_results.h"
#include "repair/stability_claims.h"
#include "repair/volunteer.h"
#include "scheme/families.h"
#include "verdict/verdict.h"

#include <float.h>

enum { LEAST_DIGITS = 6 };

static void compare_order(ClaimResult *result, int index, int shown, bool decided)
{
    int claimed = result->claimed.values[index];
    result->found.values[result->found.count++] = shown;
    if (shown < claimed)
        result->status = decided || result->status == CLAIM_FAILS ? CLAIM_FAILS : CLAIM_UNDECIDED;
    else if (shown > claimed && result->status == CLAIM_HOLDS)
        result->status = CLAIM_EXCEEDED;
}

static void compare_search(ClaimResult *result, int index, const Order *order)
{
    compare_order(result, index, order->order, order->status == ORDER_DECIDED);
}

static void compare_list(ClaimResult *result, PartList found)
{
    result->found = found;
    bool equal =
        found.count == result->claimed.count &&
        memcmp(found.values, result->claimed.values, (size_t)found.count * sizeof(int)) == 0;
    result->status = equal ? CLAIM_HOLDS : CLAIM_FAILS;
}

static void compare_answer(ClaimResult *result, prk_answer answer)
{
    if (answer == PRK_UNKNOWN)
        result->status = CLAIM_UNDECIDED;
    else
        compare_list(result, (PartList){1, {answer}});
}

static void compare_part_orders(ClaimResult *result, const Verdict *verdict)
{
    int parts = verdict->analysis.meant.parts;
    for (int k = 0; k < parts; k++)
        compare_search(result, k, &verdict->part_orders[k]);
    if (result->claimed.count != parts)
        result->status = CLAIM_FAILS;
}

/* A solver's wrong times cost it the order unless they are shown not to, and a long trace may be
 * too large for that. */
static const Order *order_in_use(const Verdict *verdict, const Order *usual, const Order *with_c)
{
    return observation(verdict) && with_c->order < usual->order ? with_c
                                                                : lower_with_c(usual, with_c);
}

/* NULL unless the claim is about the result of one search. */
static const Order *searched_order(const Verdict *verdict, ClaimKind kind)
{
    const Order *orders[CLAIM_KINDS] = {
        [CLAIM_ORDER] = order_in_use(verdict, &verdict->analysis.order, &verdict->with_c),
        [CLAIM_ORDER_WITH_C] = &verdict->with_c,
        [CLAIM_EMBEDDED_ORDER] =
            order_in_use(verdict, &verdict->embedded, &verdict->embedded_with_c),
        [CLAIM_SEPARABLE_ORDER] = &verdict->separable,
        [CLAIM_DENSE_ORDER] = &verdict->dense,
        [CLAIM_WEAK_STAGE_ORDER] = &verdict->weak};
    return orders[kind];
}

static prk_answer found_answer(const Verdict *verdict, ClaimKind kind)
{
    const Analysis *analysis = &verdict->analysis;
    const prk_answer answers[CLAIM_KINDS] = {
        [CLAIM_EXPLICIT] = analysis->is_explicit ? PRK_YES : PRK_NO,
        [CLAIM_INTERNALLY_CONSISTENT] = analysis->consistent.holds,
        [CLAIM_CONSERVATIVE] = analysis->conservative.holds,
        [CLAIM_SYMPLECTIC] = verdict->symplectic.holds,
        [CLAIM_STIFFLY_ACCURATE] = verdict->shown.stiffly_accurate};
    return answers[kind];
}

static void compare_stability(ClaimResult *result, const Coefficients *scheme)
{
    Budget budget = {MAX_ANALYSIS_WORK};
    compare_answer(result, implicit_parts_are_stable(scheme, result->kind, &budget));
}

/* A decimal has more digits than the claim, so that the difference shows. */
static const char *ssp_text(Reach found, const PartList *claim, Pool *pool)
{
    Text text = {0};
    if (isinf(found.value))
        return "inf";
    if (found.exact && !strchr(found.exact, '('))
        return found.exact;
    claim_print_value(&text, CLAIM_SSP_COEFFICIENT, claim);
    size_t digits = FLINT_MIN(FLINT_MAX(text.length + 1, LEAST_DIGITS), DBL_DECIMAL_DIG);
    text_truncate(&text, 0);
    text_add_real(&text, real_of(found.value), (int)digits);
    return text_into_pool(&text, pool);
}

static void compare_ssp(ClaimResult *result, Analysis *analysis)
{
    Budget budget = {MAX_ANALYSIS_WORK};
    Reach found = ssp_coefficient(&analysis->meant, &budget, &analysis->pool);
    if (isnan(found.value)) {
        result->status = CLAIM_UNDECIDED;
        return;
    }
    int side = compare_with_claim(found.value, &result->claimed, &analysis->meant);
    result->status = side < 0 ? CLAIM_FAILS : side > 0 ? CLAIM_EXCEEDED : CLAIM_HOLDS;
    result->shown.found = ssp_text(found, &result->claimed, &analysis->pool);
}

static void compare(ClaimResult *result, Verdict *verdict)
{
    const Analysis *analysis = &verdict->analysis;
    const Rates *rates = &verdict->rates;
    ClaimKind kind = result->kind;
    if (!(claim_applies(kind, &analysis->meant) ||
          (kind == CLAIM_DENSE_ORDER && has_dense_samples(verdict))) ||
        (kind == CLAIM_ORDER_WITH_C && !has_times(verdict)))
        result->status = CLAIM_FAILS;
    else if ((kind == CLAIM_ORDER_WITH_C && verdict->abscissae.incomplete) ||
             (kind >= CLAIM_A_STABLE && kind <= CLAIM_SSP_COEFFICIENT &&
              loses_constants(verdict)) ||
             (kind == CLAIM_RATES && rates->origin == RATES_NOT_SOUGHT))
        result->status = CLAIM_UNDECIDED;
    else if (searched_order(verdict, kind))
        compare_search(result, 0, searched_order(verdict, kind));
    else if (kind == CLAIM_A_STABLE || kind == CLAIM_L_STABLE)
        compare_stability(result, &analysis->meant);
    else if (kind == CLAIM_SSP_COEFFICIENT)
        compare_ssp(result, &verdict->analysis);
    else if (claim_is_boolean(kind))
        compare_answer(result, found_answer(verdict, kind));
    else if (kind == CLAIM_EXACT_ORDER)
        compare_order(result, 0, analysis->order.exact_order, analysis->order.exact_decided);
    else if (kind == CLAIM_STAGE_ORDER)
        compare_order(result, 0, FLINT_MAX(analysis->stage_order, 0), analysis->stage_order >= 0);
    else if (kind == CLAIM_PART_ORDERS)
        compare_part_orders(result, verdict);
    else if (kind == CLAIM_RATES)
        compare_list(result, rates->detected.count ? rates->detected : rates->used);
    else
        compare_list(
            result,
            (PartList){1, {kind == CLAIM_PARTS ? analysis->meant.parts : analysis->meant.stages}});
}

static const char *value_text(ClaimKind kind, const PartList *value, Pool *pool)
{
    Text text = {0};
    if (value->count == 0)
        return NULL;
    claim_print_value(&text, kind, value);
    return text_into_pool(&text, pool);
}

static void publish(ClaimResult *result, Pool *pool)
{
    result->shown = (prk_claim){
        CLAIM_KEYS[result->kind], value_text(result->kind, &result->claimed, pool),
        result->shown.found ? result->shown.found : value_text(result->kind, &result->found, pool),
        result->status == CLAIM_UNDECIDED ? PRK_UNKNOWN
        : result->status == CLAIM_FAILS   ? PRK_NO
                                          : PRK_YES};
}

/* The same arrays as another family, if it has them all in the same places. */
static bool read_as(Coefficients *scheme, const Family *family)
{
    for (int kind = 0; kind < MAX_ARRAY_KINDS; kind++) {
        const ArrayKind *other = &family->kinds[kind];
        if (scheme->copies[kind]
                ? !other->name || !same(other->name, scheme->family->kinds[kind].name)
                : other->required)
            return false;
    }
    scheme->family = family;
    return !coefficients_fault(scheme).cause;
}

/* Types that share their arrays are easily taken for each other. */
static bool try_other_types(Verdict *verdict, const Claims *claims)
{
    const Analysis *analysis = &verdict->analysis;
    bool may_gain = verdict->shown.claims_hold == PRK_NO || claims->of[CLAIM_ORDER].count == 0;
    for (size_t i = 0; may_gain && family_at(i); i++) {
        Entries other = analysis->entries;
        Budget budget = {QUICK_ANALYSIS_WORK};
        if (family_at(i) == other.written.family || is_storage_form(family_at(i)) ||
            !read_as(&other.written, family_at(i)))
            continue;
        int order = find_order(&other, (OrderSearch){0}, &budget, NULL).order;
        if (order <= FLINT_MAX(analysis->order.order, verdict->other_type_order) ||
            !entries_satisfy_claims(&other, claims, &budget))
            continue;
        verdict->other_type = family_at(i);
        verdict->other_type_order = order;
    }
    return verdict->other_type != NULL;
}

static bool claims_an_order(const Verdict *verdict)
{
    return is_claimed(verdict, CLAIM_ORDER) || is_claimed(verdict, CLAIM_ORDER_WITH_C) ||
           is_claimed(verdict, CLAIM_SEPARABLE_ORDER) || is_claimed(verdict, CLAIM_EXACT_ORDER);
}

void look_for_repairs(Verdict *verdict)
{
    Analysis *analysis = &verdict->analysis;
    const Order *embedded = analysis->meant.embedded ? &verdict->embedded : NULL;
    /* No entry of a trace's tableau stands for its share of the old solution. */
    if (observation(verdict) && loses_constants(verdict))
        return;
    if (analysis->tableau->unknowns || try_other_types(verdict, &verdict->claimed))
        return;
    if (verdict->shown.claims_hold == PRK_NO) {
        verdict->repairs =
            find_repairs(analysis, &verdict->claimed, NULL, MAX_ANALYSIS_WORK / 2, &analysis->pool);
        return;
    }
    if (is_long_trace(analysis->tableau)) /* its warnings name the wrong times */
        return;
    if (verdict->abscissae.count > 0)
        verdict->repairs = repairs_from_c(analysis, embedded, &verdict->abscissae, &analysis->pool);
    bool lacks_embedding =
        embedded && !is_claimed(verdict, CLAIM_EMBEDDED_ORDER) && decided_order(embedded) == 0;
    if (verdict->repairs.count == 0 && (!claims_an_order(verdict) || lacks_embedding))
        verdict->repairs = volunteer_repairs(analysis, embedded, &analysis->pool);
}

void compare_claims(Verdict *verdict)
{
    const Claims *claims = &verdict->claimed;
    prk_answer *all_hold = &verdict->shown.claims_hold;
    *all_hold = PRK_YES;
    for (int kind = 0; kind < CLAIM_KINDS; kind++) {
        if (claims->of[kind].count == 0)
            continue;
        ClaimResult *result = &verdict->claims[verdict->claim_count++];
        *result = (ClaimResult){.kind = (ClaimKind)kind, .claimed = claims->of[kind]};
        compare(result, verdict);
        publish(result, &verdict->analysis.pool);
        if (result->status == CLAIM_FAILS)
            *all_hold = PRK_NO;
        if (result->status == CLAIM_UNDECIDED && *all_hold == PRK_YES)
            *all_hold = PRK_UNKNOWN;
    }
    if (verdict->ratios && verdict->ratios->first_failing && *all_hold == PRK_YES)
        *all_hold = PRK_NO;
}
