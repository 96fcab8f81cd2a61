/* Williamson's form, with two registers: d = A_i d + h f(u), then u = u + B_i d, for i = 1 to s. */
#include "scheme/runge_kutta.h"

/* After its i-th update, u is the tableau's row i, counted from 0; at last it is b. */
static void to_tableau(Coefficients *tableau, const Coefficients *form)
{
    const Ring *ring = &tableau->ring;
    size_t s = (size_t)form->stages;
    const Num *A = form->values, *B = A + s;
    Num *d = nums_new_ones(ring, s);
    for (int i = 0; i < form->stages; i++) {
        for (int j = 0; j < i; j++)
            num_mul(ring, &d[j], &d[j], &A[i]);
        nums_set(ring, row_of(tableau, 0, i + 1), row_of(tableau, 0, i), (size_t)i + 1);
        nums_addmul(ring, row_of(tableau, 0, i + 1), d, (size_t)i + 1, &B[i]);
    }
    nums_free(ring, d, s);
}

static Fault find_fault(const Coefficients *form)
{
    return (Fault){num_is_zero(&form->ring, form->values)
                       ? NULL
                       : "the first entry of A must be 0, or the step would use the register of "
                         "the step before; are A and B exchanged?",
                   0};
}

const Family TWO_N = {
    .name = "2n",
    .title = "2N form",
    .kinds = {{.name = "A", .form = FORM_COLUMN, .required = true},
              {.name = "B", .form = FORM_COLUMN, .required = true},
              {.name = "c", .form = FORM_COLUMN}},
    .find_fault = find_fault,
    .to_tableau = to_tableau,
};
