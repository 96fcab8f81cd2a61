#include "exact/probes.h"

/* A wrong value almost never passes this many, and a repair is checked in full anyway. */
enum { SAMPLE = 24 };

typedef struct {
    Judge *judge;
    Probes *probes;
    size_t taken[2]; /* that hold, that fail */
} Sampler;

static bool take_condition(const Condition *condition, void *context)
{
    Sampler *sampler = context;
    bool fails = judge_rule(sampler->judge, condition) == FAILS;
    Probes *probes = sampler->probes;
    if (sampler->taken[fails]++ < SAMPLE)
        *POOL_PUSH(&probes->pool, probes->all, probes->count) =
            (Probe){.kind = PROBE_TREE,
                    .tree = condition_tree(condition),
                    .embedded = condition->question.embedded,
                    .fails = fails};
    return sampler->taken[1] < SAMPLE;
}

static void sample_orders(Probes *probes, const Subject *subject, OrderClaim claim, Budget *budget)
{
    Judge judge;
    Sampler sampler = {&judge, probes, {0, 0}};
    judge_init(&judge, subject, claim.question, budget);
    for (int order = 1;
         order <= claim.order &&
         judge_walk(&judge, order, subject_is_strict(subject), take_condition, &sampler);
         order++)
        continue;
    judge_clear(&judge);
}

static void sample_stages(Probes *probes, const Subject *subject, bool abscissae)
{
    Finding finding = judge_stages(subject, abscissae ? stage_defects : weight_differences, 0);
    int s = subject->written.stages;
    if (finding.holds == PRK_NO)
        *POOL_PUSH(&probes->pool, probes->all, probes->count) =
            (Probe){.kind = abscissae ? PROBE_ABSCISSA : PROBE_WEIGHT,
                    .part = (int)finding.first_failure / s,
                    .stage = (int)finding.first_failure % s,
                    .fails = true};
}

static void sample_identity(Probes *probes, const Subject *subject, Equations *equations,
                            size_t count, int parameter)
{
    Finding finding = subject_judge(subject, equations, count, parameter);
    if (finding.holds == PRK_NO)
        *POOL_PUSH(&probes->pool, probes->all, probes->count) =
            (Probe){.kind = PROBE_IDENTITY,
                    .tree.order = MAX_ORDER,
                    .equations = equations,
                    .index = finding.first_failure,
                    .count = count,
                    .parameter = parameter,
                    .fails = true};
}

static void sample_structure(Probes *probes, const Subject *subject, const Claims *claims)
{
    const Coefficients *scheme = &subject->written;
    size_t s = (size_t)scheme->stages, count = stage_equation_count(scheme);
    bool symplectic = is_claimed_true(claims, CLAIM_SYMPLECTIC) && scheme->parts <= 2;
    if (is_claimed_true(claims, CLAIM_INTERNALLY_CONSISTENT) ||
        is_claimed_true(claims, CLAIM_STAGE_ORDER))
        sample_stages(probes, subject, true);
    if (is_claimed_true(claims, CLAIM_CONSERVATIVE) || symplectic)
        sample_stages(probes, subject, false);
    if (is_claimed_true(claims, CLAIM_STIFFLY_ACCURATE))
        sample_identity(probes, subject, last_row_defects, count, -1);
    if (symplectic)
        sample_identity(probes, subject, symplectic_defects, s * s, scheme->stages);
    if (claims->of[CLAIM_STAGE_ORDER].values[0] > 1)
        sample_identity(probes, subject, stage_defects, count, 1);
}

static bool comes_before(const Probe *a, const Probe *b)
{
    return a->fails != b->fails ? a->fails : a->tree.order < b->tree.order;
}

Probes probes_collect(const Subject *subject, const Claims *claims, Budget *budget)
{
    Probes probes = {0};
    OrderClaim list[MAX_ORDER_CLAIMS];
    size_t count = list_order_claims(list, claims, &subject->written);
    for (size_t i = 0; i < count; i++)
        sample_orders(&probes, subject, list[i], budget);
    sample_structure(&probes, subject, claims);
    for (size_t i = 0; i < probes.count; i++) {
        Probe probe = probes.all[i];
        size_t at = i;
        for (; at > 0 && comes_before(&probe, &probes.all[at - 1]); at--)
            probes.all[at] = probes.all[at - 1];
        probes.all[at] = probe;
        probes.failing += probe.fails;
    }
    return probes;
}
