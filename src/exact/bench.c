/* Solves the probes for one entry. */
#include "exact/amplification.h"
#include "exact/probes.h"
#include "number/enclose.h"

enum { NEWTON_STEPS = 40 };

static size_t scratch_size(const Coefficients *scheme)
{
    return (MAX_ORDER + 1) * (size_t)scheme->stages;
}

static void sum_row(Bench *bench, int part, int row)
{
    const Coefficients *scheme = &bench->scheme;
    if (row < scheme->stages)
        nums_sum(&scheme->ring, &bench->sums[part * scheme->stages + row],
                 row_of(scheme, part, row), (size_t)scheme->stages);
}

void bench_init(Bench *bench, Coefficients scheme, long double slack, Budget *budget)
{
    double vector_cost =
        2 * scheme.stages * ring_cost(&scheme.ring, 2 * coefficients_bits(&scheme));
    *bench = (Bench){scheme,
                     nums_new(&scheme.ring, stage_equation_count(&scheme)),
                     nums_new(&scheme.ring, scratch_size(&scheme)),
                     slack,
                     budget,
                     vector_cost,
                     product_cost(&scheme, 4)};
    for (int k = 0; k < scheme.parts; k++)
        for (int i = 0; i < scheme.stages; i++)
            sum_row(bench, k, i);
}

void bench_clear(Bench *bench)
{
    nums_free(&bench->scheme.ring, bench->sums, stage_equation_count(&bench->scheme));
    nums_free(&bench->scheme.ring, bench->scratch, scratch_size(&bench->scheme));
    coefficients_clear(&bench->scheme);
}

void bench_set(Bench *bench, size_t entry, const Num *value)
{
    EntryPlace place = entry_place(&bench->scheme, entry);
    num_set(&bench->scheme.ring, &bench->scheme.values[entry], value);
    sum_row(bench, place.part, place.row);
}

static void tree_residual(Bench *bench, const Probe *probe, Num *out)
{
    const Coefficients *scheme = &bench->scheme;
    const Ring *ring = &scheme->ring;
    const Tree *tree = &probe->tree;
    size_t s = (size_t)scheme->stages;
    Num *product = bench->scratch + MAX_ORDER * s;
    bool started[MAX_ORDER] = {false};
    for (int v = tree->order - 1; v > 0; v--) {
        budget_spend(bench->budget, bench->vector_cost + started[v] * bench->matrix_cost);
        if (started[v])
            matrix_times(scheme, product, tree->colour[v], bench->scratch + (size_t)v * s);
        const Num *factor = started[v] ? product : bench->sums + tree->colour[v] * s;
        Num *phi = bench->scratch + tree->parent[v] * s;
        if (!started[tree->parent[v]])
            nums_set(ring, phi, factor, s);
        for (size_t i = 0; started[tree->parent[v]] && i < s; i++)
            num_mul(ring, &phi[i], &phi[i], &factor[i]);
        started[tree->parent[v]] = true;
    }
    const Num *weights = row_of(scheme, tree->colour[0], scheme->stages + probe->embedded);
    if (started[0])
        nums_dot(ring, out, weights, bench->scratch, s);
    else
        nums_sum(ring, out, weights, s);
    num_set_fraction(ring, product, 1, tree->gamma);
    num_sub(ring, out, out, product);
}

static void identity_residual(Bench *bench, const Probe *probe, Num *out)
{
    const Ring *ring = &bench->scheme.ring;
    Num *residuals = nums_new(ring, probe->count);
    budget_spend(bench->budget, bench->vector_cost * (double)stage_equation_count(&bench->scheme));
    probe->equations(&bench->scheme, residuals, probe->parameter);
    num_set(ring, out, &residuals[probe->index]);
    nums_free(ring, residuals, probe->count);
}

static void residual_at(Bench *bench, const Probe *probe, size_t entry, const Num *x, Num *out)
{
    const Coefficients *scheme = &bench->scheme;
    int last = scheme->parts - 1, s = scheme->stages;
    bench_set(bench, entry, x);
    budget_spend(bench->budget, bench->vector_cost);
    if (probe->kind == PROBE_TREE)
        tree_residual(bench, probe, out);
    else if (probe->kind == PROBE_IDENTITY)
        identity_residual(bench, probe, out);
    else if (probe->kind == PROBE_ABSCISSA)
        num_sub(&scheme->ring, out, &bench->sums[probe->part * s + probe->stage],
                &bench->sums[last * s + probe->stage]);
    else
        num_sub(&scheme->ring, out, weights_of(scheme, probe->part) + probe->stage,
                weights_of(scheme, last) + probe->stage);
    if (bench->slack > 0 && ring_is(&scheme->ring, RING_BALL))
        ball_widen(&out->ball, bench->slack);
}

typedef enum { INDEPENDENT, LINEAR, CURVED } Dependence;

/* From the residuals at start + 0, 1 and 2. A linear probe's root goes into x. */
static Dependence solve_linear(Bench *bench, const Probe *probe, size_t entry, const Num *start,
                               Num *x)
{
    const Ring *ring = &bench->scheme.ring;
    Num *value = nums_new(ring, 3), *slope = value + 1, *bend = value + 2;
    for (int i = 0; i < 3; i++) {
        num_set_fraction(ring, x, i, 1);
        num_add(ring, x, x, start);
        residual_at(bench, probe, entry, x, &value[i]);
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
static bool solve_curved(Bench *bench, const Probe *probe, size_t entry, const Num *start, Num *x)
{
    const Ring *ring = &bench->scheme.ring;
    Num *value = nums_new(ring, 2), *slope = value + 1;
    bool converged = false;
    num_set(ring, x, start);
    for (int step = 0; step < NEWTON_STEPS && !converged && arb_is_finite(&x->ball); step++) {
        mag_zero(arb_radref(&x->ball));
        residual_at(bench, probe, entry, x, value);
        num_set_fraction(ring, slope, 1, 1 << 20);
        num_add(ring, slope, slope, x);
        residual_at(bench, probe, entry, slope, slope);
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

static bool all_hold_at(Bench *bench, const Probes *probes, size_t entry, const Num *x)
{
    const Ring *ring = &bench->scheme.ring;
    Num *value = nums_new(ring, 1);
    for (size_t i = 0; i < probes->count && num_is_zero(ring, value); i++)
        residual_at(bench, &probes->all[i], entry, x, value);
    bool hold = num_is_zero(ring, value);
    nums_free(ring, value, 1);
    return hold;
}

/* Other probes may pin the value more closely than the one that found it. */
static void narrow(Bench *bench, const Probes *probes, size_t entry, const Num *start, Num *x)
{
    Num *other = nums_new(&bench->scheme.ring, 1);
    for (size_t i = 0; i < probes->failing; i++)
        if (solve_linear(bench, &probes->all[i], entry, start, other) == LINEAR &&
            mag_cmp(arb_radref(&other->ball), arb_radref(&x->ball)) < 0)
            arb_swap(&x->ball, &other->ball);
    nums_free(&bench->scheme.ring, other, 1);
}

bool bench_solve(Bench *bench, const Probes *probes, size_t entry, Num *x)
{
    const Ring *ring = &bench->scheme.ring;
    bool balls = ring_is(ring, RING_BALL);
    Num *original = nums_new(ring, 2), *start = original + 1;
    num_set(ring, original, &bench->scheme.values[entry]);
    num_set(ring, start, original);
    if (balls)
        mag_zero(arb_radref(&start->ball));
    Dependence dependence = probes->failing ? CURVED : INDEPENDENT;
    for (size_t i = 0; dependence == CURVED && i < probes->failing; i++)
        dependence = solve_linear(bench, &probes->all[i], entry, start, x);
    bool found = dependence == LINEAR || (dependence == CURVED && balls &&
                                          solve_curved(bench, probes->all, entry, start, x));
    found = found && all_hold_at(bench, probes, entry, x);
    if (found && balls)
        narrow(bench, probes, entry, start, x);
    bench_set(bench, entry, original);
    nums_free(ring, original, 2);
    return found;
}
