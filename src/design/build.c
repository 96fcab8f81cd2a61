/* Checks the base, runs a builder, and reads its result back as a .prk file. */
#include "design/builders.h"
#include "exact/analysis.h"
#include "number/unknowns.h"
#include "write/writers.h"

bool start_scheme(Coefficients *out, const Coefficients *base, int parts, double stages,
                  prk_error *error)
{
    if (stages > MAX_STAGES || parts * (stages + 2) * stages > MAX_ENTRIES)
        return FAIL(
            error, PRK_ERROR_LIMIT,
            "the scheme would pass the limit of %d stages or %d entries; choose lower rates",
            MAX_STAGES, MAX_ENTRIES);
    coefficients_init(out, base->ring, parts, (int)stages, false);
    return true;
}

static bool check_call(const char *kind, const prk_tableau *base, const PartList *rates,
                       prk_error *error)
{
    if (!same(kind, "conservative") && !same(kind, "mis"))
        return FAIL(error, PRK_ERROR_INPUT,
                    "unknown construction '%.40s'; choose conservative or mis", kind);
    if (rates->count < 2)
        return FAIL(error, PRK_ERROR_INPUT,
                    "give a rate for each of two or more parts, as in --rates 1,2");
    if (base->written.parts > 1)
        return FAIL(error, PRK_ERROR_UNSUITED, "%s has %d parts, and a base method has one",
                    base->name, base->written.parts);
    if (!coefficients_are_explicit(&base->written))
        return FAIL(error, PRK_ERROR_UNSUITED, "%s is implicit, and a base method must be explicit",
                    base->name);
    /* The lengths of the legs must be known. */
    return same(kind, "conservative") || tableau_require_numbers(base, error);
}

static void write_scheme(Text *out, const char *kind, const prk_tableau *base,
                         const PartList *rates, const Coefficients *scheme)
{
    Spelling spelling = spell_coefficients(scheme);
    Text list = {0}, name = {0};
    text_printf(&name, "%s-%.*s", kind, (int)utf8_prefix(base->name, MAX_NAME_BYTES / 2),
                base->name);
    for (int k = 0; k < rates->count; k++)
        text_printf(&name, "-%d", rates->values[k]);
    part_list_print(&list, rates);
    write_prk_header(out, "name", name.data);
    write_prk_header(out, "source",
                     pool_printf(&spelling.pool, "prk build %s, from %.*s", kind,
                                 (int)utf8_prefix(base->name, MAX_NAME_BYTES / 2), base->name));
    write_prk_header(out, "rates", list.data);
    for (slong i = 0; base->unknowns && i < base->unknowns->count; i++)
        write_prk_header(out, "unknowns", base->unknowns->names[i]);
    write_prk_grid(out, &spelling);
    text_clear(&list);
    text_clear(&name);
    pool_clear(&spelling.pool);
}

static bool build(Text *out, const char *kind, const Analysis *base, const PartList *rates,
                  prk_error *error)
{
    Coefficients scheme;
    if (base->order.order < 1 && !base->tableau->unknowns)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "the weights of %s do not sum to 1, so it is no base method",
                    base->tableau->name);
    if (!(same(kind, "mis") ? build_mis : build_conservative)(&scheme, &base->meant, rates, error))
        return false;
    write_scheme(out, kind, base->tableau, rates, &scheme);
    coefficients_clear(&scheme);
    return !budget_is_spent(&base->function_budget) ||
           FAIL(error, PRK_ERROR_LIMIT, "the entries pass the limit on work");
}

/* Both constructions keep order 2. Entries get only the digits that the base supports, and those
 * may be too few to show it. */
static bool check_digits(const prk_tableau *built, const Analysis *base, const prk_options *options,
                         prk_error *error)
{
    if (!base->is_rounded)
        return true;
    Analysis analysis;
    analysis_init(&analysis, built, options, LOW_ORDERS);
    bool keeps_order = analysis.order.order >= FLINT_MIN(base->order.order, 2);
    analysis_clear(&analysis);
    return keeps_order ||
           FAIL(error, PRK_ERROR_UNSUITED,
                "%s has too few digits for the new scheme to keep its order; give its entries "
                "exactly, or with more digits",
                base->tableau->name);
}

prk_status prk_tableau_build(prk_tableau **tableau, const char *kind, const prk_tableau *base,
                             const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *tableau = NULL;
    if (!check_call(kind, base, &options->rates, error))
        return error->status;
    Analysis analysis;
    Text text = {0};
    analysis_init(&analysis, base, options, LOW_ORDERS);
    if (build(&text, kind, &analysis, &options->rates, error) &&
        prk_tableau_parse(tableau, text.data, text.length, "built.prk", NULL, error) == PRK_OK)
        tableau_forget_places(*tableau);
    if (*tableau && !check_digits(*tableau, &analysis, options, error)) {
        prk_tableau_free(*tableau);
        *tableau = NULL;
    }
    analysis_clear(&analysis);
    text_clear(&text);
    return error->status;
}
