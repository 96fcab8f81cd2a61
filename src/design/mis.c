/* Multirate infinitesimal step schemes. Leg i goes from row i of the base method to row i + 1,
 * with b as its last row. */
#include "design/builder.h"
#include "scheme/runge_kutta.h"

enum { SLOW, FAST };

typedef struct {
    const Coefficients *base;
    Coefficients *out;
    Num *c; /* with the sum of b after it */
    int substeps[MAX_STAGES], first_stage[MAX_STAGES + 1];
} Legs;

/* The least whole number that is not below x. */
static int ceiling(const Ring *ring, const Num *x)
{
    Num *gap = nums_new(ring, 1);
    int n = (int)fmin(fmax(floor(num_get_double(ring, x)) - 1, 0), MAX_STAGES + 1);
    for (; n <= MAX_STAGES; n++) {
        num_set_fraction(ring, gap, n, 1);
        num_sub(ring, gap, gap, x);
        if (num_sign(ring, gap) >= 0)
            break;
    }
    nums_free(ring, gap, 1);
    return n;
}

static bool plan_legs(Legs *legs, int rate, prk_error *error)
{
    const Ring *ring = &legs->base->ring;
    int s = legs->base->stages;
    Num *length = nums_new(ring, 1);
    bool ok = true;
    for (int i = 0; ok && i < s; i++) {
        num_sub(ring, length, &legs->c[i + 1], &legs->c[i]);
        ok = num_sign(ring, length) >= 0 ||
             FAIL(error, PRK_ERROR_UNSUITED,
                  "the base method's abscissae must rise to 1 and never fall, but after stage %d "
                  "they fall from %.6g to %.6g",
                  i + 1, num_get_double(ring, &legs->c[i]), num_get_double(ring, &legs->c[i + 1]));
        num_scale(ring, length, length, rate, 1);
        legs->substeps[i] = ceiling(ring, length);
        legs->first_stage[i + 1] = legs->first_stage[i] + FLINT_MAX(1, legs->substeps[i] * s);
    }
    nums_free(ring, length, 1);
    return ok;
}

/* The slow row at a fraction of the leg: between two rows of the base, on the legs' first stages.
 */
static void set_slow_row(const Legs *legs, int row, int leg, const Num *fraction)
{
    const Ring *ring = &legs->base->ring;
    for (int j = 0; j <= leg; j++) {
        const Num *from = row_of(legs->base, 0, leg) + j, *to = row_of(legs->base, 0, leg + 1) + j;
        Num *entry = row_of(legs->out, SLOW, row) + legs->first_stage[j];
        if (num_is_absent(ring, fraction)) {
            num_set(ring, entry, from);
            continue;
        }
        num_sub(ring, entry, to, from);
        num_mul(ring, entry, entry, fraction);
        num_add(ring, entry, entry, from);
    }
}

/* The fast weights hold all that is done so far, and grow with each substep. */
static void fill_leg(const Legs *legs, int leg)
{
    const Coefficients *base = legs->base;
    const Ring *ring = &base->ring;
    size_t s = (size_t)base->stages;
    ulong substeps = (ulong)FLINT_MAX(1, legs->substeps[leg]);
    Num *step = nums_new(ring, 2), *fraction = step + 1, *done = weights_of(legs->out, FAST);
    num_sub(ring, step, &legs->c[leg + 1], &legs->c[leg]);
    num_scale(ring, step, step, 1, substeps);
    for (int row = legs->first_stage[leg]; row < legs->first_stage[leg + 1]; row++) {
        int inner = (row - legs->first_stage[leg]) % base->stages, start = row - inner;
        num_set_fraction(ring, fraction, (start - legs->first_stage[leg]) / base->stages, 1);
        num_add(ring, fraction, fraction, &legs->c[inner]);
        num_scale(ring, fraction, fraction, 1, substeps);
        set_slow_row(legs, row, leg, fraction);
        nums_set(ring, row_of(legs->out, FAST, row), done, (size_t)start);
        nums_addmul(ring, row_of(legs->out, FAST, row) + start, row_of(base, 0, inner),
                    (size_t)inner, step);
        if (legs->substeps[leg] > 0 && inner + 1 == base->stages)
            nums_addmul(ring, done + start, weights_of(base, 0), s, step);
    }
    nums_free(ring, step, 2);
}

static bool build(Construction *job)
{
    const Coefficients *base = &job->base->meant;
    const PartList *rates = job->rates;
    Coefficients *out = &job->scheme;
    prk_error *error = job->error;
    /* The lengths of the legs must be known. */
    if (!require_base_method(job->base, error) ||
        !tableau_require_numbers(job->base->tableau, error))
        return false;
    if (rates->count != 2 || rates->values[0] != 1)
        return FAIL(error, PRK_ERROR_UNSUITED,
                    "mis has two parts, and its rates are 1 and a whole ratio, as in --rates 1,3");
    size_t s = (size_t)base->stages;
    Legs legs = {.base = base, .out = out, .c = nums_new(&base->ring, s + 1)};
    for (size_t i = 0; i <= s; i++)
        nums_sum(&base->ring, &legs.c[i], row_of(base, 0, (int)i), s);
    bool ok = plan_legs(&legs, rates->values[1], error) && start_scheme(job, legs.first_stage[s]);
    for (int leg = 0; ok && leg < base->stages; leg++) {
        fill_leg(&legs, leg);
        num_set(&base->ring, weights_of(out, SLOW) + legs.first_stage[leg],
                weights_of(base, 0) + leg);
    }
    nums_free(&base->ring, legs.c, s + 1);
    job->order = FLINT_MIN(job->base->order.order, 2);
    return ok;
}

const Builder MIS_BUILDER = {"mis", build};
