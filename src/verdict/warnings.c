#include "verdict/warnings.h"

#include "number/expr_parse.h"
#include "order/weights.h"
#include "verdict/near_miss.h"

static void warn(Verdict *verdict, const char *code, const char *message)
{
    *POOL_PUSH(&verdict->analysis.pool, verdict->warnings, verdict->warning_count) =
        (prk_warning){code, message};
}

/* A long fraction says less than its value. */
static const char *brief(const char *number, Pool *pool)
{
    enum { LONGEST = 40 };
    fmpq_t value;
    fmpq_init(value);
    Text text = {0};
    if (strlen(number) > LONGEST && parse_rational(value, span_of(number))) {
        text_add(&text, "about ");
        text_add_real(&text, real_of_fmpq(value), DBL_DIG);
    }
    fmpq_clear(value);
    return text.length ? text_into_pool(&text, pool) : number;
}

/* What was passed over in a file belongs to no scheme, and goes with the first. */
static void take_reader_warnings(Verdict *verdict)
{
    const prk_tableau *tableau = verdict->analysis.tableau;
    const Reading *reading = tableau->reading;
    bool is_first = reading->draft_count == 0 || reading->drafts[0] == tableau->draft;
    for (size_t i = 0; i < reading->warning_count; i++) {
        const ReaderWarning *warning = &reading->warning_list[i];
        if (same(warning->code, "constants_lost")) /* see name_leaks */
            continue;
        if (warning->draft ? warning->draft == tableau->draft
                           : is_first || !same(warning->code, "passed_over"))
            warn(verdict, warning->code, warning->message);
        verdict->own_reader_warning_count += warning->draft == tableau->draft;
    }
    verdict->reader_warning_count = verdict->warning_count;
}

/* Whether the embedding gives each of the part's own trees of this order the method's weight. */
static bool agree_on_order(const Coefficients *scheme, int part, int order, Budget *budget)
{
    Forest forest;
    Num *weights = nums_new(&scheme->ring, 2);
    forest_init(&forest, 1, false);
    bool agree = forest_reach(&forest, order);
    double cost = 2 * order * weights_cost(scheme, order);
    for (int32_t shape = forest.start[order]; agree && shape < forest.start[order + 1]; shape++) {
        Tree tree = forest_tree(&forest, shape, 0, part);
        tree_weight(weights, scheme, &tree, false);
        tree_weight(weights + 1, scheme, &tree, true);
        agree = budget_spend(budget, cost) && num_equal(&scheme->ring, weights, weights + 1);
    }
    forest_clear(&forest);
    nums_free(&scheme->ring, weights, 2);
    return agree;
}

/* The estimate is the difference of the two. It misses the error if they agree on its two leading
 * orders. */
static bool is_blind_to(const Verdict *verdict, int part)
{
    const Analysis *analysis = &verdict->analysis;
    Budget budget = {MAX_ANALYSIS_WORK / 4};
    int order = decided_order(&verdict->part_orders[part]);
    OrderSearch search = {.question = {.embedded = true, .one_part = true, .part = part},
                          .enough = order + 1};
    if (order < 1 || order + 2 > MAX_ORDER)
        return false;
    int embedded = analysis->meant.parts == 1
                       ? verdict->embedded.order
                       : find_order(&analysis->entries, search, &budget, NULL).order;
    return embedded == order && agree_on_order(&analysis->meant, part, order + 1, &budget) &&
           agree_on_order(&analysis->meant, part, order + 2, &budget);
}

static void embedding_differences(const Coefficients *scheme, Num *residuals, int unused)
{
    (void)unused;
    int s = scheme->stages;
    for (int n = 0; n < (scheme->parts - 1) * s; n++)
        num_sub(&scheme->ring, &residuals[n], row_of(scheme, n / s, s + 1) + n % s,
                row_of(scheme, scheme->parts - 1, s + 1) + n % s);
}

static void examine_embedding(Verdict *verdict)
{
    Analysis *analysis = &verdict->analysis;
    const Coefficients *scheme = &analysis->meant;
    Pool *pool = &analysis->pool;
    for (int k = 0; k < scheme->parts; k++) {
        const char *where = scheme->parts == 1 ? ""
                                               : pool_printf(pool, " when %s acts alone",
                                                             part_name(scheme, k, pool));
        if (is_blind_to(verdict, k))
            warn(verdict, "blind_embedding",
                 pool_printf(pool,
                             "the embedding equals the method up to order %d%s, so its estimate "
                             "cannot see the error there, which is of order %d",
                             verdict->part_orders[k].order + 2, where,
                             verdict->part_orders[k].order + 1));
    }
    Finding alike = scheme->parts > 1 && analysis->conservative.holds == PRK_YES
                        ? decide_stage_equations(&analysis->entries, embedding_differences, 0)
                        : NO_FINDING;
    if (alike.holds == PRK_NO)
        warn(verdict, "embeddings_differ",
             pool_printf(pool,
                         "all parts have the same weights, but the embedded weights of parts %zu "
                         "and %d differ, first at stage %zu",
                         alike.first_failure / (size_t)scheme->stages + 1, scheme->parts,
                         alike.first_failure % (size_t)scheme->stages + 1));
}

/* One fault in a stepper spoils many of its states. */
enum { MOST_NAMED_STATES = 3 };

static void name_leaks(Verdict *verdict)
{
    const prk_tableau *tableau = verdict->analysis.tableau;
    Pool *pool = &verdict->analysis.pool;
    size_t count = 0;
    for (size_t i = 0; i < tableau->leak_count; i++)
        if (leak_is_fault(&verdict->analysis.entries, &tableau->leaks[i]) &&
            ++count <= MOST_NAMED_STATES)
            warn(verdict, "constants_lost", tableau->leaks[i].message);
    if (count > MOST_NAMED_STATES)
        warn(verdict, "constants_lost",
             pool_printf(pool, "constants are lost in %zu places in all", count));
}

static void name_wrong_times(Verdict *verdict)
{
    const Abscissae *c = &verdict->abscissae;
    Pool *pool = &verdict->analysis.pool;
    for (size_t i = 0; i < FLINT_MIN(c->count, MOST_NAMED_STATES); i++) {
        const Mismatch *row = &c->mismatches[i];
        warn(verdict, "c_mismatch",
             pool_printf(pool, "%s has the time c = %s, but its state stands at c = %s",
                         call_name(verdict->analysis.tableau, row->part, row->stage, pool),
                         row->written, row->sum));
    }
    if (c->count > MOST_NAMED_STATES)
        warn(verdict, "c_mismatch",
             pool_printf(pool, "time and state disagree at %zu stages in all", c->count));
}

static void name_mismatches(Verdict *verdict)
{
    const Abscissae *c = &verdict->abscissae;
    Pool *pool = &verdict->analysis.pool;
    for (const Mismatch *row = c->mismatches; row != END_OF(c->mismatches, c->count); row++) {
        Text text = {0};
        bool is_form = verdict->analysis.tableau->form != NULL;
        text_printf(&text, is_form ? "c[%d] is %s, but stage %d" : "c[%d] is %s, but row %d of A",
                    row->stage + 1, brief(row->written, pool), row->stage + 1);
        if (verdict->analysis.meant.parts > 1)
            text_printf(&text, " in part %d", row->part + 1);
        text_printf(&text, " %s %s; they differ by ", is_form ? "stands at" : "sums to",
                    brief(row->sum, pool));
        text_add_real(&text, row->difference, 2);
        warn(verdict, "c_mismatch", text_into_pool(&text, pool));
    }
}

static void doubt_small_steps(Verdict *verdict)
{
    const Order *order = &verdict->analysis.order;
    if (has_small_steps(&verdict->analysis.entries) && order->order >= 2 &&
        (order->status != ORDER_DECIDED || order->fails_near_rounding))
        warn(verdict, "order_unclear",
             "no order fails by much more than rounding. Many small steps make errors that small, "
             "so the true order may be lower; record a step with fewer of them");
}

/* Some pairs, such as Fehlberg's, advance with their lower order, and a claim can say so. */
static void compare_with_method(Verdict *verdict)
{
    const prk_verdict *shown = &verdict->shown;
    const Claims *claims = &verdict->claimed;
    if (shown->order > 0 && (shown->embedded_order == 0 || shown->dense_order == 0))
        warn(verdict, "order_zero",
             shown->embedded_order == 0 ? "the embedding has order 0"
                                        : "the dense output has order 0");
    if (verdict->dense_ends_at_b.holds == PRK_NO)
        warn(verdict, "dense_jumps",
             "the dense output does not end at b, so it jumps at the end of each step");
    if (shown->order > 0 && shown->embedded_order > shown->order && !nearly_holding(verdict) &&
        claims->of[CLAIM_ORDER].count == 0 && claims->of[CLAIM_EMBEDDED_ORDER].count == 0)
        warn(verdict, "embedding_higher",
             pool_printf(&verdict->analysis.pool,
                         "the embedding has order %d, and the method only %d; are the two "
                         "exchanged? If not, claim the order, as with --expect",
                         shown->embedded_order, shown->order));
}

/* A written verdict says these at more length. They are here for programs, and for --strict. */
static void repeat_findings(Verdict *verdict)
{
    const Repairs *repairs = &verdict->repairs;
    bool has_repair = repairs->count > 0 || repairs->weights != WEIGHTS_AS_GIVEN;
    if (verdict->shown.order == 0)
        warn(verdict, "order_zero", "the method has order 0");
    if (verdict->other_type)
        warn(verdict, "other_type", "the same arrays do better as another type of method");
    if (has_repair && verdict->shown.claims_hold != PRK_NO)
        warn(verdict, "likely_typo", "a small change would give a higher order");
    if (nearly_holding(verdict) || embedding_nearly_holds(verdict))
        warn(verdict, "near_miss",
             "a higher order is missed narrowly, but by more than the digits explain");
}

void find_warnings(Verdict *verdict)
{
    take_reader_warnings(verdict);
    name_leaks(verdict);
    doubt_small_steps(verdict);
    (observation(verdict) ? name_wrong_times : name_mismatches)(verdict);
    if (verdict->analysis.meant.embedded)
        examine_embedding(verdict);
    compare_with_method(verdict);
    verdict->shown_warning_count = verdict->warning_count;
    repeat_findings(verdict);
}
