/* Multirate infinitesimal step schemes. The base method, with b as its last row, gives an MRI-GARK
 * table of the differences of its rows, and is that table's inner method too. */
#include "design/expansion.h"
#include "scheme/mri.h"
#include "scheme/runge_kutta.h"

static void make_table(Coefficients *table, const Coefficients *base)
{
    const Ring *ring = &base->ring;
    int s = base->stages, copies[MAX_ARRAY_KINDS] = {[MRI_C] = 1, [MRI_W] = 1};
    Coefficients shape = coefficients_shape(&MRI_GARK.family, 2, s + 1, copies);
    coefficients_init(table, *ring, &shape);
    Num *c = table->values + array_at(table, MRI_C, 0, 0).first,
        *row = table->values + array_at(table, MRI_W, 0, 0).first;
    for (int i = 1; i <= s; i++) {
        nums_sum(ring, &c[i], row_of(base, 0, i), (size_t)s);
        row += s + 1;
        for (int j = 0; j < i; j++)
            num_sub(ring, &row[j], row_of(base, 0, i) + j, row_of(base, 0, i - 1) + j);
    }
}

static bool require_rising_abscissae(const Coefficients *table, prk_error *error)
{
    const Ring *ring = &table->ring;
    const Num *c = table->values + array_at(table, MRI_C, 0, 0).first;
    Num *length = nums_new(ring, 1);
    bool ok = true;
    for (int i = 1; ok && i < table->stages; i++) {
        num_sub(ring, length, &c[i], &c[i - 1]);
        ok = num_sign(ring, length) >= 0 ||
             FAIL(error, PRK_ERROR_UNSUITED,
                  "the base method's abscissae must rise to 1 and never fall, but after stage %d "
                  "they fall from %.6g to %.6g",
                  i, num_get_double(ring, &c[i - 1]), num_get_double(ring, &c[i]));
    }
    nums_free(ring, length, 1);
    return ok;
}

static bool build(Construction *job)
{
    const Coefficients *base = &job->base->meant;
    const PartList *rates = job->rates;
    prk_error *error = job->error;
    /* The lengths of the legs must be known. */
    if (!require_base_method(job->base, error) ||
        !tableau_require_numbers(job->base->tableau, error))
        return false;
    if (rates->count != 2 || rates->values[0] != 1)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "mis has two parts, and its rates are 1 and a whole ratio, as in --rates 1,3");
    Coefficients table;
    make_table(&table, base);
    bool ok = require_rising_abscissae(&table, error) &&
              expand_table(job, (Expansion){.table = &table, .inner = base, .slow_method = base});
    coefficients_clear(&table);
    job->order = FLINT_MIN(job->base->order.order, 2);
    return ok;
}

const Builder MIS_BUILDER = {"mis", build};
