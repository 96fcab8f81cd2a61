#include "repair/suspects.h"
#include "number/enclose.h"
#include "number/expr_print.h"

/* Decimals too short to count as rounded, such as 0.333, are no news in a column c. */
static void enclose_abscissa(arb_t out, const Expr *expr, slong precision)
{
    Precision own = {0};
    precision_survey(&own, expr);
    expr_enclose(out, expr, &own, precision);
    if (expr && expr->kind == EXPR_NUMBER && own.short_digits == 3)
        ball_widen(out, real_times(real_power_of_ten(-literal_shape(expr->text).places), 0.99L));
}

static AbscissaMismatch compare_column(const Entries *entries, const CellRow *c, int part,
                                       Pool *pool)
{
    const Coefficients *scheme = &entries->written;
    AbscissaMismatch mismatch = {-1, part, NULL, NULL};
    Ring balls = ring_ball(entries->precision + 256);
    Num *sums = row_sums(scheme, part), *sum = nums_new(&balls, 2), *written = sum + 1;
    for (int i = 0; c->given && i < scheme->stages && mismatch.stage < 0; i++) {
        Real radius = entries->tolerance;
        for (int j = 0; entries->radii && j < scheme->stages; j++)
            radius = real_add(radius, entries->radii[entry_index(scheme, part, i, j)]);
        num_convert(&balls, sum, &scheme->ring, &sums[i]);
        ball_widen(&sum->ball, radius);
        enclose_abscissa(&written->ball, c->cells[i].expr, balls.precision);
        if (!arb_is_finite(&written->ball) || !arb_is_finite(&sum->ball) ||
            arb_overlaps(&sum->ball, &written->ball))
            continue;
        mismatch.stage = i;
        mismatch.written = expr_text(c->cells[i].expr, (ExprStyle){.keep_constants = true}, pool);
        mismatch.sum = !real_is_zero(radius) ? num_text(&balls, sum, pool)
                                             : num_text(&scheme->ring, &sums[i], pool);
    }
    nums_free(&scheme->ring, sums, (size_t)scheme->stages);
    nums_free(&balls, sum, 2);
    return mismatch;
}

AbscissaMismatch compare_abscissae(const prk_tableau *tableau, const Entries *entries, Pool *pool)
{
    const Draft *draft = tableau->draft;
    int last = entries->written.parts - 1;
    AbscissaMismatch mismatch = {.stage = -1};
    if (draft->c.given)
        mismatch = compare_column(entries, &draft->c, last, pool);
    /* Some authors print another part's sums as c. */
    for (int k = 0; k < last && mismatch.stage >= 0; k++)
        if (compare_column(entries, &draft->c, k, pool).stage < 0)
            mismatch.stage = -1;
    for (int k = 0; k <= last && mismatch.stage < 0; k++)
        if (draft->parts[k].c.given)
            mismatch = compare_column(entries, &draft->parts[k].c, k, pool);
    return mismatch;
}

static void add_suspect(Text *out, const Coefficients *scheme, int part, int row,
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
    if (!strstr(text_string(out), name.data)) {
        text_separate(out, "; ");
        text_add(out, name.data);
    }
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
static void suspect_row_sums(Text *out, const Probes *probes, EntrySolver *balls)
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

static void suspect_from_probes(Text *out, const Coefficients *scheme, const Probes *probes)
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
    if (all_embedded && out->length == 0)
        add_suspect(out, scheme, probes->all->tree.colour[0], scheme->stages + 1,
                    "every failing condition uses them");
}

const char *find_suspects(const Analysis *analysis, const Probes *probes, EntrySolver *balls,
                          Pool *pool)
{
    Text suspects = {0};
    AbscissaMismatch mismatch = compare_abscissae(analysis->tableau, &analysis->entries, pool);
    if (mismatch.stage >= 0)
        add_suspect(&suspects, &balls->scheme, mismatch.part, mismatch.stage,
                    "its sum is not the given c");
    suspect_from_probes(&suspects, &balls->scheme, probes);
    if (suspects.length == 0)
        suspect_row_sums(&suspects, probes, balls);
    return suspects.length ? text_into_pool(&suspects, pool) : NULL;
}
