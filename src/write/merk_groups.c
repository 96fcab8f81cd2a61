#include "write/merk_groups.h"
#include "scheme/mri.h"

typedef struct {
    const Coefficients *scheme;
    const double *values, *c; /* as the solver will have them */
} Merk;

/* Stage s is the embedding. */
static const double *coupling_row(const Merk *merk, int power, int stage)
{
    int s = merk->scheme->stages;
    return merk->values + array_at(merk->scheme, MRI_W + stage / s, 0, power).first +
           (size_t)(stage % s * s);
}

static bool have_one_forcing(const Merk *merk, int first, int second)
{
    for (int power = 0; power < merk->scheme->copies[MRI_W]; power++) {
        const double *x = coupling_row(merk, power, first), *y = coupling_row(merk, power, second);
        for (int j = 0; j < merk->scheme->stages; j++)
            if (x[j] != y[j])
                return false;
    }
    return true;
}

/* A group's fast solve must go forward from each stage to the next, and reach the embedding last.
 */
static bool can_join(const Merk *merk, const int *group, int stage)
{
    int s = merk->scheme->stages;
    if (stage == s && !merk->scheme->embedded)
        return true;
    double time = merk->c[FLINT_MIN(stage, s - 1)];
    for (const int *other = group; *other >= 0; other++)
        if (merk->c[*other] <= 0 || merk->c[*other] == time ||
            (stage == s && merk->c[*other] > time))
            return false;
    return time > 0 && have_one_forcing(merk, *group, stage);
}

static void join(const Merk *merk, int *group, int stage)
{
    int at = 0;
    while (group[at] >= 0)
        at++;
    for (; stage < merk->scheme->stages && at > 0 && merk->c[group[at - 1]] > merk->c[stage]; at--)
        group[at] = group[at - 1];
    group[at] = stage;
}

int *merk_groups(const Coefficients *scheme, int *count)
{
    int s = scheme->stages;
    size_t size = (size_t)(s + 1) * (size_t)s;
    double *values = coefficients_to_doubles(scheme);
    Merk merk = {scheme, values, values + array_at(scheme, MRI_C, 0, 0).first};
    int *groups = allocate(size, sizeof *groups), *last = NULL;
    for (size_t n = 0; n < size; n++)
        groups[n] = -1;
    *count = 0;
    for (int stage = 1; stage <= s; stage++) {
        if (stage == s - 1)
            continue;
        if (!last || !can_join(&merk, last, stage))
            last = groups + (size_t)(*count)++ * (size_t)s;
        join(&merk, last, stage);
    }
    if (s > 1)
        groups[(size_t)(*count)++ * (size_t)s] = s - 1;
    free(values);
    return groups;
}
