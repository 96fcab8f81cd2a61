#include "support.h"
#include "scheme/computed.h"
#include "scheme/runge_kutta.h"

static uint64_t state;

void seed_random(uint64_t seed)
{
    state = seed;
}

int random_between(int low, int high)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (int)(low + (int64_t)((state >> 32) % (uint64_t)((int64_t)high - low + 1)));
}

void random_fraction(fmpq_t out, int size)
{
    int numerator = random_between(-size, size);
    fmpq_set_si(out, numerator, (ulong)random_between(1, size));
}

Coefficients random_scheme(int parts, int stages, bool is_explicit, int size)
{
    Coefficients scheme;
    runge_kutta_init(&scheme, ring_rational(), parts, stages, true);
    for (size_t i = 0; i < entry_count(&scheme); i++) {
        EntryPlace place = entry_place(&scheme, i);
        if ((!is_explicit || place.column < place.row) &&
            (place.row >= stages || random_between(0, 2) > 0))
            random_fraction(&scheme.values[i].rational, size);
    }
    return scheme;
}

prk_tableau *tableau_from_text(const char *text)
{
    prk_tableau *tableau;
    prk_error error;
    if (prk_tableau_parse(&tableau, text, strlen(text), "test", NULL, &error) != PRK_OK)
        fail_msg("%s", error.message);
    return tableau;
}

prk_tableau *tableau_from_coefficients(const Coefficients *scheme)
{
    prk_error error;
    prk_tableau *tableau =
        tableau_of_numbers(scheme, (Provenance){.name = "test"}, error_begin(&error));
    if (!tableau)
        fail_msg("%s", error.message);
    return tableau;
}

prk_options *options_of(const char *name, ...)
{
    prk_options *options = prk_options_new();
    va_list rest;
    va_start(rest, name);
    for (; name; name = va_arg(rest, const char *))
        assert_int_equal(prk_options_set(options, name, va_arg(rest, const char *), NULL), PRK_OK);
    va_end(rest);
    return options;
}
