#include "stability/threshold.h"
#include "scheme/runge_kutta.h"
#include "stability/rates.h"
#include "structure/stages.h"

enum { BITS = 128 };

typedef struct {
    Budget *budget;
    Pool *pool;
    Reach least;
    acb_t at; /* encloses `least` */
    bool lowered;
} Threshold;

/* Adds sign m_k [[A_k, 0], [b_kᵀ, 0]] to the only matrix of `sum`. */
static void add_extended(Coefficients *sum, const Coefficients *scheme, int part, slong factor)
{
    Num *scale = nums_new(&scheme->ring, 1);
    num_set_fraction(&scheme->ring, scale, factor, 1);
    for (int i = 0; i <= scheme->stages; i++)
        nums_addmul(&scheme->ring, row_of(sum, 0, i), row_of(scheme, part, i),
                    (size_t)scheme->stages, scale);
    nums_free(&scheme->ring, scale, 1);
}

static bool is_open(const Threshold *threshold)
{
    return threshold->least.value > 0;
}

static void take_polynomial(Threshold *threshold, const Upoly *p, bool *isolated)
{
    if (*isolated || p->degree < 0)
        return;
    acb_t value;
    acb_init(value);
    if (isfinite(threshold->least.value))
        upoly_enclose(value, p, threshold->at, BITS);
    if (!arb_is_positive(acb_realref(value))) {
        Reach reach = nonnegative_reach(p, acb_realref(value), threshold->budget, threshold->pool);
        bool is_lower =
            isfinite(reach.value) && (isinf(threshold->least.value) ||
                                      arb_lt(acb_realref(value), acb_realref(threshold->at)));
        *isolated = true;
        if (is_lower || isnan(reach.value)) {
            threshold->least = reach;
            threshold->lowered = true;
            acb_set_arb(threshold->at, acb_realref(value));
        }
    }
    acb_clear(value);
}

/* `negated` holds -M, and `determinant` is det(I + gM). */
static void take_column(Threshold *threshold, const Coefficients *negated, const Upoly *determinant,
                        const Num *column, bool *isolated)
{
    const Ring *ring = &negated->ring;
    size_t n = (size_t)negated->stages;
    Num *powers = nums_new(ring, n * n);
    double cost = product_cost(negated, negated->stages);
    size_t used = 0;
    for (bool more = true; more && used < n && budget_spend(threshold->budget, cost); used++) {
        Num *next = powers + used * n;
        if (used > 0)
            matrix_times(negated, next, 0, next - n);
        if ((int)used <= determinant->degree)
            nums_addmul(ring, next, column, n, &determinant->terms[used]);
        more = (int)used < determinant->degree || !nums_are_zero(ring, next, n);
    }
    if (budget_is_spent(threshold->budget))
        threshold->least = UNKNOWN_REACH;
    for (size_t i = 0; i < n && is_open(threshold); i++) {
        Upoly p = upoly_new(ring, (int)used - 1);
        for (size_t j = 0; j < used; j++)
            num_set(ring, &p.terms[j], &powers[j * n + i]);
        upoly_trim(&p);
        take_polynomial(threshold, &p, &isolated[i]);
        upoly_clear(&p);
    }
    nums_free(ring, powers, n * n);
}

/* M is the sum of the K_k of `count` parts. Positive factors of a column do not matter. */
static void take_parts(Threshold *threshold, const Coefficients *scheme, const PartList *rates,
                       int first, int count, bool *isolated)
{
    size_t s = (size_t)scheme->stages;
    Coefficients negated;
    Upoly determinant;
    runge_kutta_init(&negated, scheme->ring, 1, scheme->stages + 1, false);
    for (int k = first; k < first + count; k++)
        add_extended(&negated, scheme, k, -rates->values[k]);
    if (!characteristic(&determinant, &negated, 0, threshold->budget))
        threshold->least = UNKNOWN_REACH;
    Num *column = nums_new_ones(&scheme->ring, s + 1);
    for (size_t c = 0; c <= (size_t)count * s && is_open(threshold); c++) {
        for (int i = 0; c > 0 && i <= scheme->stages; i++)
            num_set(&scheme->ring, &column[i],
                    row_of(scheme, first + (int)((c - 1) / s), i) + (c - 1) % s);
        take_column(threshold, &negated, &determinant, column, isolated + c * (s + 1));
    }
    nums_free(&scheme->ring, column, s + 1);
    upoly_clear(&determinant);
    coefficients_clear(&negated);
}

static bool has_negative_entry(const Coefficients *scheme)
{
    for (int k = 0; k < scheme->parts; k++)
        for (const Num *x = row_of(scheme, k, 0); x < row_of(scheme, k, scheme->stages + 1); x++)
            if (num_sign(&scheme->ring, x) < 0)
                return true;
    return false;
}

static Reach threshold_as_written(const Coefficients *scheme, const PartList *rates, bool joint,
                                  Budget *budget, Pool *pool)
{
    if (has_negative_entry(scheme))
        return (Reach){0, "0"};
    Threshold threshold = {
        .budget = budget, .pool = pool, .least = {INFINITY, NULL}, .lowered = true};
    size_t per_part = (size_t)(scheme->stages + 1) * (size_t)(scheme->stages + 1);
    bool *isolated = allocate(per_part, (size_t)scheme->parts);
    acb_init(threshold.at);
    /* A polynomial that was passed at a higher bound may be negative at the new one. */
    while (threshold.lowered && is_open(&threshold)) {
        threshold.lowered = false;
        for (int k = 0; k < (joint ? 1 : scheme->parts) && is_open(&threshold); k++)
            take_parts(&threshold, scheme, rates, k, joint ? scheme->parts : 1,
                       isolated + (size_t)k * per_part);
    }
    acb_clear(threshold.at);
    free(isolated);
    return threshold.least;
}

/* A stage that cannot reach the result has no say in what the result keeps. */
Reach monotonicity_threshold(const Coefficients *scheme, const PartList *rates, bool joint,
                             Budget *budget, Pool *pool)
{
    Coefficients reduced;
    reduce_stages(&reduced, scheme, -1);
    Reach threshold = threshold_as_written(&reduced, rates, joint, budget, pool);
    coefficients_clear(&reduced);
    return threshold;
}
