#include "structure/identities.h"
#include "scheme/runge_kutta.h"

static Num *subtract_rows(const Coefficients *scheme, Num *out, const Num *x, const Num *y)
{
    for (int j = 0; j < scheme->stages; j++)
        num_sub(&scheme->ring, &out[j], &x[j], &y[j]);
    return out + scheme->stages;
}

void weight_differences(const Coefficients *scheme, Num *residuals, int unused)
{
    (void)unused;
    for (int k = 0; k + 1 < scheme->parts; k++)
        residuals = subtract_rows(scheme, residuals, weights_of(scheme, k),
                                  weights_of(scheme, scheme->parts - 1));
}

void last_row_defects(const Coefficients *scheme, Num *residuals, int part)
{
    for (int k = 0; k < scheme->parts; k++, residuals += scheme->stages)
        if (part < 0 || k == part)
            subtract_rows(scheme, residuals, row_of(scheme, k, scheme->stages - 1),
                          weights_of(scheme, k));
}

int find_stage_order(const Entries *entries, int most, Finding *finding)
{
    int q = 0;
    *finding = HOLDS_EXACTLY;
    for (; q < most; q++) {
        Finding next = decide_stage_equations(entries, stage_defects, q);
        next.exactly = finding->exactly && (next.exactly || next.holds == PRK_NO);
        *finding = next;
        if (next.holds != PRK_YES)
            break;
    }
    return finding->holds == PRK_UNKNOWN ? -1 : q;
}

static void matrix_differences(const Coefficients *scheme, Num *residuals, int row)
{
    for (int k = 0; k + 1 < scheme->parts; k++)
        residuals = subtract_rows(scheme, residuals, row_of(scheme, k, row),
                                  row_of(scheme, scheme->parts - 1, row));
}

static void all_matrix_differences(const Coefficients *scheme, Num *residuals, int unused)
{
    (void)unused;
    for (int i = 0; i < scheme->stages; i++)
        matrix_differences(scheme, residuals + (size_t)i * stage_equation_count(scheme), i);
}

Finding decide_equal_matrices(const Entries *entries)
{
    const Coefficients *scheme = &entries->written;
    Finding last_row = decide_stage_equations(entries, matrix_differences, scheme->stages - 1);
    return last_row.holds != PRK_YES
               ? last_row
               : decide_equations(entries, all_matrix_differences,
                                  stage_equation_count(scheme) * (size_t)scheme->stages, 0);
}

static void product_differences(const Coefficients *scheme, Num *residuals, int unused)
{
    (void)unused;
    Num *last = residuals + stage_equation_count(scheme) - scheme->stages;
    stage_defects(scheme, residuals, 1);
    while (residuals < last)
        residuals = subtract_rows(scheme, residuals, residuals, last);
    nums_zero(&scheme->ring, last, (size_t)scheme->stages);
}

Finding decide_equal_products(const Entries *entries)
{
    return decide_stage_equations(entries, product_differences, 0);
}

/* b_i a'_ij + b'_j a_ji - b_i b'_j, for the first `rows` values of i. */
void symplectic_defects(const Coefficients *scheme, Num *residuals, int rows)
{
    const Ring *ring = &scheme->ring;
    int other = scheme->parts - 1;
    const Num *b = weights_of(scheme, 0), *b_other = weights_of(scheme, other);
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < scheme->stages; j++, residuals++) {
            num_sub(ring, residuals, row_of(scheme, other, i) + j, &b_other[j]);
            num_mul(ring, residuals, residuals, &b[i]);
            num_addmul(ring, residuals, &b_other[j], row_of(scheme, 0, j) + i);
        }
    }
}

Finding decide_symplectic(const Entries *entries, bool separable)
{
    int s = entries->written.stages;
    if (entries->written.parts > 2)
        return NO_FINDING;
    Finding weights =
        separable ? HOLDS_EXACTLY : decide_stage_equations(entries, weight_differences, 0);
    Finding finding = weights.holds == PRK_YES
                          ? decide_equations(entries, symplectic_defects, (size_t)s, 1)
                          : weights;
    if (finding.holds == PRK_YES)
        finding = decide_equations(entries, symplectic_defects, (size_t)s * (size_t)s, s);
    finding.exactly = finding.exactly && weights.exactly;
    finding.residual = real_max(finding.residual, weights.residual);
    return finding;
}
