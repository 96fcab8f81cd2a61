/* The table of builders, and what they all need done before and after. */
#include "base/choice.h"
#include "design/builder.h"
#include "scheme/computed.h"
#include "words/interface.h"

extern const Builder CONSERVATIVE_BUILDER, MIS_BUILDER, SUBCYCLE_BUILDER;
static const Builder *const BUILDERS[] = {&CONSERVATIVE_BUILDER, &MIS_BUILDER, &SUBCYCLE_BUILDER};

const char *prk_builder_name(size_t index)
{
    return index < COUNT_OF(BUILDERS) ? BUILDERS[index]->name : NULL;
}

static prk_tableau *name_result(const Builder *builder, const Construction *job)
{
    Pool pool = {0};
    const char *whole = job->base->tableau->name,
               *base = pool_copy_bytes(&pool, whole, utf8_prefix(whole, MAX_NAME_BYTES / 2));
    const char *name = pool_printf(&pool, "%s-%s", builder->name, base);
    for (int k = 0; k < job->rates->count; k++)
        name = pool_printf(&pool, "%s-%d", name, job->rates->values[k]);
    Provenance provenance = {name, pool_printf(&pool, "prk build %s, from %s", builder->name, base),
                             *job->rates};
    prk_tableau *tableau = tableau_of_numbers(&job->scheme, provenance, job->error);
    pool_clear(&pool);
    if (tableau && job->remark.length > 0)
        reading_warn(tableau->reading, NO_PLACE, "%s", job->remark.data);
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
    coefficients_clear(&job->scheme);
    if (!tableau || check_digits(tableau, job))
        return tableau;
    prk_tableau_free(tableau);
    return NULL;
}

prk_status prk_tableau_build(prk_tableau **tableau, const char *kind, const prk_tableau *base,
                             const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *tableau = NULL;
    int index = choose_name(kind, prk_builder_name, "construction", error);
    if (index >= 0 && options->rates.count < 2)
        error_set(error, PRK_ERROR_INPUT,
                  "give a rate for each of two or more parts, as in --rates 1,2");
    if (error->status != PRK_OK)
        return error->status;

    Analysis analysis;
    analysis_init(&analysis, base, options, LOW_ORDERS);
    Construction job = {
        .base = &analysis, .rates = &options->rates, .options = options, .error = error};
    *tableau = construct(BUILDERS[index], &job);
    text_clear(&job.remark);
    analysis_clear(&analysis);
    return error->status;
}
