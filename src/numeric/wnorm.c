/* ‖W‖∞ over lists of m and ν. */
#include "numeric/wnorm.h"
#include "base/lapack.h"
#include "numeric/growth.h"
#include "numeric/growth_banded.h"
#include "numeric/norm_double.h"
#include "numeric/norm_ring.h"

static Operator choose_operator(const prk_options *options)
{
    OperatorList list = chosen_operators(options);
    return list.count > 0 ? list.items[0] : OPERATORS[0];
}

static bool check_operator(const prk_options *options, prk_error *error)
{
    Operator space = choose_operator(options);
    if (chosen_operators(options).count > 1)
        return FAIL(error, PRK_ERROR_INPUT, "W takes one operator or one stencil at a time");
    if (is_upwind(&space))
        return true;
    if (options->exact || options->precision.given)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "--exact and --precision are for the operator upwind alone");
    return lapack_load("W with this operator", error) != NULL;
}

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
    return check_operator(options, error);
}

static bool refuse_work(const prk_norms *norms, int m, double nu, prk_error *error)
{
    return FAIL(error, PRK_ERROR_LIMIT,
                "%s: ‖W‖∞ at m = %d and ν = %g passes the limit on work; choose a smaller --m",
                norms->analysis.tableau->name, m, nu);
}

static void report_point(const prk_norms *norms, const prk_norm *point, const prk_options *options)
{
    options_report_progress(options, (double)(point - norms->points + 1) /
                                         (double)(norms->m_count * norms->nu_count));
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
        ok = !budget_is_spent(&budget) || refuse_work(norms, m, point->nu, error);
        report_point(norms, point, options);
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

static bool fill_upwind(prk_norms *norms, const prk_options *options, const prk_options *grids,
                        prk_error *error)
{
    Prover prover;
    prover_init(&prover, &norms->analysis, &norms->rates.used);
    bool ok = true;
    for (size_t i = 0; ok && i < norms->nu_count; i++)
        ok = fill_points(norms, &prover, options, grids, i, error);
    prover_clear(&prover);
    return ok;
}

static bool fill_banded(prk_norms *norms, const prk_options *options, const prk_options *grids,
                        prk_error *error)
{
    Operator space = choose_operator(options);
    Banded banded;
    banded_init(&banded, &norms->analysis, &norms->rates.used, &space,
                whole_or(options->threads, 0));
    bool ok = true;
    for (size_t n = 0; ok && n < norms->nu_count; n++) {
        double nu = rational_at(&grids->nu, n);
        for (size_t i = 0; ok && i < norms->m_count; i++) {
            prk_norm *point = &norms->points[n * norms->m_count + i];
            Budget budget = {2 * MAX_ANALYSIS_WORK};
            ok = banded_norm(point, &banded, grids->m.values[i], nu, &budget) ||
                 refuse_work(norms, grids->m.values[i], nu, error);
            report_point(norms, point, options);
        }
        Budget budget = {ok ? MAX_ANALYSIS_WORK / 20 : 0};
        norms->growth[n] = observe_growth(&banded, nu, &budget);
    }
    banded_clear(&banded);
    return ok;
}

/* Against ν, the range ends a little past the critical value, or else past the parts' limit. */
static prk_options *choose_grids(prk_norms *norms, const prk_options *options)
{
    bool by_m = options->versus == VERSUS_M;
    if (by_m && norms->is_upwind)
        return options_with_default_grids(options, PAPER_M, PAPER_NU);
    enum { STEPS = 40 };
    double end = norms->is_upwind ? norms->rates.critical_nu : norms->limits.least;
    bool has_end = end > 1e-3 && end < 1e5;
    Text list = {0};
    if (by_m)
        text_printf(&list, "%.2g,%.2g,%.2g", has_end ? end / 4 : 0.1, has_end ? end / 2 : 0.25,
                    has_end ? 0.9 * end : 0.5);
    for (int i = 2; !by_m && i <= STEPS + 2; i++)
        text_printf(&list, "%s%.4g", list.length ? "," : "",
                    (has_end ? 1.05 * end : 2) * i / (STEPS + 2));
    prk_options *grids =
        options_with_default_grids(options, by_m ? PAPER_M : "40,160,640", list.data);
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
    Operator space = choose_operator(options);
    norms->operator_name = space.name;
    norms->is_upwind = is_upwind(&space);
    norms->limits = find_part_limits(analysis, &norms->rates, NULL, &space, MAX_ANALYSIS_WORK / 2);
    if (!norms->is_upwind)
        norms->rates.critical_nu = NAN;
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
    bool ok = (norms->is_upwind ? fill_upwind : fill_banded)(norms, options, grids, error);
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
