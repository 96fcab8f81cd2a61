#include "stability/rates.h"
#include "stability/critical.h"

static int degree_of(const Ratio *ratio)
{
    return FLINT_MAX(ratio->numerator.degree, ratio->denominator.degree);
}

/* factor(z) base(z/m)^m */
static Upoly times_power(const Upoly *factor, const Upoly *base, int m)
{
    Upoly scaled = upoly_scaled(base, 1, (ulong)m), product = upoly_scaled(factor, 1, 1);
    for (int i = 0; i < m; i++) {
        Upoly next = upoly_product(&product, &scaled);
        upoly_clear(&product);
        product = next;
    }
    upoly_clear(&scaled);
    return product;
}

/* 0 if there is none. */
static int rate_of(const Ratio *part, const Ratio *slowest)
{
    if (degree_of(slowest) < 1 || degree_of(part) % degree_of(slowest) != 0)
        return 0;
    int m = degree_of(part) / degree_of(slowest);
    if (m == 0)
        return 0;
    Upoly left = times_power(&part->numerator, &slowest->denominator, m);
    Upoly right = times_power(&part->denominator, &slowest->numerator, m);
    Upoly difference = upoly_difference(&left, &right);
    bool equal = difference.degree < 0;
    upoly_clear(&left);
    upoly_clear(&right);
    upoly_clear(&difference);
    return equal ? m : 0;
}

static void examine_parts(Rates *rates, const Analysis *analysis, Budget *budget)
{
    const Coefficients *scheme = &analysis->meant;
    Ratio ratios[MAX_PARTS];
    int made = 0;
    while (made < scheme->parts && part_ratio(&ratios[made], scheme, made, budget))
        made++;
    if (made == scheme->parts) {
        PartList *found = &rates->detected;
        while (found->count < made &&
               (found->values[found->count] = rate_of(&ratios[found->count], ratios)) > 0)
            found->count++;
        if (found->count < made)
            found->count = 0;
        if (rates->used.count == 0) {
            rates->used = *found;
            rates->origin = found->count ? RATES_DETECTED : RATES_NONE;
        }
        if (rates->used.count > 0 && analysis->is_explicit)
            rates->critical_nu = critical_nu(ratios, &rates->used, found, budget);
    }
    while (made > 0)
        ratio_clear(&ratios[--made]);
}

bool find_rates(Rates *rates, const Analysis *analysis, const prk_options *options, Budget *budget,
                prk_error *error)
{
    const prk_tableau *tableau = analysis->tableau;
    int parts = analysis->meant.parts;
    *rates = (Rates){.used = options->rates.count ? options->rates : tableau->draft->rates,
                     .critical_nu = NAN};
    rates->origin = rates->used.count ? RATES_GIVEN : RATES_NOT_SOUGHT;
    if (rates->used.count > 0 && rates->used.count != parts)
        return FAIL(error, PRK_ERROR_INPUT, "--rates gives %d rate%s, but %s has %d part%s",
                    rates->used.count, plural((size_t)rates->used.count), tableau->name, parts,
                    plural((size_t)parts));
    if (parts > 1 && !tableau->unknowns)
        examine_parts(rates, analysis, budget);
    if (parts == 1)
        rates->detected = (PartList){1, {1}};
    if (parts == 1 && rates->used.count == 0)
        *rates = (Rates){RATES_DETECTED, rates->detected, rates->detected, NAN};
    return true;
}

bool require_rates(Rates *rates, const Analysis *analysis, const prk_options *options,
                   prk_error *error)
{
    Budget budget = {MAX_ANALYSIS_WORK / 4};
    if (!find_rates(rates, analysis, options, &budget, error))
        return false;
    return rates->used.count > 0 ||
           FAIL(error, PRK_ERROR_UNSUITED, "%s: %s; give them with --rates, as in --rates 1,2",
                analysis->tableau->name,
                rates->origin == RATES_NONE
                    ? "the parts have no rates, since R_k(z) is not R_1(z/m)^m for any m"
                    : "the scheme is too large for its rates to be detected");
}
