/* ‖W‖∞ over lists of m and ν. */
#include "numeric/wnorm.h"
#include "numeric/growth.h"
#include "numeric/norm_double.h"
#include "numeric/norm_ring.h"

static bool check_call(const prk_tableau *tableau, const prk_options *options, prk_error *error)
{
    if (!tableau_require_explicit(tableau, "W", error))
        return false;
    if (tableau->written.parts < 2)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "%s has one part, and W is about the interfaces between two or more",
                    tableau->name);
    if (options->exact && options->precision.given)
        return FAIL(error, PRK_ERROR_INPUT, "give --exact or --precision, not both");
    if (options->exact && tableau->approximated)
        return FAIL(error, PRK_ERROR_UNSUITED, "%s has entries with no exact form; use --precision",
                    tableau->name);
    int most = options->exact             ? MAX_EXACT_CELLS
               : options->precision.given ? MAX_MPFR_CELLS
                                          : MAX_CELLS;
    for (size_t i = 0; i < options->m.count; i++)
        if (options->m.values[i] > most)
            return FAIL(error, PRK_ERROR_LIMIT,
                        "m = %d is over the limit of %d for this arithmetic", options->m.values[i],
                        most);
    return true;
}

static bool fill_points(prk_norms *norms, const Prover *prover, const prk_options *options,
                        const prk_options *grids, size_t index, prk_error *error)
{
    Analysis *analysis = &norms->analysis;
    const fmpq *nu = &grids->nu.values[index];
    Budget budget = {MAX_ANALYSIS_WORK};
    Upwind upwind;
    upwind_init(&upwind, norms->is_exact ? &analysis->entries.written : &analysis->meant,
                &norms->rates.used, nu, analysis->stage_order + 1, &budget);
    bool ok = true;
    for (size_t i = 0; ok && i < norms->m_count; i++) {
        int m = grids->m.values[i];
        prk_norm *point = &norms->points[index * norms->m_count + i];
        budget.left = 2 * MAX_ANALYSIS_WORK;
        *point = norms->is_exact    ? norm_exactly(&upwind, m, &analysis->pool)
                 : norms->precision ? norm_in_mpfr(&upwind, m, norms->precision, &analysis->pool)
                                    : norm_in_doubles(&upwind, m, true);
        point->nu = rational_at(&grids->nu, index);
        ok = !budget_is_spent(&budget) ||
             FAIL(error, PRK_ERROR_LIMIT,
                  "%s: ‖W‖∞ at m = %d and ν = %g passes the limit on work; choose a smaller --m",
                  analysis->tableau->name, m, point->nu);
        options_report_progress(options, (double)(index * norms->m_count + i + 1) /
                                             (double)(norms->m_count * norms->nu_count));
    }
    /* A wide band needs a large m before the norm can settle. */
    budget.left = QUICK_ANALYSIS_WORK * fmax(1, upwind.band / 100.0);
    if (ok) {
        norms->proofs[index] = prove_at(prover, &upwind, nu, &analysis->pool);
        norms->growth[index] =
            classify_growth(&upwind, rational_at(&grids->nu, index), norms->rates.critical_nu,
                            norms->theorem_applies, norms->proofs[index].bounded);
    }
    upwind_clear(&upwind);
    return ok;
}

/* Against ν, the range ends a little past the critical value. */
static prk_options *choose_grids(prk_norms *norms, const prk_options *options)
{
    if (options->versus == VERSUS_M)
        return options_with_default_grids(options, PAPER_M, PAPER_NU);
    enum { STEPS = 40 };
    double critical = norms->rates.critical_nu,
           last = isfinite(critical) && critical > 1e-3 && critical < 1e5 ? 1.05 * critical : 2;
    Text list = {0};
    for (int i = 2; i <= STEPS + 2; i++)
        text_printf(&list, "%s%.4g", list.length ? "," : "", last * i / (STEPS + 2));
    prk_options *grids = options_with_default_grids(options, "40,160,640", list.data);
    text_clear(&list);
    return grids;
}

static bool fill(prk_norms *norms, const prk_options *options, prk_error *error)
{
    Analysis *analysis = &norms->analysis;
    if (analysis->stage_order < 0)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "%s: the stage order, which W needs, could not be decided",
                    analysis->tableau->name);
    if (!require_rates(&norms->rates, analysis, options, error))
        return false;
    prk_options *grids = choose_grids(norms, options);
    norms->theorem_applies = analysis->order.order > analysis->stage_order;
    norms->is_exact = options->exact;
    norms->precision = whole_or(options->precision, 0);
    norms->m_count = grids->m.count;
    norms->nu_count = grids->nu.count;
    norms->points =
        pool_allocate(&analysis->pool, norms->m_count * norms->nu_count, sizeof(prk_norm));
    norms->growth = pool_allocate(&analysis->pool, norms->nu_count, sizeof(prk_growth));
    norms->proofs = pool_allocate(&analysis->pool, norms->nu_count, sizeof(Proof));
    Prover prover;
    prover_init(&prover, analysis, &norms->rates.used);
    bool ok = true;
    for (size_t i = 0; ok && i < norms->nu_count; i++)
        ok = fill_points(norms, &prover, options, grids, i, error);
    prover_clear(&prover);
    prk_options_free(grids);
    return ok;
}

prk_status prk_wnorm(prk_norms **norms, const prk_tableau *tableau, const prk_options *options,
                     prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *norms = NULL;
    if (!check_call(tableau, options, error))
        return error->status;
    prk_norms *result = allocate(1, sizeof *result);
    analysis_init(&result->analysis, tableau, options, LOW_ORDERS);
    if (fill(result, options, error))
        *norms = result;
    else
        prk_norms_free(result);
    return error->status;
}

void prk_norms_free(prk_norms *norms)
{
    if (norms)
        analysis_clear(&norms->analysis);
    free(norms);
}

const prk_norm *prk_norms_point(const prk_norms *norms, size_t index)
{
    return index < norms->m_count * norms->nu_count ? &norms->points[index] : NULL;
}

const prk_growth *prk_norms_growth(const prk_norms *norms, size_t index)
{
    return index < norms->nu_count ? &norms->growth[index] : NULL;
}
