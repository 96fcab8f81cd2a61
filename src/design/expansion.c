/* Leg i is the fast problem that gives Y_i. The new stages are Y_0, the inner stages of leg 1, Y_1,
 * those of leg 2, and so on. A value is held as its rows in the new tableau, one for each part. */
#include "design/expansion.h"
#include "scheme/infinitesimal.h"
#include "scheme/runge_kutta.h"

typedef struct {
    StageProblem problem;
    int number; /* the stage of the table */
    int steps;
    int shared; /* the Y_j that is also its first inner stage, or -1 */
    int first;  /* the index of its first inner stage, if that were not shared */
    int end;    /* the row that gets its result */
} Leg;

typedef struct {
    Expansion of;
    Coefficients *out;
    Leg *legs; /* from 1; the embedding's follows the table's. Of leg 0 only the end counts */
    int count;
} Plan;

/* The least whole number that is not below |x|, or one that is too large for any scheme. */
static int size_ceiling(const Ring *ring, const Num *x)
{
    Num *gap = nums_new(ring, 1);
    int sign = num_sign(ring, x);
    int n = (int)fmin(fmax(floor(fabs(num_get_double(ring, x))) - 1, 0), MAX_STAGES + 2);
    for (; sign != 0 && n <= MAX_STAGES + 1; n++) {
        num_set_fraction(ring, gap, (slong)sign * n, 1);
        num_sub(ring, gap, gap, x);
        if (sign * num_sign(ring, gap) >= 0)
            break;
    }
    nums_free(ring, gap, 1);
    return sign == 0 ? 0 : n;
}

/* The stage from which a problem starts, or -1 if it starts from a mixture. */
static int starting_stage(const Ring *ring, const StageProblem *problem, int number)
{
    if (!problem->alpha)
        return problem->start;
    Num *one = nums_new_ones(ring, 1);
    int start = 0;
    for (int j = 1; j < number; j++)
        if (!num_is_absent(ring, &problem->alpha[j]))
            start = start == 0 && num_equal(ring, &problem->alpha[j], one) ? j : -1;
    nums_free(ring, one, 1);
    return start;
}

/* Returns the number of stages. */
static int plan_legs(Plan *plan, int rate)
{
    const Coefficients *table = plan->of.table, *inner = plan->of.inner;
    const Ring *ring = &table->ring;
    bool starts_at_rest = nums_are_zero(ring, row_of(inner, 0, 0), (size_t)inner->stages);
    Num *reach = nums_new(ring, 1);
    int stages = 1, last = table->stages - 1;
    for (int i = 1; i < plan->count; i++) {
        Leg *leg = &plan->legs[i];
        leg->number = FLINT_MIN(i, last);
        leg->problem = stage_problem(table, leg->number, i > last);
        num_scale(ring, reach, &leg->problem.length, rate, 1);
        leg->steps = size_ceiling(ring, reach);
        leg->shared = leg->steps > 0 && starts_at_rest
                          ? starting_stage(ring, &leg->problem, leg->number)
                          : -1;
        leg->first = stages - (leg->shared >= 0);
        leg->end = leg->first + leg->steps * inner->stages;
        stages = leg->end + (i < last);
    }
    for (int i = FLINT_MAX(last, 1); i < plan->count; i++)
        plan->legs[i].end = stages + i - last;
    nums_free(ring, reach, 1);
    return stages;
}

/* A leg on its way, after some of its steps. */
typedef struct {
    const Plan *plan;
    const Leg *leg;
    /* Rows for all parts: v(0) with the fast terms of the steps so far, and Σ γ_j (Y_j − y). */
    Num *origin, *drift;
    /* What the inner method gives for ∫ τ^n: over the steps so far, and up to the row at hand. */
    Num *done, *integrals;
    Num *c, *step; /* the inner abscissae, and d over the number of steps */
    int powers;
} Progress;

static void add_stage_value(const Plan *plan, Num *rows, int stage, const Num *factor)
{
    const Coefficients *out = plan->out;
    size_t width = (size_t)out->stages;
    for (int k = 0; k < out->parts && !num_is_absent(&out->ring, factor); k++)
        nums_addmul(&out->ring, rows + (size_t)k * width, row_of(out, k, plan->legs[stage].end),
                    width, factor);
}

static void begin_leg(Progress *at)
{
    const Coefficients *out = at->plan->out;
    const StageProblem *problem = &at->leg->problem;
    size_t width = (size_t)out->stages;
    nums_zero(&out->ring, at->origin, (size_t)out->parts * width);
    nums_zero(&out->ring, at->drift, (size_t)out->parts * width);
    nums_zero(&out->ring, at->done, MAX_POWERS);
    for (int k = 0; !problem->alpha && k < out->parts; k++)
        nums_set(&out->ring, at->origin + (size_t)k * width,
                 row_of(out, k, at->plan->legs[problem->start].end), width);
    for (int j = 1; j < at->leg->number; j++) {
        if (problem->alpha)
            add_stage_value(at->plan, at->origin, j, &problem->alpha[j]);
        if (problem->gamma)
            add_stage_value(at->plan, at->drift, j, &problem->gamma[j]);
    }
    at->powers = 1;
    for (int n = 0; n < MAX_POWERS; n++)
        if (problem->forcing[0][n] || problem->forcing[1][n])
            at->powers = n + 1;
    num_scale(&out->ring, at->step, &problem->length, 1, (ulong)FLINT_MAX(1, at->leg->steps));
}

/* Adds factor Σ_j coupling_j f_part(Y_j) to a row. */
static void add_slow_terms(const Progress *at, int part, int row, const Num *coupling,
                           const Num *factor)
{
    const Coefficients *out = at->plan->out;
    for (int j = 0; coupling && j < at->leg->number; j++)
        num_addmul(&out->ring, row_of(out, part, row) + at->plan->legs[j].end, &coupling[j],
                   factor);
}

/* All of a row but the fast terms of the step at hand. */
static void set_row(const Progress *at, int row)
{
    const Coefficients *out = at->plan->out;
    const StageProblem *problem = &at->leg->problem;
    const Ring *ring = &out->ring;
    size_t width = (size_t)out->stages;
    Num *factor = nums_new(ring, 1);
    for (int k = 0; k < out->parts; k++) {
        nums_set(ring, row_of(out, k, row), at->origin + (size_t)k * width, width);
        if (problem->gamma)
            nums_addmul(ring, row_of(out, k, row), at->drift + (size_t)k * width, width,
                        &at->integrals[0]);
    }
    for (int n = 0; n < at->powers; n++) {
        num_set(ring, factor, &at->integrals[n]);
        for (int i = 0; problem->time_scale && i <= n; i++)
            num_mul(ring, factor, factor, problem->time_scale);
        for (int k = 0; k + 1 < out->parts; k++)
            add_slow_terms(at, k, row, problem->forcing[k][n], factor);
    }
    nums_free(ring, factor, 1);
}

/* The integrals of τ^n for n > 0, by a row of the inner method in one of its steps. */
static void integrate_powers(Progress *at, int step, const Num *weights)
{
    const Coefficients *inner = at->plan->of.inner;
    const Ring *ring = &inner->ring;
    Num *tau = nums_new(ring, 2), *term = tau + 1;
    nums_set(ring, at->integrals, at->done, MAX_POWERS);
    for (int j = 0; at->powers > 1 && j < inner->stages; j++) {
        num_set_fraction(ring, tau, step, 1);
        num_add(ring, tau, tau, &at->c[j]);
        num_scale(ring, tau, tau, 1, (ulong)at->leg->steps);
        num_scale(ring, term, &weights[j], 1, (ulong)at->leg->steps);
        for (int n = 1; n < at->powers; n++) {
            num_mul(ring, term, term, tau);
            num_add(ring, &at->integrals[n], &at->integrals[n], term);
        }
    }
    nums_free(ring, tau, 2);
}

static void add_fast_terms(const Progress *at, Num *row, int step, const Num *weights)
{
    const Leg *leg = at->leg;
    const Coefficients *inner = at->plan->of.inner;
    for (int j = 0, n = step * inner->stages; j < inner->stages; j++, n++) {
        int column = n == 0 && leg->shared >= 0 ? at->plan->legs[leg->shared].end : leg->first + n;
        num_addmul(&inner->ring, &row[column], &weights[j], at->step);
    }
}

static void take_step(Progress *at, int step)
{
    const Coefficients *inner = at->plan->of.inner, *out = at->plan->out;
    const Ring *ring = &out->ring;
    int fast = out->parts - 1;
    for (int i = step == 0 && at->leg->shared >= 0; i < inner->stages; i++) {
        int row = at->leg->first + step * inner->stages + i;
        integrate_powers(at, step, row_of(inner, 0, i));
        num_set_fraction(ring, at->integrals, step, 1);
        num_add(ring, at->integrals, at->integrals, &at->c[i]);
        num_scale(ring, at->integrals, at->integrals, 1, (ulong)at->leg->steps);
        set_row(at, row);
        add_fast_terms(at, row_of(out, fast, row), step, row_of(inner, 0, i));
    }
    integrate_powers(at, step, weights_of(inner, 0));
    nums_set(ring, at->done, at->integrals, MAX_POWERS);
    add_fast_terms(at, at->origin + (size_t)fast * (size_t)out->stages, step, weights_of(inner, 0));
}

static void end_leg(Progress *at)
{
    const Plan *plan = at->plan;
    const Leg *leg = at->leg;
    const Ring *ring = &plan->out->ring;
    for (int n = 0; n < (leg->steps > 0 ? 1 : at->powers); n++)
        num_set_fraction(ring, &at->integrals[n], 1, (ulong)n + 1);
    set_row(at, leg->end);
    for (int k = 0; k + 1 < plan->out->parts; k++)
        add_slow_terms(at, k, leg->end, leg->problem.correction[k], &at->integrals[0]);
    for (int j = 0; plan->of.slow_method && j < leg->number; j++)
        num_set(ring, row_of(plan->out, 0, leg->end) + plan->legs[j].end,
                row_of(plan->of.slow_method, 0, leg->number) + j);
}

static void fill_legs(const Plan *plan)
{
    const Ring *ring = &plan->out->ring;
    size_t size = (size_t)plan->out->parts * (size_t)plan->out->stages;
    size_t total = 2 * (size + MAX_POWERS) + 1;
    Progress at = {.plan = plan, .origin = nums_new(ring, total), .c = row_sums(plan->of.inner, 0)};
    at.drift = at.origin + size;
    at.done = at.drift + size;
    at.integrals = at.done + MAX_POWERS;
    at.step = at.integrals + MAX_POWERS;
    for (at.leg = plan->legs + 1; at.leg < plan->legs + plan->count; at.leg++) {
        begin_leg(&at);
        for (int step = 0; step < at.leg->steps; step++)
            take_step(&at, step);
        end_leg(&at);
    }
    nums_free(ring, at.c, (size_t)plan->of.inner->stages);
    nums_free(ring, at.origin, total);
}

bool expand_table(Construction *job, Expansion expansion)
{
    const Coefficients *table = expansion.table;
    Plan plan = {.of = expansion,
                 .out = &job->scheme,
                 .count = table->stages + (expansion.embedded && table->stages > 1)};
    plan.legs = allocate((size_t)plan.count, sizeof(Leg));
    int stages = plan_legs(&plan, job->rates->values[job->rates->count - 1]);
    bool ok = start_scheme_in(job, table->ring, stages, expansion.embedded);
    if (ok)
        fill_legs(&plan);
    for (int i = 1; i < plan.count; i++)
        num_clear(&table->ring, &plan.legs[i].problem.length);
    free(plan.legs);
    return ok;
}
