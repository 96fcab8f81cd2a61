#include "repair/entry_solver.h"
#include "number/enclose.h"
#include "order/weights.h"
#include "repair/probes.h"
#include "scheme/runge_kutta.h"
#include "scheme/storage.h"

enum { NEWTON_STEPS = 40 };

static size_t scratch_size(const Coefficients *scheme)
{
    return (MAX_ORDER + 1) * (size_t)scheme->stages;
}

static void sum_row(EntrySolver *solver, int part, int row)
{
    const Coefficients *scheme = &solver->judged;
    if (is_runge_kutta(scheme) && row < scheme->stages)
        nums_sum(&scheme->ring, &solver->sums[part * scheme->stages + row],
                 row_of(scheme, part, row), (size_t)scheme->stages);
}

static void derive_all(EntrySolver *solver)
{
    const Coefficients *scheme = &solver->scheme;
    if (is_storage_form(scheme->family))
        scheme->family->to_tableau(&solver->judged, scheme);
    budget_spend(solver->budget, solver->form_cost);
    for (int k = 0; k < scheme->parts; k++)
        for (int i = 0; i < scheme->stages; i++)
            sum_row(solver, k, i);
}

void solver_init(EntrySolver *solver, Coefficients scheme, Real slack, Budget *budget)
{
    *solver = (EntrySolver){.scheme = scheme,
                            .judged = scheme,
                            .sums = nums_new(&scheme.ring, stage_equation_count(&scheme)),
                            .scratch = nums_new(&scheme.ring, scratch_size(&scheme)),
                            .slack = slack,
                            .budget = budget};
    Coefficients *judged = &solver->judged;
    if (is_storage_form(scheme.family)) {
        runge_kutta_init(judged, scheme.ring, scheme.parts, scheme.stages, false);
        solver->form_cost = storage_cost(&scheme);
    }
    derive_all(solver);
    solver->vector_cost =
        2 * scheme.stages * ring_cost(&scheme.ring, 2 * coefficients_bits(judged));
    solver->matrix_cost =
        is_runge_kutta(judged) ? product_cost(judged, 4) : weights_cost(judged, 4);
}

void solver_clear(EntrySolver *solver)
{
    nums_free(&solver->scheme.ring, solver->sums, stage_equation_count(&solver->scheme));
    nums_free(&solver->scheme.ring, solver->scratch, scratch_size(&solver->scheme));
    if (is_storage_form(solver->scheme.family))
        coefficients_clear(&solver->judged);
    coefficients_clear(&solver->scheme);
}

void solver_set(EntrySolver *solver, size_t entry, const Num *value)
{
    EntryPlace place = entry_place(&solver->scheme, entry);
    num_set(&solver->scheme.ring, &solver->scheme.values[entry], value);
    if (is_storage_form(solver->scheme.family))
        derive_all(solver);
    else
        sum_row(solver, place.part, place.row);
}

/* With the rows' sums at hand, a leaf costs no product with a matrix. */
static void tableau_weight(EntrySolver *solver, const Probe *probe, Num *out)
{
    const Coefficients *scheme = &solver->judged;
    const Ring *ring = &scheme->ring;
    const Tree *tree = &probe->tree;
    size_t s = (size_t)scheme->stages;
    Num *product = solver->scratch + MAX_ORDER * s;
    bool started[MAX_ORDER] = {false};
    for (int v = tree->order - 1; v > 0; v--) {
        budget_spend(solver->budget, solver->vector_cost + started[v] * solver->matrix_cost);
        if (started[v])
            matrix_times(scheme, product, tree->colour[v], solver->scratch + (size_t)v * s);
        const Num *factor = started[v] ? product : solver->sums + tree->colour[v] * s;
        Num *phi = solver->scratch + tree->parent[v] * s;
        if (!started[tree->parent[v]])
            nums_set(ring, phi, factor, s);
        for (size_t i = 0; started[tree->parent[v]] && i < s; i++)
            num_mul(ring, &phi[i], &phi[i], &factor[i]);
        started[tree->parent[v]] = true;
    }
    const Num *weights = row_of(scheme, tree->colour[0], scheme->stages + probe->embedded);
    if (started[0])
        nums_dot(ring, out, weights, solver->scratch, s);
    else
        nums_sum(ring, out, weights, s);
}

static void tree_residual(EntrySolver *solver, const Probe *probe, Num *out)
{
    const Ring *ring = &solver->judged.ring;
    if (is_runge_kutta(&solver->judged))
        tableau_weight(solver, probe, out);
    else if (budget_spend(solver->budget, solver->matrix_cost * probe->tree.order))
        tree_weight(out, &solver->judged, &probe->tree, probe->embedded);
    num_set_fraction(ring, solver->scratch, 1, probe->tree.gamma);
    num_sub(ring, out, out, solver->scratch);
}

static void identity_residual(EntrySolver *solver, const Probe *probe, Num *out)
{
    const Ring *ring = &solver->judged.ring;
    Num *residuals = nums_new(ring, probe->count);
    budget_spend(solver->budget,
                 solver->vector_cost * (double)stage_equation_count(&solver->judged));
    probe->equations(probe->kind == PROBE_SHARE ? &solver->scheme : &solver->judged, residuals,
                     probe->parameter);
    num_set(ring, out, &residuals[probe->index]);
    nums_free(ring, residuals, probe->count);
}

static void residual_at(EntrySolver *solver, const Probe *probe, size_t entry, const Num *x,
                        Num *out)
{
    const Coefficients *scheme = &solver->judged;
    int last = scheme->parts - 1, s = scheme->stages;
    solver_set(solver, entry, x);
    budget_spend(solver->budget, solver->vector_cost);
    if (probe->kind == PROBE_TREE)
        tree_residual(solver, probe, out);
    else if (probe->equations)
        identity_residual(solver, probe, out);
    else if (probe->kind == PROBE_ABSCISSA)
        num_sub(&scheme->ring, out, &solver->sums[probe->part * s + probe->stage],
                &solver->sums[last * s + probe->stage]);
    else
        num_sub(&scheme->ring, out, weights_of(scheme, probe->part) + probe->stage,
                weights_of(scheme, last) + probe->stage);
    if (ring_is(&scheme->ring, RING_BALL))
        ball_widen(&out->ball, solver->slack);
}

typedef enum { INDEPENDENT, LINEAR, CURVED } Dependence;

/* From the residuals at start + 0, 1 and 2. A linear probe's root goes into x. */
static Dependence solve_linear(EntrySolver *solver, const Probe *probe, size_t entry,
                               const Num *start, Num *x)
{
    const Ring *ring = &solver->scheme.ring;
    Num *value = nums_new(ring, 3), *slope = value + 1, *bend = value + 2;
    for (int i = 0; i < 3; i++) {
        num_set_fraction(ring, x, i, 1);
        num_add(ring, x, x, start);
        residual_at(solver, probe, entry, x, &value[i]);
    }
    num_sub(ring, bend, bend, slope);
    num_sub(ring, slope, slope, value);
    Dependence dependence = !num_equal(ring, bend, slope) ? CURVED
                            : num_is_zero(ring, slope)    ? INDEPENDENT
                                                          : LINEAR;
    if (dependence == LINEAR) {
        num_div(ring, x, value, slope);
        num_sub(ring, x, start, x);
    }
    nums_free(ring, value, 3);
    return dependence;
}

/* Newton's method with a small secant, in balls. Each step starts from a midpoint. */
static bool solve_curved(EntrySolver *solver, const Probe *probe, size_t entry, const Num *start,
                         Num *x)
{
    const Ring *ring = &solver->scheme.ring;
    Num *value = nums_new(ring, 2), *slope = value + 1;
    bool converged = false;
    num_set(ring, x, start);
    for (int step = 0; step < NEWTON_STEPS && !converged && arb_is_finite(&x->ball); step++) {
        mag_zero(arb_radref(&x->ball));
        residual_at(solver, probe, entry, x, value);
        num_set_fraction(ring, slope, 1, 1 << 20);
        num_add(ring, slope, slope, x);
        residual_at(solver, probe, entry, slope, slope);
        arf_sub(arb_midref(&slope->ball), arb_midref(&slope->ball), arb_midref(&value->ball),
                ring->precision, ARF_RND_NEAR);
        mag_zero(arb_radref(&slope->ball));
        arb_mul_2exp_si(&slope->ball, &slope->ball, 20);
        converged = num_is_zero(ring, value);
        num_div(ring, value, value, slope);
        num_sub(ring, x, x, value);
    }
    nums_free(ring, value, 2);
    return converged && arb_is_finite(&x->ball);
}

static bool all_hold_at(EntrySolver *solver, const Probes *probes, size_t entry, const Num *x)
{
    const Ring *ring = &solver->scheme.ring;
    Num *value = nums_new(ring, 1);
    for (size_t i = 0; i < probes->count && num_is_zero(ring, value); i++)
        residual_at(solver, &probes->all[i], entry, x, value);
    bool hold = num_is_zero(ring, value);
    nums_free(ring, value, 1);
    return hold;
}

/* Other probes may pin the value more closely than the one that found it. */
static void narrow(EntrySolver *solver, const Probes *probes, size_t entry, const Num *start,
                   Num *x)
{
    Num *other = nums_new(&solver->scheme.ring, 1);
    for (size_t i = 0; i < probes->failing; i++)
        if (solve_linear(solver, &probes->all[i], entry, start, other) == LINEAR &&
            mag_cmp(arb_radref(&other->ball), arb_radref(&x->ball)) < 0)
            arb_swap(&x->ball, &other->ball);
    nums_free(&solver->scheme.ring, other, 1);
}

bool solver_solve(EntrySolver *solver, const Probes *probes, size_t entry, Num *x)
{
    const Ring *ring = &solver->scheme.ring;
    bool balls = ring_is(ring, RING_BALL);
    Num *original = nums_new(ring, 2), *start = original + 1;
    num_set(ring, original, &solver->scheme.values[entry]);
    num_set(ring, start, original);
    if (balls)
        mag_zero(arb_radref(&start->ball));
    Dependence dependence = probes->failing ? CURVED : INDEPENDENT;
    for (size_t i = 0; dependence == CURVED && i < probes->failing; i++)
        dependence = solve_linear(solver, &probes->all[i], entry, start, x);
    bool found = dependence == LINEAR || (dependence == CURVED && balls &&
                                          solve_curved(solver, probes->all, entry, start, x));
    found = found && all_hold_at(solver, probes, entry, x);
    if (found && balls)
        narrow(solver, probes, entry, start, x);
    solver_set(solver, entry, original);
    nums_free(ring, original, 2);
    return found;
}
