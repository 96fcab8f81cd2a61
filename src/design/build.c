/* The table of builders, and what they all need done before and after. */
#include "base/choice.h"
#include "design/builder.h"
#include "design/mri.h"
#include "design/mri_losses.h"
#include "scheme/computed.h"
#include "words/interface.h"

#include <strings.h>

extern const Builder CONSERVATIVE_BUILDER, MIS_BUILDER, SUBCYCLE_BUILDER;
static const Builder *const BUILDERS[] = {&CONSERVATIVE_BUILDER, &MIS_BUILDER, &SUBCYCLE_BUILDER,
                                          &MRI_BUILDER};

const char *prk_builder_name(size_t index)
{
    return index < COUNT_OF(BUILDERS) ? BUILDERS[index]->name : NULL;
}

static const char *short_name(const Analysis *analysis, Pool *pool, size_t share)
{
    const char *whole = analysis->tableau->name;
    return pool_copy_bytes(pool, whole, utf8_prefix(whole, MAX_NAME_BYTES / share));
}

static prk_tableau *name_result(const Builder *builder, const Construction *job)
{
    Pool pool = {0};
    const char *base = short_name(job->base, &pool, job->inner ? 3 : 2);
    const char *name = job->inner && strncasecmp(base, "mri-", 4) == 0
                           ? base
                           : pool_printf(&pool, "%s-%s", builder->name, base),
               *credit = pool_printf(&pool, "prk build %s, from %s", builder->name, base);
    if (job->inner) {
        const char *inner = short_name(job->inner, &pool, 3);
        name = pool_printf(&pool, "%s-%s", name, inner);
        credit = pool_printf(&pool, "%s, with the inner method %s", credit, inner);
    }
    for (int k = 0; k < job->rates->count; k++)
        name = pool_printf(&pool, "%s-%d", name, job->rates->values[k]);
    Provenance provenance = {name, credit, *job->rates, .same_places = job->inner != NULL};
    prk_tableau *tableau = tableau_of_numbers(&job->scheme, provenance, job->error);
    pool_clear(&pool);
    if (tableau && job->remark.length > 0)
        reading_warn(tableau->reading, NULL, "order_lost", NO_PLACE, "%s", job->remark.data);
    return tableau;
}

/* Entries get only the digits that the base supports, and those may be too few to show the order.
 */
static bool check_digits(const prk_tableau *built, const Construction *job)
{
    if (!job->base->is_rounded)
        return true;
    Analysis analysis;
    analysis_init(&analysis, built, job->options, (OrderSearch){.enough = job->order});
    bool keeps_order =
        analysis.order.order >= job->order &&
        expect_convergence(&analysis, PROBLEM_GENERAL, &analysis.pool).orders[SPLIT_CELL][0] >=
            job->interface_order;
    analysis_clear(&analysis);
    return keeps_order ||
           FAIL(job->error, PRK_ERROR_UNSUITED,
                "%s has too few digits for the new scheme to keep its order; give its entries "
                "exactly, or with more digits",
                job->base->tableau->name);
}

static prk_tableau *construct(const Builder *builder, Construction *job)
{
    bool built = builder->build(job) &&
                 (!budget_is_spent(&job->base->function_budget) ||
                  FAIL(job->error, PRK_ERROR_LIMIT, "the entries pass the limit on work"));
    prk_tableau *tableau = built ? name_result(builder, job) : NULL;
    bool is_sound =
        tableau && (job->inner ? compare_with_table(tableau, job) : check_digits(tableau, job));
    coefficients_clear(&job->scheme);
    field_free(job->field);
    if (is_sound)
        return tableau;
    prk_tableau_free(tableau);
    return NULL;
}

static prk_tableau *build_with(const Builder *builder, const prk_tableau *base,
                               const prk_tableau *inner, const prk_options *options,
                               prk_error *error)
{
    PartList rates = options->rates;
    if (rates.count < 2) {
        error_set(error, PRK_ERROR_INPUT,
                  "give a rate for each of two or more parts, as in --rates 1,2");
        return NULL;
    }
    Analysis analysis, inner_analysis;
    analysis_init(&analysis, base, options, LOW_ORDERS);
    if (inner)
        analysis_init(&inner_analysis, inner, options, LOW_ORDERS);
    Construction job = {.base = &analysis,
                        .inner = inner ? &inner_analysis : NULL,
                        .rates = &rates,
                        .options = options,
                        .error = error};
    prk_tableau *tableau = construct(builder, &job);
    text_clear(&job.remark);
    if (inner)
        analysis_clear(&inner_analysis);
    analysis_clear(&analysis);
    return tableau;
}

prk_status prk_tableau_build_mri(prk_tableau **tableau, const prk_tableau *table,
                                 const prk_tableau *inner, const prk_options *options,
                                 prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    prk_tableau *opened = inner ? NULL : open_inner_method(options, error);
    inner = inner ? inner : opened;
    *tableau = inner ? build_with(&MRI_BUILDER, table, inner, options, error) : NULL;
    prk_tableau_free(opened);
    return error->status;
}

prk_status prk_tableau_build(prk_tableau **tableau, const char *kind, const prk_tableau *base,
                             const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *tableau = NULL;
    int index = choose_name(kind, prk_builder_name, "construction", error);
    if (index < 0)
        return error->status;
    if (BUILDERS[index] == &MRI_BUILDER)
        return prk_tableau_build_mri(tableau, base, NULL, options, error);
    if (options->inner)
        error_set(error, PRK_ERROR_INPUT, "--inner applies to mri only, not to %s",
                  BUILDERS[index]->name);
    else
        *tableau = build_with(BUILDERS[index], base, NULL, options, error);
    return error->status;
}
