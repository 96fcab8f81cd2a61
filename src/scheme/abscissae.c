#include "scheme/abscissae.h"
#include "number/enclose.h"
#include "number/expr_print.h"
#include "scheme/runge_kutta.h"

/* Decimals too short to count as rounded, such as 0.333, are no news in a column c. */
void enclose_abscissa(arb_t out, const Expr *expr, slong precision)
{
    Precision own = {0};
    precision_survey(&own, expr);
    expr_enclose(out, expr, &own, precision);
    if (expr && expr->kind == EXPR_NUMBER && own.short_digits == 3)
        ball_widen(out, real_times(real_power_of_ten(-literal_shape(expr->text).places), 0.99L));
}

Real row_sum_radius(const Entries *entries, int part, int stage)
{
    Real radius = {0};
    for (int j = 0; entries->radii && j < entries->written.stages; j++)
        radius = real_add(radius, entries->radii[entry_index(&entries->written, part, stage, j)]);
    return radius;
}

/* In a table of fractions, the long ones were often worked out exactly from a short convergent, and
 * carry its error. */
static Real common_slack(const Entries *entries)
{
    Real slack = entries->tolerance;
    for (size_t i = 0;
         entries->radii && !entries->has_decimals && i < entry_count(&entries->written); i++)
        slack = real_max(slack, entries->radii[i]);
    return slack;
}

static void add_mismatch(Abscissae *found, Mismatch mismatch, Pool *pool)
{
    Mismatch *slot = POOL_PUSH(pool, found->mismatches, found->count);
    for (; slot > found->mismatches && real_less(slot[-1].difference, mismatch.difference); slot--)
        *slot = slot[-1];
    *slot = mismatch;
}

static void compare_column(Abscissae *found, const Entries *entries, const CellRow *c, int part,
                           Pool *pool)
{
    const Coefficients *scheme = &entries->written;
    Ring balls = ring_ball(entries->precision + 256);
    Num *sums = row_sums(scheme, part), *sum = nums_new(&balls, 2), *gap = sum + 1;
    Real slack = real_max(common_slack(entries), found->time_radius);
    for (int i = 0; i < scheme->stages; i++) {
        Real radius = row_sum_radius(entries, part, i);
        num_convert(&balls, sum, &scheme->ring, &sums[i]);
        ball_widen(&sum->ball, radius);
        enclose_abscissa(&gap->ball, c->cells[i].expr, balls.precision);
        num_sub(&balls, gap, gap, sum);
        ball_widen(&gap->ball, slack);
        found->incomplete = found->incomplete || !arb_is_finite(&gap->ball);
        if (!arb_is_finite(&gap->ball) || arb_contains_zero(&gap->ball))
            continue;
        const char *written =
            expr_text(c->cells[i].expr, (ExprStyle){.keep_constants = true}, pool);
        add_mismatch(found,
                     (Mismatch){i, part, &c->cells[i], written,
                                real_is_zero(radius) ? num_text(&scheme->ring, &sums[i], pool)
                                                     : num_text(&balls, sum, pool),
                                real_abs(num_get_real(&balls, gap))},
                     pool);
    }
    nums_free(&scheme->ring, sums, (size_t)scheme->stages);
    nums_free(&balls, sum, 2);
}

/* One column for all parts is usually the last part's sums, but some authors print another's. */
static Abscissae compare_shared_column(const Entries *entries, const CellRow *c, Pool *pool)
{
    Abscissae best = {0};
    compare_column(&best, entries, c, entries->written.parts - 1, pool);
    for (int k = 0; k < entries->written.parts - 1 && best.count > 0; k++) {
        Abscissae other = {0};
        compare_column(&other, entries, c, k, pool);
        if (other.count < best.count && !other.incomplete)
            best = other;
    }
    return best;
}

Abscissae compare_abscissae(const prk_tableau *tableau, const Entries *entries, Pool *pool)
{
    const Draft *draft = tableau->draft;
    Abscissae found = {0};
    if (!is_runge_kutta(&entries->written))
        return found;
    /* Observed times are only shown to within their radius, and so are compared with twice that. */
    if (draft->observed)
        found.time_radius = real_of(2 * draft->observed->time_radius);
    if (draft->c.given)
        found = compare_shared_column(entries, &draft->c, pool);
    for (int k = 0; k < entries->written.parts; k++) {
        const CellRow *own = tableau->form ? &(CellRow){0} : &draft->parts[k].c;
        found.columns[k] = own->given ? own : draft->c.given ? &draft->c : NULL;
        found.given = found.given || found.columns[k];
        if (own->given)
            compare_column(&found, entries, own, k, pool);
    }
    return found;
}

const Mismatch *mismatch_at(const Abscissae *abscissae, int part, int stage)
{
    for (size_t i = 0; i < abscissae->count; i++)
        if (abscissae->mismatches[i].part == part && abscissae->mismatches[i].stage == stage)
            return &abscissae->mismatches[i];
    return NULL;
}
