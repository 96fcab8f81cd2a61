#include "structure/abscissae.h"
#include "number/enclose.h"
#include "number/expr_print.h"
#include "scheme/runge_kutta.h"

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
    if (!is_runge_kutta(&entries->written))
        return mismatch;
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
