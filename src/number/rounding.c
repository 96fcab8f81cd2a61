#include "number/rounding.h"

#include <float.h>

enum { SHORT_DIGITS = 3, SHORT_PLACES = 5 };
enum { FRACTION_DIGITS = 12, FRACTION_DENOMINATOR = 1000000, SMALL_FACTORS = 100 };

/* Just under one unit of the last place: cut-off digits pass, and an error of one unit does not. */
#define LAST_PLACE 0.99L

/* A table of long decimals came out of a computation, whose last digit is often wrong: the weights
 * of Cash's SDIRK of order 4, printed with 12 digits, sum to 1 + 8e-12. */
enum { COMPUTED_PLACES = 11, COMPUTED_ENTRIES = 6 };
#define COMPUTED_LAST_PLACE 9.9L

/* A double has usually been through a few roundings before it is printed. */
#define DOUBLE_RADIUS (2 * (long double)DBL_EPSILON)

/* A float in a program's memory may have been computed from numbers of size 1, whose rounding
 * errors stay when they cancel. This many units of their last place allow for a short formula. */
#define FLOAT_LAST_PLACES 8.0

/* A continued fraction p/q is within 1/q² of its target; some in print are a little worse. */
#define FRACTION_RADIUS 4.0L

/* A coarser fraction may well be exact, and its radius would hide slips in all the longer ones. */
#define LARGEST_INHERITED_RADIUS 1e-16L

static Real size_of(const fmpq_t x)
{
    return real_abs(real_of_fmpq(x));
}

/* 0.1640625 is 21/128: too simple to have come from rounding. */
static bool is_simple_fraction(const fmpq_t value, LiteralShape shape)
{
    return fmpz_is_one(fmpq_denref(value)) ||
           2 * fmpz_dlog(fmpq_denref(value)) <= (double)shape.places * log(10) + 1e-9;
}

static bool spells_a_double(const fmpq_t value, LiteralShape shape)
{
    mpfr_t nearest;
    fmpq_t distance;
    mpfr_init2(nearest, DBL_MANT_DIG);
    fmpq_init(distance);
    fmpq_get_mpfr(nearest, value, MPFR_RNDN);
    arf_t exact;
    arf_init(exact);
    arf_set_mpfr(exact, nearest);
    arf_get_fmpq(distance, exact);
    fmpq_sub(distance, distance, value);
    bool spells = !real_less(real_times(real_power_of_ten(-shape.places), 0.5), size_of(distance));
    arf_clear(exact);
    fmpq_clear(distance);
    mpfr_clear(nearest);
    return spells;
}

static bool get_whole_literal(fmpq_t value, const Expr *expr)
{
    if (expr->kind == EXPR_NEGATE)
        expr = expr->left;
    if (expr->kind != EXPR_NUMBER)
        return false;
    literal_get_fmpq(value, expr->text);
    return fmpz_is_one(fmpq_denref(value)) && !fmpq_is_zero(value);
}

/* Exact tables multiply a few small differences of nodes, so their denominators have only small
 * factors, and those often. That of a convergent is as good as random. */
static bool looks_exact(ulong q)
{
    bool has_power = q % 8 == 0 || q % 9 == 0 || q % 25 == 0;
    for (ulong factor = 2; factor < SMALL_FACTORS; factor++)
        while (q % factor == 0)
            q /= factor;
    return has_power && q == 1;
}

static bool may_be_convergent(const fmpz_t p, const fmpz_t q)
{
    double digits = floor(fmpz_dlog(p) / log(10)) + floor(fmpz_dlog(q) / log(10)) + 2;
    if (fmpz_cmp_ui(q, FRACTION_DENOMINATOR) >= 0)
        return digits >= FRACTION_DIGITS;
    return digits >= FRACTION_DIGITS - 1 && fmpz_cmp_ui(q, FRACTION_DENOMINATOR / 10) >= 0 &&
           !looks_exact(fmpz_get_ui(q));
}

static Real reduced_fraction_radius(const fmpq_t value)
{
    const fmpz *p = fmpq_numref(value), *q = fmpq_denref(value);
    if (!may_be_convergent(p, q))
        return (Real){0};
    bool is_double = fmpz_val2(q) + 1 == fmpz_bits(q) && fmpz_bits(p) <= DBL_MANT_DIG &&
                     fmpz_bits(p) + 8 >= DBL_MANT_DIG;
    if (is_double)
        return real_times(size_of(value), DOUBLE_RADIUS);
    return real_times(real_exp(-2 * fmpz_dlog(q)), FRACTION_RADIUS);
}

/* 2*p/q is read as (2 p)/q, and means twice p/q. */
static bool get_numerator(fmpq_t numerator, fmpq_t factor, const Expr *expr)
{
    fmpq_one(factor);
    if (expr->kind == EXPR_NEGATE)
        expr = expr->left;
    if (expr->kind != EXPR_MULTIPLY)
        return get_whole_literal(numerator, expr);
    if (!get_whole_literal(factor, expr->left) || !get_whole_literal(numerator, expr->right))
        return false;
    if (fmpq_cmp(factor, numerator) > 0)
        fmpq_swap(factor, numerator);
    return true;
}

static Real fraction_radius(const Expr *quotient)
{
    if (quotient->right->kind != EXPR_NUMBER ||
        (strlen(quotient->right->text) < 6 && !strchr(quotient->right->text, 'e')))
        return (Real){0};
    fmpq_t top, factor, bottom;
    fmpq_init(top);
    fmpq_init(factor);
    fmpq_init(bottom);
    Real radius = {0};
    if (get_numerator(top, factor, quotient->left) && get_whole_literal(bottom, quotient->right)) {
        fmpq_div(top, top, bottom);
        radius = real_mul(size_of(factor), reduced_fraction_radius(top));
    }
    fmpq_clear(top);
    fmpq_clear(factor);
    fmpq_clear(bottom);
    return radius;
}

static slong digits_below_line(const Expr *quotient)
{
    LiteralShape shape = literal_shape(quotient->right->text);
    return shape.significant - shape.places;
}

/* A fraction far longer than the convergents beside it was worked out from them, and carries their
 * error. */
static Real inherited_fraction_radius(const Precision *precision, const Expr *quotient)
{
    Real radius = fraction_radius(quotient);
    bool inherits = !real_is_zero(radius) &&
                    digits_below_line(quotient) > 2 * precision->coarsest_digits &&
                    !real_less(real_of(LARGEST_INHERITED_RADIUS), precision->coarsest_radius);
    return inherits ? real_max(radius, precision->coarsest_radius) : radius;
}

static void survey_fraction(Precision *precision, const Expr *quotient)
{
    Real radius = fraction_radius(quotient);
    if (real_is_zero(radius))
        return;
    slong digits = digits_below_line(quotient);
    precision->longest_fraction = FLINT_MAX(precision->longest_fraction, digits);
    if (real_less(precision->coarsest_radius, radius)) {
        precision->coarsest_radius = radius;
        precision->coarsest_digits = digits;
    }
}

static void survey_decimal(Precision *precision, const fmpq_t value, LiteralShape shape)
{
    if (shape.significant <= SHORT_DIGITS) {
        if (shape.places <= SHORT_PLACES)
            precision->short_digits = FLINT_MAX(precision->short_digits, shape.significant);
        return;
    }
    precision->digits = FLINT_MAX(precision->digits, shape.significant);
    precision->places = FLINT_MAX(precision->places, shape.places);
    precision->computed += shape.significant >= COMPUTED_PLACES;
    if (shape.significant <= DBL_DECIMAL_DIG)
        return;
    precision->long_decimals++;
    precision->printed_doubles += spells_a_double(value, shape);
}

void precision_survey(Precision *precision, const Expr *expr)
{
    if (!expr)
        return;
    if (expr->kind == EXPR_DIVIDE)
        survey_fraction(precision, expr);
    precision_survey(precision, expr->left);
    precision_survey(precision, expr->right);
    if (expr->kind != EXPR_NUMBER || !strpbrk(expr->text, ".e"))
        return;
    LiteralShape shape = literal_shape(expr->text);
    fmpq_t value;
    fmpq_init(value);
    literal_get_fmpq(value, expr->text);
    if (!is_simple_fraction(value, shape))
        survey_decimal(precision, value, shape);
    fmpq_clear(value);
}

/* 1.73200 is 433/250, but beside 0.732004 it is a rounded number that happens to end in zeros. */
static bool is_padded(const Precision *precision, const fmpq_t value, LiteralShape shape)
{
    slong places = 0; /* that the value needs */
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    for (; !fmpz_divisible(power, fmpq_denref(value)); places++)
        fmpz_mul_ui(power, power, 10);
    fmpz_clear(power);
    slong zeros = shape.places - places;
    return precision->digits > 0 && shape.significant <= precision->digits && zeros > 0 &&
           zeros <= SHORT_DIGITS && shape.significant - zeros > SHORT_DIGITS;
}

static Real decimal_radius(const Precision *precision, const fmpq_t value, LiteralShape shape)
{
    if (is_simple_fraction(value, shape) && !is_padded(precision, value, shape))
        return (Real){0};
    if (shape.significant <= SHORT_DIGITS &&
        (shape.places <= SHORT_PLACES || precision->digits == 0))
        return (Real){0};
    /* Much shorter than its neighbours: it has only lost trailing zeros. */
    slong missing = precision->digits - shape.significant;
    if (shape.significant <= 2L * SHORT_DIGITS && missing >= SHORT_DIGITS)
        shape.places =
            FLINT_MAX(shape.places, FLINT_MIN(shape.places + missing, precision->places));
    bool is_computed = precision->computed >= COMPUTED_ENTRIES && shape.places >= COMPUTED_PLACES;
    Real radius = real_times(real_power_of_ten(-shape.places),
                             is_computed ? COMPUTED_LAST_PLACE : LAST_PLACE);
    if (precision->float_bits)
        radius = real_max(
            radius, real_ldexp(real_times(real_max(size_of(value), real_of(1)), FLOAT_LAST_PLACES),
                               1 - precision->float_bits));
    bool from_double = shape.significant > DBL_DECIMAL_DIG
                           ? precision->printed_doubles == precision->long_decimals
                           : shape.significant >= DBL_DIG;
    return from_double ? real_max(radius, real_times(size_of(value), DOUBLE_RADIUS)) : radius;
}

Real rounding_radius(const Precision *precision, const Expr *expr)
{
    if (expr->kind == EXPR_DIVIDE)
        return inherited_fraction_radius(precision, expr);
    if (expr->kind != EXPR_NUMBER || !strpbrk(expr->text, ".e"))
        return (Real){0};
    fmpq_t value;
    fmpq_init(value);
    literal_get_fmpq(value, expr->text);
    Real radius = decimal_radius(precision, value, literal_shape(expr->text));
    fmpq_clear(value);
    return radius;
}

bool expr_is_rounded(const Precision *precision, const Expr *expr)
{
    return expr &&
           (!real_is_zero(rounding_radius(precision, expr)) ||
            expr_is_rounded(precision, expr->left) || expr_is_rounded(precision, expr->right));
}
