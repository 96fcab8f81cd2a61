#include "stepping/method.h"
#include "scheme/runge_kutta.h"
#include "structure/stages.h"

Method *method_new(const Coefficients *scheme)
{
    Method *method = allocate(1, sizeof *method);
    Num *c = row_sums(scheme, scheme->parts - 1);
    bool used[MAX_STAGES];
    method->shape = *scheme;
    method->values = coefficients_to_doubles(scheme);
    mark_used_stages(scheme, false, used);
    for (int j = 0; j < scheme->stages; j++) {
        method->c[j] = num_get_double(&scheme->ring, &c[j]);
        for (int k = 0; k < scheme->parts; k++)
            method->evaluates[j] |= (uint32_t)stage_evaluates(scheme, used, k, j) << k;
    }
    PartList interior = count_evaluations(scheme, true);
    for (int k = 0; k < scheme->parts; k++) {
        int all = 0;
        for (int j = 0; j < scheme->stages; j++)
            all += (int)(method->evaluates[j] >> k & 1);
        method->needed[k] = (double)interior.values[k] / FLINT_MAX(all, 1);
    }
    nums_free(&scheme->ring, c, (size_t)scheme->stages);
    return method;
}

void method_free(Method *method)
{
    if (method)
        free(method->values);
    free(method);
}
