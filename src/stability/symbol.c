#include "stability/symbol.h"

#include "base/lapack.h"
#include "stability/roots.h"

/* u_j′ = Σ rates[REACH + d] u_(j+d), which reaches one cell further to the left than the flux. */
enum { REACH = MAX_STENCIL_OFFSET + 1, BITS = 192 };

typedef struct {
    FourierSymbol *symbol;
    fmpq *rates;
} Survey;

/* The first terms of λ about the wave with e^(iθ) = `wave`. */
static NeutralWave expand_about(const fmpq *rates, const acb_t wave)
{
    NeutralWave found = {NO_TERM, NO_TERM, 0, 0};
    acb_t sum, term, factor;
    acb_init(sum);
    acb_init(term);
    acb_init(factor);
    for (int n = 0; n <= 2 * REACH && (found.damping == 0 || found.speed == 0); n++) {
        acb_zero(sum);
        for (int d = -REACH; d <= REACH; d++) {
            acb_set_si_si(factor, 0, d);
            acb_pow_ui(factor, factor, (ulong)n, BITS);
            acb_pow_si(term, wave, d, BITS);
            acb_mul(term, term, factor, BITS);
            acb_set_fmpq(factor, &rates[REACH + d], 2L * BITS);
            acb_addmul(sum, term, factor, 2L * BITS);
        }
        if (found.damping == 0 && !arb_contains_zero(acb_realref(sum))) {
            found.damping_power = n;
            found.damping = -arf_get_d(arb_midref(acb_realref(sum)), ARF_RND_NEAR) / tgamma(n + 1);
        }
        if (found.speed == 0 && !arb_contains_zero(acb_imagref(sum))) {
            found.speed_power = n;
            found.speed = arf_get_d(arb_midref(acb_imagref(sum)), ARF_RND_NEAR) / tgamma(n + 1);
        }
    }
    found.speed = fabs(found.speed);
    acb_clear(sum);
    acb_clear(term);
    acb_clear(factor);
    return found;
}

/* For a root y = 1 − cos θ of the damping. */
static void take_neutral_wave(const acb_t root, void *context)
{
    Survey *survey = context;
    acb_t wave;
    acb_init(wave);
    arb_struct *cosine = acb_realref(wave), *sine = acb_imagref(wave);
    arb_sub_ui(cosine, acb_realref(root), 1, BITS);
    arb_neg(cosine, cosine);
    arb_one(sine);
    arb_submul(sine, cosine, cosine, BITS);
    if (acb_is_real(root) && !arb_is_negative(sine)) {
        arb_sqrtpos(sine, sine, BITS);
        survey->symbol->neutral[survey->symbol->neutral_count++] =
            expand_about(survey->rates, wave);
    }
    acb_clear(wave);
}

/* −Re λ in powers of y = 1 − cos θ, through cos dθ = T_d(1 − y). */
static Upoly damping_of(const fmpq *rates, const Ring *ring)
{
    Upoly damping = upoly_new(ring, REACH);
    Num *term = nums_new(ring, 1);
    for (slong d = -REACH; d <= REACH; d++) {
        num_set_fmpq(ring, term, &rates[REACH + d]);
        for (slong n = 0; n <= labs(d); n++) {
            num_sub(ring, &damping.terms[n], &damping.terms[n], term);
            num_scale(ring, term, term, n * n - d * d, (ulong)((2 * n + 1) * (n + 1)));
        }
    }
    nums_free(ring, term, 1);
    upoly_trim(&damping);
    return damping;
}

static void survey_stencil(Survey *survey)
{
    FourierSymbol *symbol = survey->symbol;
    Ring ring = ring_rational();
    Upoly damping = damping_of(survey->rates, &ring);
    Budget budget = {MAX_ANALYSIS_WORK};
    Pool pool = {0};
    acb_t long_waves;
    acb_init(long_waves);
    take_neutral_wave(long_waves, survey);
    if (nonnegative_reach(&damping, NULL, &budget, &pool).value < 2)
        symbol->kind = SYMBOL_GROWING;
    else if (damping.degree < 0)
        symbol->kind = SYMBOL_IMAGINARY;
    else if (symbol->neutral->speed_power == NO_TERM)
        symbol->kind = SYMBOL_REAL;
    else
        each_root(&damping, &budget, take_neutral_wave, survey);
    acb_clear(long_waves);
    pool_clear(&pool);
    upoly_clear(&damping);
}

/* Across a cell of degree p, a wave is carried by the Padé approximation of the degrees p and p + 1
 * to the exponential. Its error is the damping, and only long waves escape that. */
static NeutralWave galerkin_long_waves(int p)
{
    return (NeutralWave){2 * p + 2, 1, pow(tgamma(p + 1) / tgamma(2 * p + 2), 2) / 2, 1};
}

FourierSymbol symbol_of(const Operator *space)
{
    FourierSymbol symbol = {.unknowns = space->degree + 1, .first = REACH};
    Survey survey = {&symbol, _fmpq_vec_init(2 * REACH + 1)};
    Ring ring = ring_rational();
    fmpq *weights = operator_weights(space);
    for (int at = 0; at < STENCIL_WIDTH; at++) {
        if (fmpq_is_zero(&weights[at]))
            continue;
        symbol.weights[at] = num_get_double(&ring, &(Num){.rational = weights[at]});
        symbol.last = at - MAX_STENCIL_OFFSET;
        symbol.first = FLINT_MIN(symbol.first, symbol.last);
        fmpq_add(&survey.rates[at], &survey.rates[at], &weights[at]);
        fmpq_sub(&survey.rates[at + 1], &survey.rates[at + 1], &weights[at]);
    }
    if (space->degree > 0)
        symbol.neutral[symbol.neutral_count++] = galerkin_long_waves(space->degree);
    else
        survey_stencil(&survey);
    _fmpq_vec_clear(weights, STENCIL_WIDTH);
    _fmpq_vec_clear(survey.rates, 2 * REACH + 1);
    return symbol;
}

bool symbol_eigenvalues(double complex *values, const FourierSymbol *symbol, double theta)
{
    double complex flux = 0, left = cexp(-theta * I), cell[MAX_CELL_UNKNOWNS * MAX_CELL_UNKNOWNS];
    int count = symbol->unknowns;
    for (int d = symbol->first; d <= symbol->last; d++)
        flux += flux_weight(symbol, d) * cexp(d * theta * I);
    for (int i = 0; i < count; i++)
        for (int n = 0; n < count; n++)
            cell[i * count + n] =
                (inflow_factor(i) * left - outflow_factor(i)) * flux + volume_factor(i, n);
    values[0] = cell[0];
    return count == 1 || complex_eigenvalues(values, cell, (size_t)count);
}
