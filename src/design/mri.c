#include "design/mri.h"
#include "design/common_ring.h"
#include "design/expansion.h"
#include "read/catalogue.h"
#include "scheme/infinitesimal.h"
#include "scheme/runge_kutta.h"

static bool require_inner_method(const Analysis *inner, prk_error *error)
{
    const char *name = inner->tableau->name;
    if (!is_runge_kutta(&inner->meant) || inner->meant.parts > 1)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "%s is no inner method, for that is a Runge-Kutta tableau of one part", name);
    if (inner->tableau->unknowns)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "the inner method %s has unknown entries; 'prk convert --set' writes it with "
                    "values",
                    name);
    return inner->order.order > 0 ||
           FAIL(error, PRK_ERROR_UNSUITED,
                "the weights of %s do not sum to 1, so it is no inner method", name);
}

prk_tableau *open_inner_method(const prk_options *options, prk_error *error)
{
    if (!options->inner)
        return catalogue_open("rk4");
    /* The options "set" and "scheme" are about the table. */
    prk_options *own = prk_options_new();
    prk_tableau *inner;
    prk_error cause;
    own->encoding = options->encoding;
    prk_status status = prk_tableau_open(&inner, options->inner, own, &cause);
    prk_options_free(own);
    if (status != PRK_OK) {
        error_set(error, status, "--inner: %s", cause.message);
        return NULL;
    }
    Analysis analysis;
    analysis_init(&analysis, inner, options, LOW_ORDERS);
    bool suits = require_inner_method(&analysis, error);
    analysis_clear(&analysis);
    if (suits)
        return inner;
    prk_tableau_free(inner);
    return NULL;
}

static bool require_explicit_table(const Analysis *table, prk_error *error)
{
    const prk_tableau *tableau = table->tableau;
    if (!is_infinitesimal(&table->meant))
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "%s has the type %s, and mri needs a table of type mri-gark, mri-sr, merk or "
                    "mis; 'prk build mis' starts from a base method",
                    tableau->name, prk_tableau_type(tableau));
    return tableau_require_numbers(tableau, error) &&
           (table->is_explicit ||
            FAIL(error, PRK_ERROR_UNSUITED, "%s is implicit, and mri needs an explicit table",
                 tableau->name));
}

/* With two slow parts, 1,M stands for 1,1,M. */
static bool settle_rates(Construction *job)
{
    PartList *rates = job->rates;
    int parts = job->base->meant.parts, ratio = rates->values[rates->count - 1];
    bool ok = rates->count == 2 || rates->count == parts;
    for (int k = 0; k + 1 < rates->count; k++)
        ok = ok && rates->values[k] == 1;
    rates->count = parts;
    for (int k = 0; k < parts; k++)
        rates->values[k] = k + 1 < parts ? 1 : ratio;
    return ok || FAIL(job->error, PRK_ERROR_INPUT,
                      "the rates of an infinitesimal table are 1 and a whole ratio, as in --rates "
                      "1,5");
}

/* An explicit table's embedding may still need its own result. */
static bool has_explicit_embedding(const Coefficients *table)
{
    for (Array array = {0}; next_array(table, &array);)
        if (array.kind->form == FORM_EMBEDDING &&
            !num_is_zero(&table->ring, &table->values[array.first + (size_t)table->stages - 1]))
            return false;
    return table->embedded;
}

static bool build(Construction *job)
{
    Coefficients table, inner;
    if (!require_explicit_table(job->base, job->error) ||
        !require_inner_method(job->inner, job->error) || !settle_rates(job) ||
        !copy_to_common_ring((Coefficients *[]){&table, &inner},
                             (const Coefficients *[]){&job->base->meant, &job->inner->meant},
                             &job->field, job->error))
        return false;
    bool ok = expand_table(
        job,
        (Expansion){.table = &table, .inner = &inner, .embedded = has_explicit_embedding(&table)});
    coefficients_clear(&table);
    coefficients_clear(&inner);
    return ok;
}

const Builder MRI_BUILDER = {"mri", build};
