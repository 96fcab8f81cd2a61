/* Any leaf but the root may stand for time, and then gives the factor c in place of A e. These are
 * the usual conditions of a larger tableau. It has one more part, for time, which is the first part
 * but for one more stage. That stage's row is zero, so only leaves see its column, and the column
 * makes the rows sum to c. Parts with columns c of their own each get their own copy of the stages.
 */
#include "order/order_with_c.h"
#include "number/enclose.h"
#include "number/evaluate.h"
#include "order/tree_text.h"
#include "scheme/runge_kutta.h"

typedef struct {
    const Entries *given;
    const Abscissae *abscissae;
    Entries entries;
    Real *radii;
    int copies; /* of the stages: one, or one for each part */
} Timed;

static int count_copies(const Abscissae *abscissae, int parts)
{
    for (int k = 1; k < parts; k++)
        if (abscissae->columns[k] != abscissae->columns[0])
            return parts;
    return 1;
}

/* A row of A or of weights, from `source`, into the columns of that part's stages. */
static void copy_row(Timed *timed, int part, int row, int source, int source_row)
{
    const Coefficients *given = &timed->given->written, *scheme = &timed->entries.written;
    size_t to = entry_index(scheme, part, row, source % timed->copies * given->stages),
           from = entry_index(given, source, source_row, 0);
    for (size_t j = 0; j < (size_t)given->stages; j++) {
        num_set(&scheme->ring, &scheme->values[to + j], &given->values[from + j]);
        if (timed->given->radii)
            timed->radii[to + j] = timed->given->radii[from + j];
    }
}

/* Exactly if it is rational, and otherwise to the digits of all entries that have no exact form. */
static Real get_abscissa(Timed *timed, Num *out, const Expr *expr)
{
    fmpq_t value;
    arb_t ball;
    fmpq_init(value);
    arb_init(ball);
    enclose_abscissa(ball, expr, timed->given->precision + 512);
    bool is_rational = expr_get_fmpq(value, expr);
    Precision own = {0};
    precision_survey(&own, expr);
    Real radius = is_rational && !expr_is_rounded(&own, expr) ? (Real){0} : ball_radius(ball);
    if (!is_rational)
        arf_get_fmpq(value, arb_midref(ball));
    timed->entries.approximated = timed->entries.approximated || !is_rational;
    num_set_fmpq(&timed->entries.written.ring, out, value);
    fmpq_clear(value);
    arb_clear(ball);
    return radius;
}

/* The part whose sums a column was compared with. */
static int part_of_column(const Timed *timed, int copy)
{
    const Abscissae *abscissae = timed->abscissae;
    const CellRow *column = abscissae->columns[copy];
    for (size_t i = 0; column && i < abscissae->count; i++)
        if (abscissae->mismatches[i].cell == &column->cells[abscissae->mismatches[i].stage])
            return abscissae->mismatches[i].part;
    return copy;
}

/* Where c agrees with a row within their rounding, it is taken to be that row's sum. */
static void set_times(Timed *timed, int copy)
{
    const Coefficients *given = &timed->given->written, *scheme = &timed->entries.written;
    int s = given->stages, part = part_of_column(timed, copy);
    Num *sums = row_sums(given, part), *first_sums = row_sums(given, 0);
    for (int i = 0; i < s; i++) {
        const Mismatch *mismatch = mismatch_at(timed->abscissae, part, i);
        size_t at = entry_index(scheme, given->parts, copy * s + i, scheme->stages - 1);
        if (!mismatch && part == 0)
            continue;
        Real radius = mismatch ? get_abscissa(timed, &sums[i], mismatch->cell->expr)
                               : row_sum_radius(timed->given, part, i);
        num_sub(&scheme->ring, &scheme->values[at], &sums[i], &first_sums[i]);
        timed->radii[at] = radius;
    }
    nums_free(&given->ring, sums, (size_t)s);
    nums_free(&given->ring, first_sums, (size_t)s);
}

static void timed_init(Timed *timed)
{
    const Coefficients *given = &timed->given->written;
    Coefficients *scheme = &timed->entries.written;
    int s = given->stages;
    runge_kutta_init(scheme, given->ring, given->parts + 1, timed->copies * s + 1, given->embedded);
    timed->radii = allocate(entry_count(scheme), sizeof(Real));
    for (int k = 0; k < scheme->parts; k++) {
        for (int row = 0; row < timed->copies * s; row++)
            copy_row(timed, k, row, k % given->parts, row % s);
        for (int row = 0; row <= given->embedded; row++)
            copy_row(timed, k, scheme->stages + row, k % given->parts, s + row);
    }
    for (int copy = 0; copy < timed->copies; copy++)
        set_times(timed, copy);
    for (size_t i = 0; i < entry_count(scheme); i++)
        if (!real_is_zero(timed->radii[i]) && real_is_zero(timed->given->tolerance))
            timed->entries.radii = timed->radii;
}

/* Time that is no leaf is the first part. */
static void spell_failure(Failure *failure, const Coefficients *given, bool embedded, Pool *pool)
{
    Tree *tree = &failure->tree;
    for (int v = 0; v < tree->order; v++)
        if (v == 0 || (v + 1 < tree->order && tree->parent[v + 1] == v))
            tree->colour[v] = (uint8_t)(tree->colour[v] % given->parts);
    failure->text.condition = pool_printf(pool, "%s%s", tree_formula(tree, given, embedded, pool),
                                          strstr(failure->text.condition, " = "));
}

Order find_order_with_c(const Entries *entries, const Abscissae *abscissae, bool embedded,
                        const Order *usual, Budget *budget, Pool *pool)
{
    const Coefficients *given = &entries->written;
    Timed timed = {entries, abscissae, *entries, NULL, count_copies(abscissae, given->parts)};
    Order order = {.status = ORDER_AT_LIMIT};
    if (abscissae->count == 0 || usual->order <= 1) {
        order = *usual;
        order.failure_count = 0;
        return order;
    }
    if (given->parts == MAX_PARTS || timed.copies * given->stages > MAX_STAGES)
        return order;
    timed_init(&timed);
    /* Rounding and unknowns do not mix. */
    if (!timed.entries.radii || !ring_is(&given->ring, RING_FUNCTION)) {
        OrderSearch search = {{.embedded = embedded}, NULL, usual->order, pool != NULL, true};
        order = find_order(&timed.entries, search, budget, pool);
    }
    if (order.order == usual->order)
        order.status = usual->status;
    for (size_t i = 0; i < order.failure_count; i++)
        spell_failure(&order.failures[i], given, embedded, pool);
    coefficients_clear(&timed.entries.written);
    free(timed.radii);
    return order;
}
