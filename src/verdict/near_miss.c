/* A tolerance is suggested only after the whole check has passed with it. */
#include "verdict/near_miss.h"

typedef struct {
    const prk_tableau *tableau;
    prk_options *options;
    ClaimsTest *claims_hold;
    Pool *pool;
} Trial;

/* The tolerances of one digit, numbered: rung 9 e + d - 1 is d × 10^e. This is the least above x.
 */
static long rung_above(Real x)
{
    long exponent = (long)floor((double)real_log2(x) * log10(2)) - 1;
    long rung = 9 * exponent;
    for (int digit = 1; real_less(real_times(real_power_of_ten(exponent), digit), x); rung++) {
        exponent += digit == 9;
        digit = digit % 9 + 1;
    }
    return rung;
}

static const char *rung_text(long rung, Pool *pool)
{
    long digit = (rung % 9 + 9) % 9;
    Text text = {0};
    text_add_real(&text, real_times(real_power_of_ten((rung - digit) / 9), (double)digit + 1), 1);
    return text_into_pool(&text, pool);
}

static bool accepts(const Trial *trial, long rung)
{
    return prk_options_set(trial->options, "tol", rung_text(rung, trial->pool), NULL) == PRK_OK &&
           trial->claims_hold(trial->tableau, trial->options);
}

/* NULL if even `most` is too strict. */
static const char *least_tolerance(const Trial *trial, long least, long most)
{
    if (accepts(trial, least))
        return rung_text(least, trial->pool);
    if (most <= least || !accepts(trial, most))
        return NULL;
    while (least + 1 < most) {
        long middle = least + (most - least) / 2;
        *(accepts(trial, middle) ? &most : &least) = middle;
    }
    return rung_text(most, trial->pool);
}

static Real largest_miss(const Verdict *verdict)
{
    const Order *orders[] = {&verdict->analysis.order, &verdict->embedded, &verdict->separable,
                             &verdict->with_c, &verdict->embedded_with_c};
    Real largest = {0};
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i]->looser_order > 0)
            largest = real_max(largest, orders[i]->looser_residual);
    return largest;
}

static int highest_claimed_order(const Claims *claims)
{
    int highest = 1;
    for (int kind = 0; kind <= CLAIM_PART_ORDERS; kind++)
        for (int k = 0; k < claims->of[kind].count; k++)
            highest = FLINT_MAX(highest, claims->of[kind].values[k]);
    return FLINT_MIN(highest, MAX_ORDER);
}

/* The right sides of order p go down to 1/p!, and a tolerance must stay far below them. */
static Real loosest_tolerance(const Verdict *verdict, Real miss, int order)
{
    Real narrow = verdict->analysis.entries.near_miss;
    /* A growth of a few per cent at stiff modes is no matter of rounding. */
    for (size_t i = 0; i < verdict->claim_count; i++)
        if (verdict->claims[i].status == CLAIM_FAILS &&
            (verdict->claims[i].kind == CLAIM_A_STABLE ||
             verdict->claims[i].kind == CLAIM_L_STABLE))
            narrow = real_min(narrow, real_of(1e-6L));
    return real_max(real_min(real_times(miss, 100), narrow),
                    real_times(narrow, 1 / tgamma(order + 1)));
}

void find_near_miss(Verdict *verdict, const prk_tableau *tableau, const prk_options *options,
                    ClaimsTest *claims_hold)
{
    Analysis *analysis = &verdict->analysis;
    const Order *order = &analysis->order;
    Real miss = largest_miss(verdict);
    if (verdict->shown.claims_hold == PRK_NO && !tableau->unknowns) {
        int highest = highest_claimed_order(&verdict->claimed);
        Trial trial = {tableau, options_with_grids(options, NULL, NULL), claims_hold,
                       &analysis->pool};
        trial.options->max_order =
            (OptionalWhole){true, FLINT_MIN(highest + 1, analysis->entries.max_order)};
        Real least =
            real_is_zero(miss) ? real_max(order->max_residual, APPROXIMATION_TOLERANCE) : miss;
        verdict->accepting_tolerance = least_tolerance(
            &trial, rung_above(least), rung_above(loosest_tolerance(verdict, miss, highest)));
        prk_options_free(trial.options);
    }
    if (order->looser_order > 0)
        verdict->near_miss =
            (prk_near_miss){order->looser_order,
                            verdict->accepting_tolerance
                                ? verdict->accepting_tolerance
                                : rung_text(rung_above(order->looser_residual), &analysis->pool),
                            real_get(order->looser_residual)};
}

static bool is_news(const Verdict *verdict, const Order *order, ClaimKind kind)
{
    const PartList *claim = &verdict->claimed.of[kind];
    bool is_slip = verdict->repairs.count > 0 && verdict->repairs.repairs[0].is_typo;
    bool is_meant = claim->count > 0 && claim->values[0] <= order->order;
    return order->looser_order > 0 && !is_slip && !is_meant;
}

const Order *nearly_holding(const Verdict *verdict)
{
    bool separable = is_for_separable_problems(verdict);
    const Order *order = separable ? &verdict->separable : &verdict->analysis.order;
    return is_news(verdict, order, separable ? CLAIM_SEPARABLE_ORDER : CLAIM_ORDER) ? order : NULL;
}

bool embedding_nearly_holds(const Verdict *verdict)
{
    return is_news(verdict, &verdict->embedded, CLAIM_EMBEDDED_ORDER);
}
