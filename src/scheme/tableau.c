#include "scheme/tableau.h"
#include "scheme/infinitesimal.h"
#include "scheme/runge_kutta.h"

#include "number/field.h"
#include "number/unknowns.h"

void prk_tableau_free(prk_tableau *tableau)
{
    if (!tableau)
        return;
    for (int ratio = 1; tableau->by_ratio && ratio <= LAST_CHECKED_RATIO; ratio++)
        prk_tableau_free(tableau->by_ratio->at[ratio]);
    if (tableau->by_ratio)
        prk_tableau_free(tableau->by_ratio->beyond);
    coefficients_clear(&tableau->written);
    free(tableau->radii);
    if (tableau->form) {
        tableau->form->owns_reading = tableau->owns_reading;
        prk_tableau_free(tableau->form);
        free(tableau);
        return;
    }
    unknowns_free(tableau->unknowns);
    field_free(tableau->field);
    pthread_mutex_destroy(&tableau->shown->lock);
    pool_clear(&tableau->shown->pool);
    free(tableau->shown);
    free(tableau->cells);
    if (tableau->owns_reading)
        reading_free(tableau->reading);
    free(tableau);
}

const char *prk_tableau_name(const prk_tableau *tableau)
{
    return tableau->name;
}

int prk_tableau_parts(const prk_tableau *tableau)
{
    return tableau->written.parts;
}

int prk_tableau_stages(const prk_tableau *tableau)
{
    return tableau->written.stages;
}

const char *prk_tableau_type(const prk_tableau *tableau)
{
    return tableau->draft->blocks ? BLOCK_TYPE_NAMES[tableau->draft->blocks]
                                  : as_written(tableau)->written.family->name;
}

int prk_tableau_line(const prk_tableau *tableau)
{
    return source_line(&tableau->reading->source, tableau->draft->place);
}

const char *prk_tableau_warnings(const prk_tableau *tableau)
{
    return tableau->reading->warnings.data;
}

slong tableau_ball_precision(const prk_tableau *tableau)
{
    enum { GUARD_BITS = 32 };
    Real least = real_of(1e-20L);
    tableau = as_written(tableau);
    for (size_t i = 0; tableau->radii && i < entry_count(&tableau->written); i++)
        if (!real_is_zero(tableau->radii[i]))
            least = real_min(least, tableau->radii[i]);
    return (slong)((GUARD_BITS - real_log2(least)) / FLINT_BITS + 1) * FLINT_BITS;
}

ObservedCall call_at(const prk_tableau *tableau, int part, int stage)
{
    const ObservedCall *calls = tableau->draft->observed->calls + stage;
    size_t s = (size_t)tableau->written.stages;
    ObservedCall call = calls[(size_t)part * s];
    for (size_t k = 0; !call.number; k++)
        call = calls[k * s];
    return call;
}

const char *call_name(const prk_tableau *tableau, int part, int stage, Pool *pool)
{
    ObservedCall call = call_at(tableau, part, stage);
    return pool_printf(pool, "call %d (line %d)", call.number,
                       source_line(&tableau->reading->source, call.place));
}

/* The scheme as an argument of the command, where it can be typed as it stands. */
static const char *argument_for(const prk_tableau *tableau)
{
    enum { LONGEST = 100 };
    const char *label = tableau->reading->source.label;
    size_t plain =
        strspn(label, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-./_");
    bool is_plain = plain > 0 && plain <= LONGEST && !label[plain] && !same(label, "stdin");
    return is_plain && tableau->reading->draft_count == 1 ? label : "TABLE";
}

bool tableau_require_ratio(const prk_tableau *tableau, prk_error *error)
{
    return !tableau->by_ratio ||
           FAIL(error, PRK_ERROR_UNSUITED, "%s depends on its ratio M; give one, as in --set M=4",
                tableau->name);
}

bool tableau_require_runge_kutta(const prk_tableau *tableau, const char *what, prk_error *error)
{
    const Coefficients *scheme = &tableau->written;
    if (is_runge_kutta(scheme))
        return tableau_require_ratio(tableau, error);
    Text advice = {0};
    if (is_infinitesimal(scheme) && coefficients_are_explicit(scheme))
        text_printf(&advice,
                    "; 'prk build mri %s --inner rk4 --rates 1,5' makes it a partitioned one",
                    argument_for(tableau));
    else if (is_infinitesimal(scheme))
        text_add(&advice,
                 "; 'prk build mri' makes one only of an explicit table, and this is implicit");
    error_set(error, PRK_ERROR_UNSUITED, "%s has the type %s, and %s needs a Runge-Kutta tableau%s",
              tableau->name, scheme->family->name, what, text_string(&advice));
    text_clear(&advice);
    return false;
}

bool tableau_require_numbers(const prk_tableau *tableau, prk_error *error)
{
    if (!tableau->unknowns)
        return tableau_require_ratio(tableau, error);
    return FAIL(error, PRK_ERROR_UNSUITED,
                "%s has unknown entries; give them values, as in --set %s=1/2", tableau->name,
                tableau->unknowns->names[0]);
}

bool tableau_require_explicit(const prk_tableau *tableau, const char *what, prk_error *error)
{
    return tableau_require_runge_kutta(tableau, what, error) &&
           tableau_require_numbers(tableau, error) &&
           (coefficients_are_explicit(&tableau->written) ||
            FAIL(error, PRK_ERROR_UNSUITED, "%s is implicit, and %s needs an explicit scheme",
                 tableau->name, what));
}
