#include "stability/von_neumann.h"

#include "scheme/runge_kutta.h"
#include "stability/scalar_step.h"

enum { COARSE_WAVES = 24, FINE_WAVES = 200, RAY_STEPS = 16, GOLDEN_STEPS = 30, DIGITS = 10 };

/* A ray with no end in sight is followed between these sizes of z, in steps of this ratio. */
#define NEAREST 0.01
#define FARTHEST 1e7
#define RAY_RATIO 1.1
/* The rounding errors of |R| in doubles. */
#define NOISE 1e-12
/* Sampled limits this close to the least may hide a lower one between them. */
#define NEARLY 1.05

/* R(z) = 1 + slope z + ..., and |R(iy)|² = 1 + growth y^power + ... */
typedef struct {
    double slope, growth;
    int power;
} Origin;

/* The coefficient of y^n in |R(iy)|², for an even n, from R's series. */
static void squared_term(const Ring *ring, Num *out, const Num *series, int n)
{
    Num *term = nums_new(ring, 1);
    nums_zero(ring, out, 1);
    for (int j = 0; j <= n; j++) {
        num_mul(ring, term, &series[j], &series[n - j]);
        ((j + n / 2) % 2 ? num_sub : num_add)(ring, out, out, term);
    }
    nums_free(ring, term, 1);
}

/* In balls, a term that rounding explains counts as zero. |P|² − |Q|² has at most the degree 2s. */
static Origin expand_at_origin(const Coefficients *scheme, int part, Budget *budget)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    Origin origin = {.power = NO_TERM};
    Bulk bulk = bulk_of(scheme);
    Num *series = nums_new_ones(ring, 2 * s + 2), *term = series + 2 * s + 1,
        *vectors = nums_new_ones(ring, 2 * s);
    for (int n = 1; n <= 2 * scheme->stages && origin.power == NO_TERM &&
                    budget_spend(budget, bulk_product_cost(scheme, bulk, n));
         n++) {
        const Num *power = vectors + (size_t)(n % 2) * s;
        nums_dot(ring, &series[n], weights_of(scheme, part), power, s);
        if (n % 2 == 0)
            squared_term(ring, term, series, n);
        if (n % 2 == 0 && !num_is_zero(ring, term))
            origin = (Origin){0, num_get_double(ring, term), n};
        else
            matrix_times(scheme, vectors + (size_t)(1 - n % 2) * s, part, power);
    }
    origin.slope = num_is_zero(ring, &series[1]) ? 0 : num_get_double(ring, &series[1]);
    nums_free(ring, series, 2 * s + 2);
    nums_free(ring, vectors, 2 * s);
    return origin;
}

/* Near such a wave, |R|² − 1 is growth × (ν speed)^power less 2 slope ν damping, each with its own
 * power of the distance from it. The lower power wins; equal ones leave a limit. */
static double neutral_limit(Origin origin, NeutralWave wave)
{
    int growth_power = origin.power * wave.speed_power;
    if (origin.growth <= 0 || wave.speed_power == NO_TERM || growth_power > wave.damping_power)
        return INFINITY;
    if (growth_power < wave.damping_power)
        return 0;
    return pow(2 * origin.slope * wave.damping / (origin.growth * pow(wave.speed, origin.power)),
               1.0 / (origin.power - 1));
}

typedef struct {
    ScalarStep step;
    const FourierSymbol *symbol;
    double interval; /* on the axis that holds all λ, or NaN */
    double doubt;    /* what rounded entries may add to |R|, for each unit of |z| */
    Budget *budget;
} Sampler;

static bool grows(const Sampler *sampler, double complex z, double excused)
{
    return budget_spend(sampler->budget, sampler->step.cost) &&
           scalar_growth(&sampler->step, z) > 1 + NOISE + excused;
}

/* The first ν at which the wave grows, or `most`. */
static double ray_limit(const Sampler *sampler, double complex lambda, double most)
{
    double size = cabs(lambda), low = 0;
    if (size < NOISE)
        return most;
    if (!isnan(sampler->interval))
        return fmin(most, sampler->interval / size);
    double high = isinf(most) ? NEAREST / size : most / RAY_STEPS;
    while (!grows(sampler, high * lambda, sampler->doubt * high * size)) {
        if (high >= most || high * size > FARTHEST || budget_is_spent(sampler->budget))
            return most;
        low = high;
        high = isinf(most) ? high * RAY_RATIO : fmin(most, high + most / RAY_STEPS);
    }
    while (high - low > NOISE * high) {
        double middle = (low + high) / 2;
        *(grows(sampler, middle * lambda, 0) ? &high : &low) = middle;
    }
    return low;
}

static double wave_limit(const Sampler *sampler, double theta, double most)
{
    double complex values[MAX_CELL_UNKNOWNS];
    if (!symbol_eigenvalues(values, sampler->symbol, theta))
        sampler->budget->left = -1;
    for (int i = 0; i < sampler->symbol->unknowns; i++)
        most = ray_limit(sampler, values[i], most);
    return most;
}

/* Golden-section search between two waves. */
static double least_between(const Sampler *sampler, double outer, double other, double most)
{
    const double golden = (3 - sqrt(5)) / 2;
    double inner = outer + golden * (other - outer), least = wave_limit(sampler, inner, most);
    for (int n = 0; n < GOLDEN_STEPS; n++) {
        double trial = inner + golden * (other - inner), limit = wave_limit(sampler, trial, most);
        if (limit < least) {
            outer = inner;
            inner = trial;
            least = limit;
        } else {
            other = outer;
            outer = trial;
        }
    }
    return least;
}

/* The region of a long polynomial has many lobes, and each may hold the least limit. */
static double sample_waves(const Sampler *sampler, double least)
{
    const FourierSymbol *symbol = sampler->symbol;
    int count = (FINE_WAVES + 4 * sampler->step.rows.stages) *
                (1 + (symbol->last - symbol->first) / 4 + symbol->unknowns / 2);
    for (int n = COARSE_WAVES; n > 0; n--)
        least = wave_limit(sampler, M_PI * n / COARSE_WAVES, least);
    double most = NEARLY * least, spacing = M_PI / count,
           *limits = allocate((size_t)count + 1, sizeof *limits);
    for (int n = 0; n <= count; n++)
        least = fmin(least, limits[n] = wave_limit(sampler, n * spacing, most));
    for (int n = 0; n <= count; n++) {
        double before = limits[abs(n - 1)], after = limits[count - abs(count - n - 1)];
        if (limits[n] <= fmin(before, after) && limits[n] < (1 - 1e-9) * fmax(before, after))
            least = fmin(least, least_between(sampler, (n - 1) * spacing, (n + 1) * spacing, most));
    }
    free(limits);
    return least;
}

/* To the digits that the search gives, so that a limit of 1 is 1. */
static double drop_noise(double limit)
{
    double scale = pow(10, DIGITS - 1 - floor(log10(limit)));
    return limit > 0 && isfinite(limit) ? round(limit * scale) / scale : limit;
}

static double axis_interval(const Intervals *intervals, SymbolKind kind)
{
    return !intervals || kind == SYMBOL_COMPLEX ? NAN
           : kind == SYMBOL_REAL                ? intervals->real.value
                                                : intervals->imaginary.value;
}

double von_neumann_limit(const Analysis *analysis, int part, const Intervals *intervals,
                         const FourierSymbol *symbol, Budget *budget)
{
    const Coefficients *scheme = &analysis->meant;
    Origin origin = expand_at_origin(scheme, part, budget);
    if (origin.slope <= 0 || budget_is_spent(budget))
        return NAN;
    double limit = symbol->kind == SYMBOL_GROWING ? 0 : INFINITY;
    for (int n = 0; limit > 0 && n < symbol->neutral_count; n++)
        limit = fmin(limit, neutral_limit(origin, symbol->neutral[n]));
    if (limit == 0 || (intervals && intervals->a_stable == PRK_YES))
        return limit;
    Sampler sampler = {.symbol = symbol,
                       .interval = axis_interval(intervals, symbol->kind),
                       .doubt = 2 * scheme->stages * coefficients_radius(scheme),
                       .budget = budget};
    if (scalar_step_init(&sampler.step, &analysis->entries.written, part, budget))
        limit = sample_waves(&sampler, limit);
    scalar_step_clear(&sampler.step);
    return budget_is_spent(budget) ? NAN : drop_noise(limit);
}
