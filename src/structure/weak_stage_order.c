#include "structure/weak_stage_order.h"
#include "scheme/runge_kutta.h"

/* For one part. The parameter is k + (MAX_ORDER + 1) n, for the equations with j < n. */
static void weak_defects(const Coefficients *scheme, Num *residuals, int parameter)
{
    size_t s = (size_t)scheme->stages;
    Num *vectors = nums_new(&scheme->ring, 2 * s);
    stage_defects(scheme, vectors, parameter % (MAX_ORDER + 1) - 1);
    for (size_t j = 0; j < (size_t)parameter / (MAX_ORDER + 1); j++) {
        if (j > 0)
            matrix_times(scheme, vectors + j % 2 * s, 0, vectors + (j - 1) % 2 * s);
        nums_dot(&scheme->ring, &residuals[j], weights_of(scheme, 0), vectors + j % 2 * s, s);
    }
    nums_free(&scheme->ring, vectors, 2 * s);
}

/* Exact powers of A grow long. A failure that the radii cannot explain needs none of them. */
static bool fails_in_balls(const Entries *part, size_t count, int parameter)
{
    Coefficients balls;
    coefficients_convert(&balls, ring_ball(part->precision), &part->written, part->radii);
    Num *residuals = nums_new(&balls.ring, count);
    weak_defects(&balls, residuals, parameter);
    bool fails = !nums_are_zero(&balls.ring, residuals, count);
    nums_free(&balls.ring, residuals, count);
    coefficients_clear(&balls);
    return fails;
}

/* By Cayley-Hamilton, j < s is enough. Most schemes fail at a small j, so those come first. */
static Finding decide_weak_defects(const Entries *part, int k, Budget *budget)
{
    int s = part->written.stages;
    for (int count = FLINT_MIN(s, 4);; count = FLINT_MIN(s, 4 * count)) {
        if (!budget_spend(budget, count * product_cost(&part->written, count + k)))
            return NO_FINDING;
        int parameter = k + (MAX_ORDER + 1) * count;
        if (part->radii && fails_in_balls(part, (size_t)count, parameter))
            return (Finding){.holds = PRK_NO};
        Finding finding = decide_equations(part, weak_defects, (size_t)count, parameter);
        if (finding.holds != PRK_YES || count == s)
            return finding;
    }
}

/* The search ends at MAX_ORDER, since forward Euler has every such order. */
static Order find_weak_stage_order(const Entries *entries, int part, Budget *budget)
{
    Entries alone = *entries;
    size_t first = entry_index(&entries->written, part, 0, 0);
    alone.written.parts = 1;
    alone.written.values += first;
    alone.radii = entries->radii ? entries->radii + first : NULL;
    Order result = {.status = ORDER_AT_LIMIT, .order = 1, .exact_order = 1};
    for (; result.order < MAX_ORDER; result.order++) {
        Finding finding = decide_weak_defects(&alone, result.order + 1, budget);
        if (finding.holds != PRK_YES) {
            result.status = finding.holds == PRK_NO ? ORDER_DECIDED : ORDER_AT_LIMIT;
            break;
        }
        result.exact_order += finding.exactly && order_is_exact(&result);
        result.max_residual = real_max(result.max_residual, finding.residual);
    }
    return result;
}

Order least_weak_stage_order(const Entries *entries, Order *each, Budget *budget)
{
    Order least = {0};
    for (int k = 0; k < entries->written.parts; k++) {
        Order order = find_weak_stage_order(entries, k, budget);
        if (k == 0 || order.order < least.order ||
            (order.order == least.order && order.status == ORDER_DECIDED))
            least = order;
        if (each)
            each[k] = order;
    }
    return least;
}
