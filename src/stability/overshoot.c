#include "stability/overshoot.h"
#include "number/enclose.h"
#include "scheme/runge_kutta.h"

enum { SOLVE_BITS = 64, EVEN_STEPS = 8, NEAREST = -6, FARTHEST = 20 };

/* Where R grows without bound, nobody would call more than this a touch of 1. */
#define LARGEST_TOUCH 0.01L

static void set_place(acb_t z, const Axis *axis, double x)
{
    acb_set_d_d(z, axis->imaginary ? 0 : -x, axis->imaginary ? x : 0);
}

/* |R| − 1, or NaN at a pole. */
static Real overshoot_at(const Axis *axis, double x)
{
    const Ring *ring = &axis->scheme->ring;
    acb_t z, top, bottom;
    acb_init(z);
    acb_init(top);
    acb_init(bottom);
    Num *size = nums_new(ring, 1);
    set_place(z, axis, x);
    upoly_enclose(top, &axis->centre->numerator, z, ring->precision);
    upoly_enclose(bottom, &axis->centre->denominator, z, ring->precision);
    acb_div(top, top, bottom, ring->precision);
    acb_abs(&size->ball, top, ring->precision);
    arb_sub_ui(&size->ball, &size->ball, 1, ring->precision);
    Real overshoot = arb_is_finite(&size->ball) ? num_get_real(ring, size) : real_of(NAN);
    nums_free(ring, size, 1);
    acb_clear(z);
    acb_clear(top);
    acb_clear(bottom);
    return overshoot;
}

/* The stages Y = (I − zA)⁻¹ e, or else their effects on the result, U = (I − zA)⁻ᵀ b. */
static bool solve_stages(acb_mat_t out, const Axis *axis, double x, bool effects)
{
    int s = axis->scheme->stages;
    acb_t z;
    acb_mat_t system, side;
    acb_init(z);
    acb_mat_init(system, s, s);
    acb_mat_init(side, s, 1);
    set_place(z, axis, x);
    acb_mat_one(system);
    acb_mat_ones(side);
    for (int i = 0; i < s; i++) {
        for (int j = 0; j < s; j++)
            acb_submul_arb(effects ? acb_mat_entry(system, j, i) : acb_mat_entry(system, i, j), z,
                           &row_of(axis->scheme, axis->part, i)[j].ball, SOLVE_BITS);
        if (effects)
            acb_set_arb(acb_mat_entry(side, i, 0), &weights_of(axis->scheme, axis->part)[i].ball);
    }
    acb_mat_get_mid(system, system);
    acb_mat_get_mid(side, side);
    bool solved = acb_mat_approx_solve(out, system, side, SOLVE_BITS);
    acb_mat_clear(system);
    acb_mat_clear(side);
    acb_clear(z);
    return solved;
}

/* To first order, R moves by z δbᵀY + z² Uᵀ δA Y. The balls of R's coefficients cannot tell this:
 * they ignore the cancellation between its terms, and are wider by many powers of ten. */
static Real sum_moves(const Axis *axis, double x, const acb_mat_t stages, const acb_mat_t effects)
{
    int s = axis->scheme->stages;
    mag_t place, size, row, sum;
    mag_init(place);
    mag_init(size);
    mag_init(row);
    mag_init(sum);
    mag_set_d(place, x);
    for (int i = 0; i <= s; i++) {
        mag_zero(row);
        for (int j = 0; j < s; j++) {
            acb_get_mag(size, acb_mat_entry(stages, j, 0));
            mag_addmul(row, size, arb_radref(&row_of(axis->scheme, axis->part, i)[j].ball));
        }
        if (i < s) {
            acb_get_mag(size, acb_mat_entry(effects, i, 0));
            mag_mul(row, row, size);
            mag_mul(row, row, place);
        }
        mag_addmul(sum, row, place);
    }
    Real moves = real_of_mag(sum);
    mag_clear(place);
    mag_clear(size);
    mag_clear(row);
    mag_clear(sum);
    return moves;
}

/* What rounding can add to |R|, with room for the terms of higher order. */
static Real allowance_at(const Axis *axis, double x)
{
    int s = axis->scheme->stages;
    if (!budget_spend(axis->budget, 20 * pow(s, 3)))
        return (Real){0};
    acb_mat_t stages, effects;
    acb_mat_init(stages, s, 1);
    acb_mat_init(effects, s, 1);
    bool solved = solve_stages(stages, axis, x, false) && solve_stages(effects, axis, x, true);
    Real allowance = solved ? real_times(sum_moves(axis, x, stages, effects), 2) : (Real){0};
    acb_mat_clear(stages);
    acb_mat_clear(effects);
    return allowance;
}

static bool is_explained(const Axis *axis, double x)
{
    Real overshoot = overshoot_at(axis, x);
    return !real_is_nan(overshoot) &&
           (axis->is_bounded || !real_less(real_of(LARGEST_TOUCH), overshoot)) &&
           !real_less(allowance_at(axis, x), overshoot);
}

/* Rounding can put the right end very far out, so even spacing alone could miss what matters. */
bool only_rounding_overshoots(const void *axis, double left, double right)
{
    for (int i = 1; isfinite(right) && i < EVEN_STEPS; i++)
        if (!is_explained(axis, left + (right - left) * i / EVEN_STEPS))
            return false;
    for (int exponent = NEAREST; exponent <= FARTHEST; exponent += 2) {
        double step = ldexp(fmax(left, 1), exponent);
        if (step < (right - left) / EVEN_STEPS && !is_explained(axis, left + step))
            return false;
    }
    return true;
}
