/* The construction of Constantinescu and Sandu. */
#include "design/builder.h"
#include "scheme/runge_kutta.h"

static void set_block_row(const Coefficients *base, Num *out, const Num *row, int divisor)
{
    for (int j = 0; j < base->stages; j++)
        num_scale(&base->ring, &out[j], &row[j], 1, (ulong)divisor);
}

/* The weights are the row after the last block, when every block is done. */
static void fill_part(Coefficients *out, const Coefficients *base, int part, int rate, int blocks)
{
    int s = base->stages, group = blocks / rate;
    for (int row = 0; row <= out->stages; row++) {
        int block = row / s;
        for (int done = 0; done < block / group * group; done++)
            set_block_row(base, row_of(out, part, row) + (size_t)done * (size_t)s,
                          weights_of(base, 0), blocks);
        if (block < blocks)
            set_block_row(base, row_of(out, part, row) + (size_t)block * (size_t)s,
                          row_of(base, 0, row % s), rate);
    }
}

static bool build(Construction *job)
{
    const Coefficients *base = &job->base->meant;
    const PartList *rates = job->rates;
    int blocks = rates->values[rates->count - 1];
    if (!require_base_method(job->base, job->error) || !require_nested_rates(job) ||
        !start_scheme(job, (double)blocks * base->stages))
        return false;
    for (int k = 0; k < rates->count; k++)
        fill_part(&job->scheme, base, k, rates->values[k], blocks);
    job->order = FLINT_MIN(job->base->order.order, 2);
    return true;
}

const Builder CONSERVATIVE_BUILDER = {"conservative", build};
