#include "design/builder.h"
#include "scheme/runge_kutta.h"

bool require_base_method(const Analysis *base, prk_error *error)
{
    const char *name = base->tableau->name;
    if (!tableau_require_runge_kutta(base->tableau, "a base method", error))
        return false;
    if (base->meant.parts > 1)
        return FAIL(error, PRK_ERROR_UNSUITED, "%s has %d parts, and a base method has one", name,
                    base->meant.parts);
    if (!base->is_explicit)
        return FAIL(error, PRK_ERROR_UNSUITED, "%s is implicit, and a base method must be explicit",
                    name);
    return base->order.order > 0 || base->tableau->unknowns ||
           FAIL(error, PRK_ERROR_UNSUITED,
                "the weights of %s do not sum to 1, so it is no base method", name);
}

bool require_nested_rates(const Construction *job)
{
    const int *rates = job->rates->values;
    for (int k = 1; k < job->rates->count; k++)
        if (rates[k] % rates[k - 1] != 0)
            return FAIL(job->error, PRK_ERROR_UNSUITED,
                        "each rate must divide the next, slowest first, and %d does not divide %d",
                        rates[k - 1], rates[k]);
    return true;
}

bool start_scheme_in(Construction *job, Ring ring, double stages, bool embedded)
{
    int parts = job->rates->count;
    if (stages > MAX_STAGES || parts * (stages + 2) * stages > MAX_ENTRIES)
        return FAIL(
            job->error, PRK_ERROR_LIMIT,
            "the scheme would pass the limit of %d stages or %d entries; choose lower rates",
            MAX_STAGES, MAX_ENTRIES);
    runge_kutta_init(&job->scheme, ring, parts, (int)stages, embedded);
    return true;
}

bool start_scheme(Construction *job, double stages)
{
    return start_scheme_in(job, job->base->meant.ring, stages, false);
}
