#include "number/spell.h"

/* A ball holds a fraction with denominator q by chance with probability about q² width. */
#define CHANCE_OF_A_FRACTION 1e-4

void spell_fmpz(Text *out, const fmpz_t x)
{
    char *digits = fmpz_get_str(NULL, 10, x);
    text_add(out, digits);
    flint_free(digits);
}

void spell_fmpq(Text *out, const fmpq_t x)
{
    spell_fmpz(out, fmpq_numref(x));
    if (fmpz_is_one(fmpq_denref(x)))
        return;
    text_add_char(out, '/');
    spell_fmpz(out, fmpq_denref(x));
}

static void spell_sign(Text *sum, bool negative)
{
    if (sum->length > 0)
        text_add(sum, negative ? " - " : " + ");
    else if (negative)
        text_add_char(sum, '-');
}

void spell_term(Text *sum, const fmpq_t coefficient, const char *factor, const char *times)
{
    if (fmpq_is_zero(coefficient))
        return;
    Text text = {0};
    spell_fmpq(&text, coefficient);
    spell_written_term(sum, text.data, factor, times);
    text_clear(&text);
}

bool is_sum(const char *expression)
{
    int depth = 0;
    for (const char *c = expression; *c; c++) {
        depth += (*c == '(') - (*c == ')');
        bool in_exponent = c > expression + 1 && c[-1] == 'e' && is_digit(c[-2]);
        if (depth == 0 && c > expression && is_one_of(*c, "+-") && !in_exponent)
            return true;
    }
    return false;
}

void spell_written_term(Text *sum, const char *coefficient, const char *factor, const char *times)
{
    bool bracketed = is_sum(coefficient) && *factor;
    bool negative = !bracketed && *coefficient == '-';
    const char *size = coefficient + negative;
    /* A fraction's denominator goes after the factor. */
    size_t head = strspn(size, "0123456789/") == strlen(size) ? strcspn(size, "/") : strlen(size);
    spell_sign(sum, negative);
    if (!*factor || head != 1 || *size != '1')
        text_printf(sum, bracketed ? "(%.*s)%s" : "%.*s%s", (int)head, size, *factor ? times : "");
    text_add(sum, factor);
    text_add(sum, size + head);
}

/* Places the point in 0.DIGITS × 10^exponent. */
static void place_point(Text *out, const char *digits, long exponent)
{
    long length = (long)strlen(digits);
    if (exponent < -3 || exponent > length)
        text_printf(out, "%c%s%se%ld", digits[0], length > 1 ? "." : "", digits + 1, exponent - 1);
    else if (exponent <= 0)
        text_printf(out, "0.%.*s%s", (int)-exponent, "000", digits);
    else
        text_printf(out, "%.*s%s%s", (int)exponent, digits, exponent < length ? "." : "",
                    digits + exponent);
}

void spell_binary(Text *out, const mpfr_t x, slong digits, long power_of_ten)
{
    mpfr_exp_t point;
    char *string = mpfr_get_str(NULL, &point, 10, (size_t)digits, x, MPFR_RNDN);
    bool negative = *string == '-';
    text_add(out, negative ? "-" : "");
    place_point(out, string + negative, point + power_of_ten);
    mpfr_free_str(string);
}

static void spell_centre(Text *out, const arb_t x, slong digits)
{
    mpfr_t centre;
    mpfr_init2(centre, FLINT_MAX(arf_bits(arb_midref(x)), 2));
    arf_get_mpfr(centre, arb_midref(x), MPFR_RNDN);
    spell_binary(out, centre, digits, 0);
    mpfr_clear(centre);
}

void simplest_in_ball(fmpq_t out, const arb_t x)
{
    fmpq_t low, high;
    arf_t radius;
    fmpq_init(low);
    fmpq_init(high);
    arf_init(radius);
    arf_set_mag(radius, arb_radref(x));
    arf_get_fmpq(high, radius);
    arf_get_fmpq(out, arb_midref(x));
    fmpq_sub(low, out, high);
    fmpq_add(high, out, high);
    if (arb_contains_zero(x))
        fmpq_zero(out);
    else
        fmpq_simplest_between(out, low, high);
    arf_clear(radius);
    fmpq_clear(low);
    fmpq_clear(high);
}

static bool is_no_coincidence(const fmpq_t fraction, const arb_t x)
{
    mag_t chance;
    mag_init(chance);
    mag_mul_fmpz(chance, arb_radref(x), fmpq_denref(fraction));
    mag_mul_fmpz(chance, chance, fmpq_denref(fraction));
    bool rare = mag_get_d(chance) < CHANCE_OF_A_FRACTION;
    mag_clear(chance);
    return rare;
}

/* A fraction that is no coincidence lies so near the midpoint that it is one of its convergents. */
static bool find_short_fraction(fmpq_t fraction, const arb_t x)
{
    enum { LONGEST_FRACTION_BITS = 40 };
    fmpq_t rest, before;
    fmpz_t quotient;
    fmpq_init(rest);
    fmpq_init(before);
    fmpz_init(quotient);
    arf_get_fmpq(rest, arb_midref(x));
    fmpz_one(fmpq_numref(fraction));
    fmpz_zero(fmpq_denref(fraction));
    bool is_short = true, found = false;
    while (is_short && !found) {
        fmpz_fdiv_qr(quotient, fmpq_numref(rest), fmpq_numref(rest), fmpq_denref(rest));
        fmpz_swap(fmpq_numref(rest), fmpq_denref(rest));
        fmpz_addmul(fmpq_numref(before), quotient, fmpq_numref(fraction));
        fmpz_addmul(fmpq_denref(before), quotient, fmpq_denref(fraction));
        fmpq_swap(before, fraction);
        is_short = fmpq_height_bits(fraction) <= LONGEST_FRACTION_BITS;
        /* Only a convergent before a large quotient, or the last, can be near enough. */
        bool is_near = fmpz_is_zero(fmpq_denref(rest)) ||
                       fmpz_bits(fmpq_numref(rest)) > fmpz_bits(fmpq_denref(rest)) + 8;
        found = is_short && is_near && arb_contains_fmpq(x, fraction);
    }
    fmpq_clear(rest);
    fmpq_clear(before);
    fmpz_clear(quotient);
    return found && is_no_coincidence(fraction, x);
}

void spell_ball(Text *out, const arb_t x, slong precision)
{
    if (!arb_is_finite(x)) {
        text_add(out, "undefined");
        return;
    }

    fmpq_t fraction;
    fmpq_init(fraction);
    if (arb_contains_zero(x) || find_short_fraction(fraction, x))
        spell_fmpq(out, fraction);
    else
        spell_centre(out, x, digits_in_bits(FLINT_MIN(arb_rel_accuracy_bits(x), precision)));
    fmpq_clear(fraction);
}
