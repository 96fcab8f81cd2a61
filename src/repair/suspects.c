#include "repair/suspects.h"
#include "number/enclose.h"
#include "number/expr_print.h"
#include "scheme/abscissae.h"
#include "scheme/runge_kutta.h"

enum { MOST_NAMED_ROWS = 8 };

static void name_suspect(Suspects *out, const char *name)
{
    if (out->all && strstr(out->all, name))
        return;
    *POOL_PUSH(out->pool, out->rows, out->count) = pool_copy(out->pool, name);
    out->all =
        pool_printf(out->pool, "%s%s%s", out->all ? out->all : "", out->all ? "; " : "", name);
}

static void add_suspect(Suspects *out, const Coefficients *scheme, int part, int row,
                        const char *reason)
{
    Text name = {0};
    if (row < scheme->stages)
        text_printf(&name, "row %d of A", row + 1);
    else
        text_add(&name, row == scheme->stages ? "the weights b" : "the weights bhat");
    if (scheme->parts > 1)
        text_printf(&name, " of part %d", part + 1);
    text_printf(&name, " (%s)", reason);
    name_suspect(out, name.data);
    text_clear(&name);
}

static bool is_quadrature(const Probe *probe)
{
    for (int v = 1; v < probe->tree.order; v++)
        if (probe->tree.parent[v] != 0)
            return false;
    return probe->kind == PROBE_TREE;
}

/* The conditions bᵀc^k see a row only through its sum. If one new sum mends several, it tells. */
static void suspect_row_sums(Suspects *out, const Probes *probes, EntrySolver *balls)
{
    const Coefficients *scheme = &balls->scheme;
    Probes quadratures = {0};
    for (size_t i = 0; i < probes->count; i++) {
        if (!is_quadrature(&probes->all[i]))
            continue;
        *POOL_PUSH(&quadratures.pool, quadratures.all, quadratures.count) = probes->all[i];
        quadratures.failing += probes->all[i].fails;
    }
    bool overdetermined =
        quadratures.failing > 1 &&
        quadratures.all[0].tree.order < quadratures.all[quadratures.failing - 1].tree.order;
    Num *x = nums_new(&scheme->ring, 1);
    for (int n = 0; overdetermined && n < scheme->parts * scheme->stages; n++)
        if (solver_solve(balls, &quadratures,
                         entry_index(scheme, n / scheme->stages, n % scheme->stages, 0), x))
            add_suspect(out, scheme, n / scheme->stages, n % scheme->stages,
                        "another sum would mend the quadrature conditions");
    nums_free(&scheme->ring, x, 1);
    pool_clear(&quadratures.pool);
}

static void suspect_from_probes(Suspects *out, const Coefficients *scheme, const Probes *probes)
{
    bool all_embedded = true;
    for (const Probe *probe = probes->all; probe != END_OF(probes->all, probes->failing); probe++) {
        all_embedded =
            all_embedded && probe->embedded && probe->tree.colour[0] == probes->all->tree.colour[0];
        if (probe->kind == PROBE_ABSCISSA)
            add_suspect(out, scheme, probe->part, probe->stage,
                        "its sum differs from the last part's");
        else if (probe->kind == PROBE_WEIGHT)
            add_suspect(out, scheme, probe->part, scheme->stages,
                        "they differ from the last part's");
        else if (probe->tree.order == 1)
            add_suspect(out, scheme, probe->tree.colour[0], scheme->stages + probe->embedded,
                        "they do not sum to 1");
    }
    if (all_embedded && out->count == 0)
        add_suspect(out, scheme, probes->all->tree.colour[0], scheme->stages + 1,
                    "every failing condition uses them");
}

/* A wrong entry of a storage form moves its own stage and the later ones. */
static void suspect_in_form(Suspects *out, const Analysis *analysis)
{
    const prk_tableau *tableau = analysis->tableau;
    for (size_t i = 0; i < tableau->leak_count && out->count < MOST_NAMED_ROWS; i++)
        if (leak_is_fault(&analysis->entries, &tableau->leaks[i]))
            name_suspect(out,
                         pool_printf(out->pool, "a row of alpha (%s)", tableau->leaks[i].message));
    Abscissae c = compare_abscissae(tableau, &analysis->entries, out->pool);
    int first = MAX_STAGES;
    for (size_t i = 0; i < c.count; i++)
        first = FLINT_MIN(first, c.mismatches[i].stage);
    if (c.count > 0 && first > 0)
        name_suspect(
            out,
            pool_printf(out->pool,
                        "the coefficients of u_%d (its time is the first that is not the given c)",
                        first));
}

Suspects find_suspects(const Analysis *analysis, const Probes *probes, EntrySolver *balls,
                       Pool *pool)
{
    Suspects suspects = {.pool = pool};
    if (!is_runge_kutta(&analysis->meant) && analysis->consistent.holds == PRK_NO)
        name_suspect(
            &suspects,
            pool_printf(pool, "row %zu (it is not internally consistent)",
                        analysis->consistent.first_failure % (size_t)analysis->meant.stages + 1));
    if (analysis->tableau->form)
        suspect_in_form(&suspects, analysis);
    if (!is_runge_kutta(&balls->scheme))
        return suspects;
    Abscissae c = compare_abscissae(analysis->tableau, &analysis->entries, pool);
    for (size_t i = 0; i < FLINT_MIN(c.count, MOST_NAMED_ROWS); i++)
        add_suspect(&suspects, &balls->scheme, c.mismatches[i].part, c.mismatches[i].stage,
                    "its sum is not the given c");
    suspect_from_probes(&suspects, &balls->scheme, probes);
    if (suspects.count == 0)
        suspect_row_sums(&suspects, probes, balls);
    return suspects;
}
