#include "order/dense_order.h"
#include "order/tree_text.h"
#include "order/weights.h"
#include "scheme/runge_kutta.h"

/* The walk compares weights with 1/γ. Once the row of θ^m gives that for the trees of order m, the
 * row of another power gives 0 if the sum of the two rows still gives 1/γ. */
typedef struct {
    const Entries *given;
    Entries trial; /* with such a row or sum for b */
    Real *radii;
    Residuals residuals;
    Order result;
    bool inexact, vague, fails;
    Tree failure;
} DenseSearch;

/* -1 stands for a row of zeros, as do the powers that are not there. */
static void set_weights(DenseSearch *search, int power, int other)
{
    const Coefficients *given = &search->given->written, *trial = &search->trial.written;
    size_t s = (size_t)given->stages;
    for (size_t n = 0; n < (size_t)given->parts * s; n++) {
        size_t b = array_at(trial, KIND_B, (int)(n / s), 0).first + n % s;
        nums_zero(&trial->ring, &trial->values[b], 1);
        search->radii[b] = (Real){0};
        for (int term = 0; term < given->copies[KIND_DENSE]; term++) {
            size_t entry = array_at(given, KIND_DENSE, (int)(n / s), term).first + n % s;
            if (term != power && term != other)
                continue;
            num_add(&trial->ring, &trial->values[b], &trial->values[b], &given->values[entry]);
            search->radii[b] = real_add(search->radii[b], search->radii[entry]);
        }
    }
}

static bool take_condition(const Condition *condition, void *context)
{
    DenseSearch *search = context;
    Ruling ruling = residuals_rule(&search->residuals, condition);
    search->inexact = search->inexact || !condition->residual.is_zero;
    search->vague = search->vague || ruling == TOO_VAGUE;
    search->fails = ruling == FAILS;
    if (search->fails)
        search->failure = condition_tree(condition);
    else if (!condition->residual.is_zero)
        search->result.max_residual =
            real_max(search->result.max_residual, real_abs(condition->residual.value));
    return !search->fails;
}

static void list_failure(DenseSearch *search, int power, Pool *pool)
{
    const Coefficients *scheme = &search->trial.written;
    const Tree *tree = &search->failure;
    Coefficients shown = *scheme;
    set_weights(search, power, -1);
    if (search->given->radii)
        coefficients_convert(&shown, ring_ball(search->given->precision), scheme, search->radii);
    Num *weight = nums_new(&shown.ring, 1);
    tree_weight(weight, &shown, tree, false);
    *POOL_PUSH(pool, search->result.failures, search->result.failure_count) =
        (Failure){.tree = *tree,
                  .text = {tree_code(tree, pool),
                           pool_printf(pool, "[θ^%d] %s = %s, needs %s", power,
                                       tree_formula(tree, scheme, false, pool),
                                       num_text(&shown.ring, weight, pool),
                                       power == tree->order ? tree_target(tree, pool) : "0"),
                           NULL}};
    nums_free(&shown.ring, weight, 1);
    if (search->given->radii)
        coefficients_clear(&shown);
}

static bool holds_to_order(DenseSearch *search, int order, Budget *budget, Pool *pool)
{
    for (int other = -1; other < search->given->written.copies[KIND_DENSE]; other++) {
        if (other == order)
            continue;
        set_weights(search, order, other);
        residuals_init(&search->residuals, &search->trial, (Question){0}, budget);
        bool complete =
            residuals_walk(&search->residuals, order, !search->inexact, take_condition, search);
        residuals_clear(&search->residuals);
        if (search->fails && pool)
            list_failure(search, other < 0 ? order : other, pool);
        if (!complete)
            return false;
    }
    return !search->vague;
}

Order find_dense_order(const Entries *entries, Budget *budget, Pool *pool)
{
    size_t count = entry_count(&entries->written);
    DenseSearch search = {.given = entries,
                          .trial = *entries,
                          .radii = allocate(count, sizeof(Real)),
                          .inexact = entries->approximated};
    coefficients_convert(&search.trial.written, entries->written.ring, &entries->written, NULL);
    if (entries->radii)
        search.trial.radii = memcpy(search.radii, entries->radii, count * sizeof(Real));
    Order *result = &search.result;
    for (Real largest = {0}; result->order < entries->max_order; largest = result->max_residual) {
        if (!holds_to_order(&search, result->order + 1, budget, pool)) {
            result->max_residual = largest;
            break;
        }
        result->order++;
        result->exact_order += !search.inexact;
    }
    result->status = search.fails   ? ORDER_DECIDED
                     : search.vague ? ORDER_TOO_FEW_DIGITS
                                    : ORDER_AT_LIMIT;
    coefficients_clear(&search.trial.written);
    free(search.radii);
    return *result;
}

/* The interpolant at θ is a step of size θh, whose tableau is A/θ and b(θ)/θ. */
static Order order_of_sample(const Entries *entries, const Observed *observed,
                             const DenseSample *sample, int enough, Budget *budget, Pool *pool)
{
    const Coefficients *given = &entries->written;
    Entries scaled = *entries;
    Coefficients *scheme = &scaled.written;
    coefficients_init(scheme, given->ring, given);
    Real *radii = allocate(entry_count(given), sizeof *radii);
    arf_t value;
    arf_init(value);
    for (size_t i = 0; i < entry_count(given); i++) {
        EntryPlace place = entry_place(given, i);
        int column = place.part * given->stages + place.column;
        double x = place.row == given->stages ? sample->weights[column] : observed->values[i];
        if (x == 0)
            continue;
        arf_set_d(value, x / sample->theta);
        arf_get_fmpq(&scheme->values[i].rational, value);
        radii[i] =
            real_of((observed->radii[column] + fabs(x / sample->theta) * observed->time_radius) /
                    fabs(sample->theta));
    }
    arf_clear(value);
    scaled.radii = entries->radii ? radii : NULL;
    scaled.drifts[OUTPUT_RESULT] = entries->drifts[OUTPUT_DENSE];
    scaled.loses_constants[OUTPUT_RESULT] = entries->loses_constants[OUTPUT_DENSE];
    Order order = find_order(&scaled, (OrderSearch){.enough = enough, .evidence = pool != NULL},
                             budget, pool);
    order.max_residual =
        real_times(order.max_residual, pow(fmax(1, fabs(sample->theta)), order.order));
    coefficients_clear(scheme);
    free(radii);
    return order;
}

/* At θ = 0 every order holds, unless a weight is not 0. */
static Order order_at_start(const Entries *entries, const Observed *observed,
                            const DenseSample *sample)
{
    bool holds = !entries->loses_constants[OUTPUT_DENSE];
    for (int n = 0; n < entries->written.parts * entries->written.stages; n++)
        holds = holds && fabs(sample->weights[n]) <= observed->radii[n];
    return holds ? (Order){.status = ORDER_AT_LIMIT, .order = MAX_ORDER + 1}
                 : (Order){.status = ORDER_DECIDED};
}

Order find_sampled_order(const Entries *entries, const Observed *observed, const Source *source,
                         Budget *budget, Pool *pool)
{
    Order least = {.status = ORDER_AT_LIMIT, .order = MAX_ORDER + 1};
    Real largest = {0};
    for (size_t n = 0; n < observed->sample_count; n++) {
        const DenseSample *sample = &observed->samples[n];
        Order order =
            fabs(sample->theta) <= observed->time_radius
                ? order_at_start(entries, observed, sample)
                : order_of_sample(entries, observed, sample,
                                  FLINT_MIN(least.order + 1, entries->max_order), budget, pool);
        largest = real_max(largest, order.max_residual);
        if (order.failure_count > 0)
            order.failures->text.condition = pool_printf(
                pool, "%s, for the step to θ = %.6g (line %d)", order.failures->text.condition,
                sample->theta, source_line(source, sample->place));
        if (order.order < least.order ||
            (order.order == least.order && least.status != ORDER_DECIDED))
            least = order;
    }
    least.order = least.order > MAX_ORDER ? 0 : least.order;
    least.max_residual = largest;
    return least;
}

/* The rounding of the time is magnified by the slope of b(θ), which the trace does not show. */
bool sample_jumps(const Entries *entries, const Observed *observed)
{
    enum { STEEPEST = 64 };
    const Coefficients *given = &entries->written;
    for (size_t n = 0; n < observed->sample_count; n++) {
        const DenseSample *sample = &observed->samples[n];
        for (size_t i = 0;
             fabs(sample->theta - 1) <= observed->time_radius && i < entry_count(given); i++) {
            EntryPlace place = entry_place(given, i);
            int column = place.part * given->stages + place.column;
            if (place.row == given->stages &&
                fabs(sample->weights[column] - observed->values[i]) >
                    2 * observed->radii[column] + STEEPEST * observed->time_radius)
                return true;
        }
    }
    return false;
}

static const Num *dense_weights(const Coefficients *scheme, int part, int power)
{
    return scheme->values + array_at(scheme, KIND_DENSE, part, power).first;
}

void dense_end_defects(const Coefficients *scheme, Num *residuals, int unused)
{
    (void)unused;
    for (int k = 0; k < scheme->parts; k++) {
        for (int j = 0; j < scheme->stages; j++, residuals++) {
            for (int power = 0; power < scheme->copies[KIND_DENSE]; power++)
                num_add(&scheme->ring, residuals, residuals, dense_weights(scheme, k, power) + j);
            num_sub(&scheme->ring, residuals, residuals, weights_of(scheme, k) + j);
        }
    }
}

void dense_quadrature_defects(const Coefficients *scheme, Num *residuals, int m)
{
    const Ring *ring = &scheme->ring;
    Num *power = abscissae_power(scheme, m - 1), *target = nums_new(ring, 1);
    for (int k = 0; k < scheme->parts; k++) {
        for (int n = 0; n < scheme->copies[KIND_DENSE]; n++, residuals++) {
            nums_dot(ring, residuals, dense_weights(scheme, k, n), power, (size_t)scheme->stages);
            num_set_fraction(ring, target, n == m, (ulong)m);
            num_sub(ring, residuals, residuals, target);
        }
    }
    nums_free(ring, power, (size_t)scheme->stages);
    nums_free(ring, target, 1);
}
