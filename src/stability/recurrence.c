#include "stability/recurrence.h"
#include "scheme/runge_kutta.h"

/* The terms of one stage and part, as a row of coefficients for no φ, then for φ_0, φ_1, ... */
enum { ROWS = MAX_POWERS + 2 };

static Num *row_for(const Coefficients *scheme, Num *rows, int phi)
{
    return rows + (size_t)(phi + 1) * (size_t)scheme->stages;
}

static ulong factorial(int n)
{
    return n > 1 ? (ulong)n * factorial(n - 1) : 1;
}

/* Σ_j x_j (Y_j − y), where y is Y_0. */
static void add_differences(const Coefficients *scheme, Num *row, const Num *x)
{
    for (int j = 1; x && j < scheme->stages; j++) {
        num_add(&scheme->ring, &row[j], &row[j], &x[j]);
        num_sub(&scheme->ring, &row[0], &row[0], &x[j]);
    }
}

static void set_start(const Coefficients *scheme, Num *rows, const StageProblem *problem)
{
    Num *start = row_for(scheme, rows, 0);
    num_set_fraction(&scheme->ring, &start[problem->alpha ? 0 : problem->start], 1, 1);
    add_differences(scheme, start, problem->alpha);
    add_differences(scheme, row_for(scheme, rows, 1), problem->gamma);
}

/* The forcing τⁿ adds n! φ_(n+1) to v(1). */
static void set_forcing(const Coefficients *scheme, Num *rows, const StageProblem *problem,
                        int part)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    Num *factor = nums_new_ones(ring, 1);
    for (int n = 0; n < MAX_POWERS; n++) {
        num_scale(ring, factor, factor, FLINT_MAX(n, 1), 1);
        if (problem->time_scale)
            num_mul(ring, factor, factor, problem->time_scale);
        if (problem->forcing[part][n])
            nums_addmul(ring, row_for(scheme, rows, n + 1), problem->forcing[part][n], s, factor);
    }
    if (problem->correction[part])
        nums_set(ring, rows, problem->correction[part], s);
    nums_free(ring, factor, 1);
}

/* φ_n(0) = 1/n! */
static void fold_phis(const Coefficients *scheme, Num *rows)
{
    Num *factor = nums_new(&scheme->ring, 1);
    for (int phi = 0; phi + 1 < ROWS; phi++) {
        num_set_fraction(&scheme->ring, factor, 1, factorial(phi));
        nums_addmul(&scheme->ring, rows, row_for(scheme, rows, phi), (size_t)scheme->stages,
                    factor);
        nums_zero(&scheme->ring, row_for(scheme, rows, phi), (size_t)scheme->stages);
    }
    nums_free(&scheme->ring, factor, 1);
}

static void add_terms(Recurrence *recurrence, const StageProblem *problem, int stage, int part,
                      Pool *pool)
{
    const Coefficients *scheme = recurrence->scheme;
    const Ring *ring = &scheme->ring;
    int s = scheme->stages;
    Num *rows = nums_new(ring, ROWS * (size_t)s);
    if (part == NO_FACTOR)
        set_start(scheme, rows, problem);
    else
        set_forcing(scheme, rows, problem, part);
    if (num_is_zero(ring, &problem->length))
        fold_phis(scheme, rows);
    for (int n = 0; n < ROWS * s; n++) {
        if (num_is_zero(ring, &rows[n]))
            continue;
        StageTerm *term = POOL_PUSH(pool, recurrence->terms, recurrence->count);
        *term = (StageTerm){.stage = stage, .part = part, .phi = n / s - 1, .source = n % s};
        num_init(ring, &term->coefficient);
        num_set(ring, &term->coefficient, &rows[n]);
    }
    nums_free(ring, rows, ROWS * (size_t)s);
}

static void mark_needed(Recurrence *recurrence)
{
    const Coefficients *scheme = recurrence->scheme;
    recurrence->needed[scheme->stages - 1] = recurrence->is_triangular = true;
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t n = recurrence->count; n-- > 0;) {
            const StageTerm *term = &recurrence->terms[n];
            if (!recurrence->needed[term->stage])
                continue;
            grew = grew || !recurrence->needed[term->source];
            recurrence->needed[term->source] = true;
            recurrence->is_triangular = recurrence->is_triangular && term->source <= term->stage;
        }
    }
    for (int i = 1; i < scheme->stages; i++)
        if (recurrence->needed[i] && num_sign(&scheme->ring, &recurrence->lengths[i]) < 0)
            recurrence->runs_backward = true;
}

void recurrence_init(Recurrence *recurrence, const Coefficients *scheme, Pool *pool)
{
    size_t s = (size_t)scheme->stages;
    *recurrence = (Recurrence){.scheme = scheme,
                               .lengths = nums_new(&scheme->ring, s),
                               .needed = pool_allocate(pool, s, sizeof(bool))};
    for (int i = 1; i < scheme->stages; i++) {
        StageProblem problem = stage_problem(scheme, i, false);
        num_set(&scheme->ring, &recurrence->lengths[i], &problem.length);
        for (int part = NO_FACTOR; part + 1 < scheme->parts; part++)
            add_terms(recurrence, &problem, i, part, pool);
        num_clear(&scheme->ring, &problem.length);
    }
    mark_needed(recurrence);
}

void recurrence_clear(Recurrence *recurrence)
{
    const Coefficients *scheme = recurrence->scheme;
    for (size_t n = 0; n < recurrence->count; n++)
        num_clear(&scheme->ring, &recurrence->terms[n].coefficient);
    if (scheme)
        nums_free(&scheme->ring, recurrence->lengths, (size_t)scheme->stages);
}

/* Writes the stages as Y = v + Σ_k z_k A_k Y, with each φ at 0 or, in the limit, left out. */
static bool collect(Coefficients *tableau, Num *v, const Recurrence *recurrence, bool in_the_limit,
                    Budget *budget)
{
    const Coefficients *scheme = recurrence->scheme;
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    double cost = (double)s * ring_cost(ring, coefficients_bits(scheme) * scheme->stages / 4);
    runge_kutta_init(tableau, *ring, scheme->parts - 1, scheme->stages, false);
    Num *value = nums_new(ring, 1);
    num_set_fraction(ring, v, 1, 1);
    for (size_t n = 0; n < recurrence->count && !budget_is_spent(budget); n++) {
        const StageTerm *term = &recurrence->terms[n];
        if (!recurrence->needed[term->stage] || (in_the_limit && term->phi != NO_FACTOR))
            continue;
        num_scale(ring, value, &term->coefficient, 1, factorial(term->phi));
        if (term->part != NO_FACTOR) {
            Num *entry = row_of(tableau, term->part, term->stage) + term->source;
            num_add(ring, entry, entry, value);
            continue;
        }
        num_addmul(ring, &v[term->stage], &v[term->source], value);
        for (int k = 0; k < tableau->parts && budget_spend(budget, cost); k++)
            nums_addmul(ring, row_of(tableau, k, term->stage), row_of(tableau, k, term->source), s,
                        value);
    }
    nums_free(ring, value, 1);
    return !budget_is_spent(budget);
}

static void weigh_by_last_stage(Coefficients *tableau)
{
    for (int k = 0; k < tableau->parts; k++)
        nums_set(&tableau->ring, weights_of(tableau, k), row_of(tableau, k, tableau->stages - 1),
                 (size_t)tableau->stages);
}

/* Here v is all ones. */
bool slow_method(Coefficients *slow, const Recurrence *recurrence, Budget *budget)
{
    const Coefficients *scheme = recurrence->scheme;
    Num *v = nums_new(&scheme->ring, (size_t)scheme->stages);
    bool ok = collect(slow, v, recurrence, false, budget);
    weigh_by_last_stage(slow);
    nums_free(&scheme->ring, v, (size_t)scheme->stages);
    return ok;
}

/* Y + 1 − v are the stages of a tableau, whose first column gains A (v − 1). */
bool limit_method(Coefficients *tableau, Num *offset, const Recurrence *recurrence, Budget *budget)
{
    const Ring *ring = &recurrence->scheme->ring;
    size_t s = (size_t)recurrence->scheme->stages;
    Num *v = nums_new(ring, s);
    bool ok = collect(tableau, v, recurrence, true, budget);
    for (size_t i = s; i-- > 0;)
        num_sub(ring, &v[i], &v[i], &v[0]);
    for (int k = 0; k < tableau->parts; k++) {
        for (int i = 1; i < tableau->stages; i++) {
            Num *row = row_of(tableau, k, i);
            nums_dot(ring, offset, row, v, s);
            num_add(ring, row, row, offset);
        }
    }
    weigh_by_last_stage(tableau);
    num_set(ring, offset, &v[s - 1]);
    nums_free(ring, v, s);
    return ok;
}
