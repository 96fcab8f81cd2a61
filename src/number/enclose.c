#include "number/enclose.h"

#include "base/bounds.h"

void ball_widen(arb_t x, Real radius)
{
    if (real_is_zero(radius))
        return;
    int exponent = isfinite((double)radius.mantissa) ? real_log2(radius) : 0;
    mag_t extra;
    mag_init(extra);
    mag_set_d(extra, (double)real_get(real_ldexp(radius, -exponent)));
    mag_mul_2exp_si(extra, extra, exponent);
    arb_add_error_mag(x, extra);
    mag_clear(extra);
}

Real real_of_mag(const mag_t x)
{
    enum { FARTHEST_EXPONENT = 1 << 28 };
    if (mag_cmp_2exp_si(x, -FARTHEST_EXPONENT) < 0)
        return (Real){0};
    if (mag_cmp_2exp_si(x, FARTHEST_EXPONENT) > 0)
        return real_of(INFINITY);
    return real_ldexp(real_of((double)MAG_MAN(x)), fmpz_get_si(MAG_EXPREF(x)) - MAG_BITS);
}

Real ball_radius(const arb_t x)
{
    return real_of_mag(arb_radref(x));
}

static void enclose_literal(arb_t out, const char *literal, slong precision)
{
    fmpq_t value;
    fmpq_init(value);
    literal_get_fmpq(value, literal);
    arb_set_fmpq(out, value, precision);
    fmpq_clear(value);
}

static void real_cube_root(arb_t x, slong precision)
{
    bool negative = arb_is_negative(x);
    arb_abs(x, x);
    if (!arb_is_zero(x))
        arb_root_ui(x, x, 3, precision);
    if (negative)
        arb_neg(x, x);
}

/* x holds the left operand, and gets the result. */
static void apply(arb_t x, const Expr *expr, const arb_t y, slong precision)
{
    switch (expr->kind) {
    case EXPR_NUMBER:
        enclose_literal(x, expr->text, precision);
        break;
    case EXPR_NAME:
        if (!expr->left)
            arb_indeterminate(x);
        break;
    case EXPR_PI:
        arb_const_pi(x, precision);
        break;
    case EXPR_NEGATE:
        arb_neg(x, x);
        break;
    case EXPR_ADD:
        arb_add(x, x, y, precision);
        break;
    case EXPR_SUBTRACT:
        arb_sub(x, x, y, precision);
        break;
    case EXPR_MULTIPLY:
        arb_mul(x, x, y, precision);
        break;
    case EXPR_DIVIDE:
        arb_div(x, x, y, precision);
        break;
    case EXPR_POWER:
        arb_pow(x, x, y, precision);
        break;
    case EXPR_SQRT:
        arb_sqrt(x, x, precision);
        break;
    case EXPR_CBRT:
        real_cube_root(x, precision);
        break;
    case EXPR_FLOOR:
        arb_floor(x, x, precision);
        break;
    case EXPR_SIN:
        arb_sin(x, x, precision);
        break;
    case EXPR_COS:
        arb_cos(x, x, precision);
        break;
    }
}

static bool is_within_range(const arb_t x)
{
    const arf_struct *middle = arb_midref(x);
    return arb_is_finite(x) && arf_cmpabs_2exp_si(middle, MAX_NUMBER_BITS) < 0 &&
           (arf_is_zero(middle) || arf_cmpabs_2exp_si(middle, -MAX_NUMBER_BITS) > 0);
}

void expr_enclose(arb_t out, const Expr *expr, const Precision *rounding, slong precision)
{
    arb_zero(out);
    if (!expr)
        return;
    arb_t right;
    arb_init(right);
    expr_enclose(out, expr->left, rounding, precision);
    expr_enclose(right, expr->right, rounding, precision);
    if (arb_is_finite(out) && arb_is_finite(right))
        apply(out, expr, right, precision);
    if (!is_within_range(out) || !arb_is_finite(right))
        arb_indeterminate(out);
    if (rounding)
        ball_widen(out, rounding_radius(rounding, expr));
    arb_clear(right);
}

double expr_estimate(const Expr *expr)
{
    arb_t ball;
    arb_init(ball);
    expr_enclose(ball, expr, NULL, 128);
    double estimate = arb_is_finite(ball) ? arf_get_d(arb_midref(ball), ARF_RND_NEAR) : NAN;
    arb_clear(ball);
    return estimate;
}
