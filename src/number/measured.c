#include "number/measured.h"
#include "base/real.h"
#include "number/expr_build.h"

/* The share of random numbers that are shown as a fraction, by chance. */
#define CHANCE_OF_A_FRACTION 1e-4
#define LARGEST_WHOLE 0x1p53
enum { LARGEST_DENOMINATOR = 1000000, PLAIN_DENOMINATOR = 1000 };

int places_within(double radius)
{
    return (int)fmax(1, ceil(-log10(radius)));
}

/* For x ≥ 0. Without SSE4, floor is a call. */
static double whole_part(double x)
{
    return x < LARGEST_WHOLE ? (double)(int64_t)x : x;
}

/* The denominator of a convergent of x that is within the radius and too near for chance, or 0. */
static double simple_denominator(double x, double radius, double epsilon)
{
    for (double rest = x, q = 1, before = 0; q < LARGEST_DENOMINATOR;) {
        double distance = fabs(x - whole_part(x * q + 0.5) / q), fraction = rest - whole_part(rest);
        if (distance <= radius && fmax(distance, epsilon * x) * q * q < CHANCE_OF_A_FRACTION)
            return q;
        if (fraction == 0)
            break;
        rest = 1 / fraction;
        double next = whole_part(rest) * q + before;
        before = q;
        q = next;
    }
    return 0;
}

/* The literal for digits × 10^-places. A long trace has too many of them for printf. */
static Expr *literal(ExprReader *reader, double digits, int places, size_t place)
{
    char text[40], *start = text + sizeof text;
    *--start = '\0';
    for (uint64_t rest = (uint64_t)digits; rest > 0 || places >= 0; rest /= 10) {
        *--start = (char)('0' + rest % 10);
        if (--places == 0)
            *--start = '.';
    }
    Expr *number = expr_node(reader, EXPR_NUMBER, NULL, NULL, place);
    if (number)
        number->text = pool_copy(reader->pool, start);
    return number;
}

static Expr *of_positive(ExprReader *reader, double x, double radius, double epsilon, size_t place)
{
    int places = places_within(radius);
    double digits = round(x * pow(10, places)), q = simple_denominator(x, radius, epsilon);
    if (digits > LARGEST_WHOLE) {
        Text text = {0};
        text_add_real(&text, real_of(x), DBL_DIG);
        Expr *number = literal(reader, 1, 0, place);
        const char *spelt = text_into_pool(&text, reader->pool);
        if (number)
            number->text = spelt;
        return number;
    }
    if (q == 0)
        return literal(reader, digits, places, place);
    for (; places > 0 && (int64_t)digits % 10 == 0; places--)
        digits /= 10;
    /* 0.391752 is not shown as 48969/125000. */
    if (q > PLAIN_DENOMINATOR && places < 2 * log10(q))
        return literal(reader, digits, places, place);
    return expr_arithmetic(reader, EXPR_DIVIDE, literal(reader, round(x * q), 0, place),
                           literal(reader, q, 0, place));
}

Expr *expr_of_measured(ExprReader *reader, double x, double radius, double epsilon, size_t place)
{
    Expr *size = fabs(x) > radius ? of_positive(reader, fabs(x), radius, epsilon, place) : NULL;
    return x < 0 ? expr_arithmetic(reader, EXPR_NEGATE, size, NULL) : size;
}
