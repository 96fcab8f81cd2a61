/* The construction of Constantinescu and Sandu. */
#include "design/builders.h"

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

bool build_conservative(Coefficients *out, const Coefficients *base, const PartList *rates,
                        prk_error *error)
{
    for (int k = 1; k < rates->count; k++)
        if (rates->values[k] % rates->values[k - 1] != 0)
            return FAIL(error, PRK_ERROR_UNSUITED,
                        "each rate must divide the next, slowest first, and %d does not divide %d",
                        rates->values[k - 1], rates->values[k]);
    int blocks = rates->values[rates->count - 1];
    if (!start_scheme(out, base, rates->count, (double)blocks * base->stages, error))
        return false;
    for (int k = 0; k < rates->count; k++)
        fill_part(out, base, k, rates->values[k], blocks);
    return true;
}
