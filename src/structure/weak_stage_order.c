#include "structure/weak_stage_order.h"
#include "number/enclose.h"
#include "scheme/runge_kutta.h"

/* Rounded entries test an equation only if its radius is below this fraction of its terms. The
 * terms of a Gauss method's failing equations cancel by about three digits. */
#define VAGUE 1e-4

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

/* |b|ᵀ|A|^j |τ|, where a stage's defect τ counts as at least that of the best quadratures. */
static void measure_terms(const Coefficients *balls, double *sizes, size_t count, int k)
{
    size_t s = (size_t)balls->stages;
    Num *defects = nums_new(&balls->ring, s);
    double *values = coefficients_to_doubles(balls), *terms = allocate(2 * (s + 1), sizeof *terms);
    stage_defects(balls, defects, k - 1);
    for (size_t i = 0; i < s; i++)
        terms[i] = fmax(fabs(num_get_double(&balls->ring, &defects[i])), ldexp(1.0 / k, -2 * k));
    for (size_t j = 0; j < count; j++) {
        double *from = terms + j % 2 * (s + 1), *to = terms + (j + 1) % 2 * (s + 1);
        memset(to, 0, (s + 1) * sizeof *to);
        for (size_t n = 0; n < (s + 1) * s; n++) /* the last row is b */
            to[n / s] += fabs(values[n]) * from[n % s];
        sizes[j] = to[s];
    }
    nums_free(&balls->ring, defects, s);
    free(values);
    free(terms);
}

/* Exact powers of A grow long. A failure that the radii cannot explain needs none of them. */
static Ruling rule_in_balls(const Entries *part, size_t count, int k, int parameter)
{
    Coefficients balls;
    coefficients_convert(&balls, ring_ball(part->precision), &part->written, part->radii);
    Num *residuals = nums_new(&balls.ring, count);
    double *sizes = allocate(count, sizeof *sizes);
    weak_defects(&balls, residuals, parameter);
    Ruling ruling = nums_are_zero(&balls.ring, residuals, count) ? HOLDS : FAILS;
    if (ruling == HOLDS)
        measure_terms(&balls, sizes, count, k);
    for (size_t j = 0; j < count && ruling == HOLDS; j++)
        if (real_less(real_of(VAGUE * sizes[j]), ball_radius(&residuals[j].ball)))
            ruling = TOO_VAGUE;
    free(sizes);
    nums_free(&balls.ring, residuals, count);
    coefficients_clear(&balls);
    return ruling;
}

/* By Cayley-Hamilton, j < s is enough. Most schemes fail at a small j, so those come first. */
static Finding decide_weak_defects(const Entries *part, int k, Budget *budget)
{
    int s = part->written.stages;
    for (int count = FLINT_MIN(s, 4);; count = FLINT_MIN(s, 4 * count)) {
        if (!budget_spend(budget, count * product_cost(&part->written, count + k)))
            return NO_FINDING;
        int parameter = k + (MAX_ORDER + 1) * count;
        Ruling ruling = part->radii ? rule_in_balls(part, (size_t)count, k, parameter) : HOLDS;
        if (ruling == FAILS)
            return (Finding){.holds = PRK_NO};
        Finding finding = decide_equations(part, weak_defects, (size_t)count, parameter);
        if (finding.holds != PRK_YES || count == s)
            return ruling == TOO_VAGUE && !finding.exactly ? NO_FINDING : finding;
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
    Order result = {.status = ORDER_AT_LIMIT,
                    .order = 1,
                    .exact_order = 1,
                    .max_residual = entries->resolution};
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
