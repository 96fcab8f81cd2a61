#include "numeric/stability.h"

#include "numeric/upwind.h"
#include "stability/recurrence_text.h"

static void examine_part(prk_stability *stability, int k)
{
    Analysis *analysis = &stability->analysis;
    PartStability *part = &stability->parts[k];
    Budget budget = {MAX_ANALYSIS_WORK};
    part->intervals = (Intervals){UNKNOWN_REACH, UNKNOWN_REACH, PRK_UNKNOWN, PRK_UNKNOWN};
    bool found = part_function_init(&part->function, stability->scheme, k, &budget);
    if (found)
        part->intervals = find_intervals(&part->function, &budget, &analysis->pool);
    const Intervals *intervals = &part->intervals;
    part->shown = (prk_part_stability){
        found ? ratio_text(&part->function.ratio, &analysis->pool) : NULL, intervals->real.value,
        intervals->imaginary.value, intervals->a_stable, intervals->l_stable};
}

/* Gives the function of all the parts together. */
static const char *examine_parts(prk_stability *stability)
{
    const Coefficients *scheme = stability->scheme;
    Budget budget = {MAX_ANALYSIS_WORK / 10};
    Amplification function;
    for (int k = 0; k < scheme->parts; k++)
        examine_part(stability, k);
    if (scheme->parts == 1)
        return stability->parts[0].shown.function;
    if (!amplification_init(&function, scheme, 0, scheme->parts, &budget))
        return NULL;
    const char *text = amplification_text(&function, &stability->analysis.pool);
    amplification_clear(&function);
    return text;
}

static bool examine_table(prk_stability *stability, prk_error *error)
{
    Analysis *analysis = &stability->analysis;
    Recurrence *recurrence = &stability->recurrence;
    Budget budget = {MAX_ANALYSIS_WORK};
    recurrence_init(recurrence, &analysis->meant, &analysis->pool);
    if (!slow_method(&stability->slow, recurrence, &budget))
        return FAIL(error, PRK_ERROR_LIMIT, "%s: the slow method passes the limit on work",
                    analysis->tableau->name);
    stability->scheme = &stability->slow;
    stability->slow_function = examine_parts(stability);
    stability->stages = stage_texts(recurrence, &analysis->pool);
    stability->function = closed_text(recurrence, &analysis->pool);
    budget = (Budget){MAX_ANALYSIS_WORK / 10};
    stability->fast_limit = limit_text(recurrence, &budget, &analysis->pool);
    stability->why_no_upwind = "it needs a Runge-Kutta tableau";
    return true;
}

/* power becomes R power, from the last row up so that it can be done in place. Returns its norm. */
static double multiply_by_r(double *power, const UpwindRow *const *rows, size_t m, size_t band)
{
    double norm = 0;
    for (size_t i = m; i-- > 0;) {
        double sum = 0;
        for (size_t j = 0; j <= i; j++) {
            double value = power[i * m + j];
            for (size_t d = 0; d <= band && d <= i - j; d++)
                value += rows[i]->plain[d] * power[(i - d) * m + j];
            power[i * m + j] = fabs(value) < 1e-200 ? 0 : value;
            sum += fabs(value);
        }
        norm = sum < INFINITY ? fmax(norm, sum) : INFINITY;
    }
    return norm;
}

static bool measure_powers(prk_upwind_stability *point, Upwind *upwind, prk_error *error)
{
    size_t m = (size_t)point->m;
    if (!budget_spend(upwind->budget,
                      (double)m * (double)m * (point->steps * (upwind->band + 2.0) / 2 + 200)))
        return true;
    double *power = allocate_large(m * m, sizeof(double), error);
    if (!power)
        return false;
    const UpwindRow **rows = allocate(m, sizeof(UpwindRow *));
    for (size_t i = 0; i < m; i++) {
        rows[i] = upwind_row(upwind, point->m, (int)i);
        power[i * m + i] = 1;
    }
    point->norm = point->power_norm = multiply_by_r(power, rows, m, (size_t)upwind->band);
    for (int n = 2; n <= point->steps && isfinite(point->power_norm); n++)
        point->power_norm =
            fmax(point->power_norm, multiply_by_r(power, rows, m, (size_t)upwind->band));
    free(rows);
    free(power);
    return true;
}

static bool examine_upwind(prk_stability *stability, const prk_options *options, prk_error *error)
{
    Analysis *analysis = &stability->analysis;
    prk_options *grids = options_with_default_grids(options, "40", PAPER_NU);
    Budget budget = {MAX_ANALYSIS_WORK};
    Prover prover;
    prover_init(&prover, analysis, &stability->rates.used);
    bool ok = true;
    for (size_t n = 0; ok && !budget_is_spent(&budget) && n < grids->nu.count; n++) {
        Upwind upwind;
        upwind_init(&upwind, &analysis->meant, &stability->rates.used, &grids->nu.values[n], 1,
                    &budget);
        Proof *proof = POOL_PUSH(&analysis->pool, stability->proofs, stability->nu_count);
        *proof = prove_at(&prover, &upwind, &grids->nu.values[n], &analysis->pool);
        for (size_t i = 0; ok && i < grids->m.count; i++) {
            prk_upwind_stability *point =
                POOL_PUSH(&analysis->pool, stability->upwind, stability->upwind_count);
            /* A row of I + Z_k/m_k has the entries ν and 1 - ν. */
            *point = (prk_upwind_stability){grids->m.values[i],
                                            whole_or(options->steps, DEFAULT_STEPS),
                                            rational_at(&grids->nu, n),
                                            fmpq_cmp_ui(&grids->nu.values[n], 1) <= 0,
                                            NAN,
                                            NAN,
                                            proof->contractive};
            ok = measure_powers(point, &upwind, error);
        }
        upwind_clear(&upwind);
    }
    prover_clear(&prover);
    prk_options_free(grids);
    if (!budget_is_spent(&budget))
        return ok;
    stability->upwind_count = 0;
    stability->why_no_upwind = "it passes the limit on work";
    return (options->m.count == 0 && !options->steps.given) ||
           FAIL(error, PRK_ERROR_LIMIT,
                "%s: the powers of R pass the limit on work; lower --m or --steps",
                analysis->tableau->name);
}

static bool fill(prk_stability *stability, const prk_options *options, prk_error *error)
{
    const Analysis *analysis = &stability->analysis;
    Budget budget = {MAX_ANALYSIS_WORK / 4};
    if (is_infinitesimal(&analysis->meant) && asks_for_limits(options))
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "%s: an infinitesimal table's stable step depends on its inner method; "
                    "`prk build mri` gives the tableau of the two together",
                    analysis->tableau->name);
    if (is_infinitesimal(&analysis->meant))
        return examine_table(stability, error);
    if (!find_rates(&stability->rates, analysis, options, &budget, error))
        return false;
    stability->scheme = &analysis->meant;
    stability->function = examine_parts(stability);
    Intervals intervals[MAX_PARTS];
    for (int k = 0; k < analysis->meant.parts; k++)
        intervals[k] = stability->parts[k].intervals;
    if (!find_limits(&stability->limits, analysis, &stability->rates, intervals, options, error))
        return false;
    for (size_t n = 0; n < options->nu.count; n++)
        *POOL_PUSH(&stability->analysis.pool, stability->asked_nu, stability->asked_count) =
            rational_at(&options->nu, n);
    bool has_mesh = stability->limits.count == 0 || is_on_mesh(stability->limits.rows);
    stability->upwind_is_asked_for =
        options->nu.count > 0 || (options->steps.given && !stability->limits.are_asked_for) ||
        (!has_mesh && (options->m.count > 0 || options->rates.count > 0));
    if (!analysis->is_explicit)
        stability->why_no_upwind = "the scheme is implicit";
    else if (stability->rates.used.count == 0)
        stability->why_no_upwind = "the parts have no rates; --rates gives them";
    else
        stability->upwind_limits = find_part_limits(analysis, &stability->rates, intervals,
                                                    OPERATORS, MAX_ANALYSIS_WORK / 2);
    return stability->why_no_upwind || examine_upwind(stability, options, error);
}

prk_status prk_stability_analyse(prk_stability **stability, const prk_tableau *tableau,
                                 const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *stability = NULL;
    if ((!is_infinitesimal(&tableau->written) &&
         !tableau_require_runge_kutta(tableau, "stability", error)) ||
        !tableau_require_numbers(tableau, error))
        return error->status;
    prk_stability *result = allocate(1, sizeof *result);
    analysis_init(&result->analysis, tableau, options, LOW_ORDERS);
    if (fill(result, options, error))
        *stability = result;
    else
        prk_stability_free(result);
    return error->status;
}

void prk_stability_free(prk_stability *stability)
{
    if (!stability)
        return;
    for (int k = 0; k < MAX_PARTS; k++)
        part_function_clear(&stability->parts[k].function);
    limits_clear(&stability->limits);
    recurrence_clear(&stability->recurrence);
    coefficients_clear(&stability->slow);
    analysis_clear(&stability->analysis);
    free(stability);
}

const char *prk_stability_function(const prk_stability *stability)
{
    return stability->function;
}

const char *prk_stability_stage(const prk_stability *stability, size_t index)
{
    return stability->stages && index < (size_t)stability->slow.stages ? stability->stages[index]
                                                                       : NULL;
}

const prk_part_stability *prk_stability_part(const prk_stability *stability, size_t index)
{
    return index < (size_t)stability->scheme->parts ? &stability->parts[index].shown : NULL;
}

const prk_upwind_stability *prk_stability_upwind(const prk_stability *stability, size_t index)
{
    return index < stability->upwind_count ? &stability->upwind[index] : NULL;
}

const prk_step_limit *prk_stability_limit(const prk_stability *stability, size_t index)
{
    return index < stability->limits.count ? &stability->limits.rows[index].shown : NULL;
}
