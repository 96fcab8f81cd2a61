/* u_i = Σ_(j<i) (α_ij u_j + h Σ_k β^k_ij f_k(u_j)) for i = 1 to s, from the old solution u_0. */
#include "base/bounds.h"
#include "scheme/runge_kutta.h"

enum { ALPHA, BETA };

/* The row that gives u_(row+1). */
static const Num *row_in(const Coefficients *form, int kind, int part, int row)
{
    return form->values + array_at(form, kind, 0, part).first + (size_t)row * (size_t)form->stages;
}

/* u_i is the tableau's row i, counted from 0, and u_s is b. */
static void to_tableau(Coefficients *tableau, const Coefficients *form)
{
    for (int k = 0; k < form->parts; k++) {
        for (int i = 1; i <= form->stages; i++) {
            const Num *alpha = row_in(form, ALPHA, 0, i - 1);
            nums_set(&tableau->ring, row_of(tableau, k, i), row_in(form, BETA, k, i - 1),
                     (size_t)i);
            for (int j = 1; j < i; j++)
                if (!num_is_absent(&form->ring, &alpha[j]))
                    nums_addmul(&tableau->ring, row_of(tableau, k, i), row_of(tableau, k, j),
                                (size_t)j, &alpha[j]);
        }
    }
}

static void share_defects(const Coefficients *form, Num *residuals, int unused)
{
    (void)unused;
    bool reaches[MAX_STAGES + 1] = {false};
    Num *one = nums_new_ones(&form->ring, 1);
    reaches[form->stages] = true;
    for (int i = form->stages - 1; i >= 0; i--) {
        if (!reaches[i + 1])
            continue;
        for (int k = -1; k < form->parts; k++) {
            const Num *row = k < 0 ? row_in(form, ALPHA, 0, i) : row_in(form, BETA, k, i);
            for (int j = 0; j <= i; j++)
                reaches[j] = reaches[j] || !num_is_absent(&form->ring, &row[j]);
        }
        nums_sum(&form->ring, &residuals[i], row_in(form, ALPHA, 0, i), (size_t)i + 1);
        num_sub(&form->ring, &residuals[i], &residuals[i], one);
    }
    nums_free(&form->ring, one, 1);
}

static Fault find_fault(const Coefficients *form)
{
    size_t s = (size_t)form->stages;
    for (size_t n = 0; n < entry_count(form); n++)
        if (n % s > n / s % s && !num_is_zero(&form->ring, &form->values[n]))
            return (Fault){"this entry is above the diagonal, but row i of alpha and of beta gives "
                           "u_i from u_0 to u_(i-1)",
                           n};
    return (Fault){0};
}

const Family SHU_OSHER = {
    .name = "shu-osher",
    .title = "Shu-Osher form",
    .kinds = {{.name = "alpha", .required = true},
              {.name = "beta", .required = true, .per_part = true},
              {.name = "c", .form = FORM_COLUMN}},
    .find_fault = find_fault,
    .to_tableau = to_tableau,
    .share_defects = share_defects,
};
