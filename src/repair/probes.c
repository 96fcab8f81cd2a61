#include "repair/probes.h"
#include "order/dense_order.h"
#include "scheme/runge_kutta.h"

/* A wrong value almost never passes this many, and a repair is checked in full anyway. */
enum { SAMPLE = 24 };

typedef struct {
    Residuals *residuals;
    Probes *probes;
    size_t taken[2]; /* that hold, that fail */
} Sampler;

static bool take_condition(const Condition *condition, void *context)
{
    Sampler *sampler = context;
    bool fails = residuals_rule(sampler->residuals, condition) == FAILS;
    Probes *probes = sampler->probes;
    if (sampler->taken[fails]++ < SAMPLE)
        *POOL_PUSH(&probes->pool, probes->all, probes->count) =
            (Probe){.kind = PROBE_TREE,
                    .tree = condition_tree(condition),
                    .embedded = condition->question.embedded,
                    .fails = fails};
    return sampler->taken[1] < SAMPLE;
}

static void sample_orders(Probes *probes, const Entries *entries, OrderClaim claim, Budget *budget)
{
    Residuals residuals;
    Sampler sampler = {&residuals, probes, {0, 0}};
    residuals_init(&residuals, entries, claim.question, budget);
    for (int order = 1;
         order <= claim.order &&
         residuals_walk(&residuals, order, entries_are_strict(entries), take_condition, &sampler);
         order++)
        continue;
    residuals_clear(&residuals);
}

static void sample_stages(Probes *probes, const Entries *entries, bool abscissae)
{
    Finding finding =
        decide_stage_equations(entries, abscissae ? stage_defects : weight_differences, 0);
    int s = entries->written.stages;
    if (finding.holds == PRK_NO)
        *POOL_PUSH(&probes->pool, probes->all, probes->count) =
            (Probe){.kind = abscissae ? PROBE_ABSCISSA : PROBE_WEIGHT,
                    .part = (int)finding.first_failure / s,
                    .stage = (int)finding.first_failure % s,
                    .fails = true};
}

static void sample_identity(Probes *probes, const Entries *entries, Equations *equations,
                            size_t count, int parameter)
{
    Finding finding = decide_equations(entries, equations, count, parameter);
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

static void sample_structure(Probes *probes, const Entries *entries, const Claims *claims)
{
    const Coefficients *scheme = &entries->written;
    size_t s = (size_t)scheme->stages, count = stage_equation_count(scheme);
    if (!is_runge_kutta(scheme)) {
        if (is_claimed_true(claims, CLAIM_INTERNALLY_CONSISTENT))
            sample_identity(probes, entries, scheme->family->inconsistencies,
                            consistency_count(scheme), 0);
        return;
    }
    bool symplectic = is_claimed_true(claims, CLAIM_SYMPLECTIC) && scheme->parts <= 2;
    if (is_claimed_true(claims, CLAIM_INTERNALLY_CONSISTENT) ||
        is_claimed_true(claims, CLAIM_STAGE_ORDER))
        sample_stages(probes, entries, true);
    if (is_claimed_true(claims, CLAIM_CONSERVATIVE) || symplectic)
        sample_stages(probes, entries, false);
    if (is_claimed_true(claims, CLAIM_STIFFLY_ACCURATE))
        sample_identity(probes, entries, last_row_defects, count, -1);
    for (int m = 1; m < scheme->copies[KIND_DENSE] && m <= claims->of[CLAIM_DENSE_ORDER].values[0];
         m++)
        sample_identity(probes, entries, dense_quadrature_defects,
                        (size_t)scheme->parts * (size_t)scheme->copies[KIND_DENSE], m);
    if (symplectic)
        sample_identity(probes, entries, symplectic_defects, s * s, scheme->stages);
    if (claims->of[CLAIM_STAGE_ORDER].values[0] > 1)
        sample_identity(probes, entries, stage_defects, count, 1);
}

/* A change must mend the one row that loses constants, and spoil no other. */
static void sample_shares(Probes *probes, const Entries *form)
{
    Equations *defects = form->written.family->share_defects;
    size_t s = (size_t)form->written.stages;
    Finding finding = defects ? decide_equations(form, defects, s, 0) : NO_FINDING;
    for (size_t i = 0; defects && i < s; i++)
        *POOL_PUSH(&probes->pool, probes->all, probes->count) =
            (Probe){.kind = PROBE_SHARE,
                    .equations = defects,
                    .index = i,
                    .count = s,
                    .fails = finding.holds == PRK_NO && finding.first_failure == i};
}

static bool comes_before(const Probe *a, const Probe *b)
{
    return a->fails != b->fails ? a->fails : a->tree.order < b->tree.order;
}

Probes probes_collect(const Entries *entries, const Entries *own, const Claims *claims,
                      Budget *budget)
{
    Probes probes = {0};
    OrderClaim list[MAX_ORDER_CLAIMS];
    size_t count = list_order_claims(list, claims, &entries->written);
    for (size_t i = 0; i < count; i++)
        sample_orders(&probes, entries, list[i], budget);
    sample_structure(&probes, entries, claims);
    sample_shares(&probes, own);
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
