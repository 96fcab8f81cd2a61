#include "scheme/any_ratio.h"
#include "number/unknowns.h"
#include "scheme/runge_kutta.h"

#include <flint/fmpz_mpoly_factor.h>
#include <limits.h>

static slong index_of_l(const Ring *ring)
{
    return ring->unknowns->count - 2;
}

static slong index_of_ratio(const Unknowns *unknowns)
{
    return unknowns->count - 1;
}

/* No denominator holds l. */
static void substitute_l(const Ring *ring, Num *out, const Num *x, const Num *value)
{
    Num *denominator = nums_new(ring, 1);
    function_substitute(ring, denominator, fmpz_mpoly_q_denref(x->function), index_of_l(ring),
                        value);
    function_substitute(ring, out, fmpz_mpoly_q_numref(x->function), index_of_l(ring), value);
    if (!num_is_zero(ring, denominator))
        num_div(ring, out, out, denominator);
    nums_free(ring, denominator, 1);
}

/* Adds f(2) + … + f(end − 1) by Newton's formula, Σ_k Δ^k f(2) C(end − 2, k + 1). It uses up f. */
static void add_sum_over_l(const Ring *ring, Num *out, Num *f, slong end)
{
    enum { NEXT, TWO, BINOMIAL, FACTOR, TERM, WORK };
    Num *work = nums_new_ones(ring, WORK);
    function_set_unknown(ring, &work[TERM], index_of_l(ring));
    num_add(ring, &work[NEXT], &work[NEXT], &work[TERM]);
    num_set_fraction(ring, &work[TWO], 2, 1);
    slong degree = fmpz_mpoly_degree_si(fmpz_mpoly_q_numref(f->function), index_of_l(ring),
                                        ring->unknowns->context);
    for (slong k = 0; k <= degree; k++) {
        function_set_unknown(ring, &work[FACTOR], end);
        num_set_fraction(ring, &work[TERM], 2 + k, 1);
        num_sub(ring, &work[FACTOR], &work[FACTOR], &work[TERM]);
        num_scale(ring, &work[FACTOR], &work[FACTOR], 1, (ulong)k + 1);
        num_mul(ring, &work[BINOMIAL], &work[BINOMIAL], &work[FACTOR]);
        substitute_l(ring, &work[TERM], f, &work[TWO]);
        num_addmul(ring, out, &work[TERM], &work[BINOMIAL]);
        substitute_l(ring, &work[TERM], f, &work[NEXT]);
        num_sub(ring, f, &work[TERM], f);
    }
    nums_free(ring, work, WORK);
}

/* A middle stage takes its own step as it is, and the weights b of the middle steps before it.
 * Every other row takes all the middle steps. */
static void row_times(const Coefficients *scheme, Num *out, int part, int row, const Num *x)
{
    const Ring *ring = &scheme->ring;
    int first = scheme->stages - scheme->micro_stages;
    bool is_middle = row >= first && row < scheme->stages;
    Num *each = nums_new(ring, 1);
    nums_dot(ring, out, row_of(scheme, part, row), x, (size_t)(is_middle ? scheme->stages : first));
    nums_dot(ring, each, row_of(scheme, part, is_middle ? scheme->stages : row) + first, x + first,
             (size_t)scheme->micro_stages);
    add_sum_over_l(ring, out, each, is_middle ? index_of_l(ring) : index_of_ratio(ring->unknowns));
    nums_free(ring, each, 1);
}

static void graft(const Coefficients *scheme, Num *out, int part, bool embedded, const Num *x,
                  size_t width)
{
    (void)embedded;
    for (size_t i = 0; i < width; i++)
        row_times(scheme, &out[i], part, (int)i, x);
}

static void weigh(const Coefficients *scheme, Num *out, int part, bool embedded, const Num *x,
                  size_t width)
{
    row_times(scheme, out, part, (int)width + embedded, x);
}

const Family ANY_RATIO = {
    .name = "mrgark",
    .kinds = RUNGE_KUTTA_KINDS,
    .arrays_per_part = true,
    .weights = {stage_count, stages_start, stages_multiply, graft, weigh},
};

/* The n of a factor ±(M − n), or 0. */
static slong root_of(const Unknowns *unknowns, const fmpz_mpoly_t factor)
{
    if (fmpz_mpoly_length(factor, unknowns->context) != 2 ||
        fmpz_mpoly_total_degree_si(factor, unknowns->context) != 1 ||
        fmpz_mpoly_get_term_var_exp_si(factor, 0, index_of_ratio(unknowns), unknowns->context) !=
            1 ||
        !fmpz_is_pm1(factor->coeffs))
        return 0;
    for (slong i = 0; i < fmpz_mpoly_ctx_nvars(unknowns->context); i++)
        if (fmpz_mpoly_get_term_var_exp_si(factor, 1, i, unknowns->context) > 0)
            return 0;
    slong size =
        fmpz_bits(factor->coeffs + 1) < 31 ? labs(fmpz_get_si(factor->coeffs + 1)) : INT_MAX;
    return fmpz_sgn(factor->coeffs) == fmpz_sgn(factor->coeffs + 1) ? -size : size;
}

int first_pole(const Unknowns *unknowns, int least)
{
    slong first = 0;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, unknowns->context);
    for (size_t n = 0; n < unknowns->divisor_count; n++) {
        fmpz_mpoly_factor(factors, &unknowns->divisors[n], unknowns->context);
        for (slong i = 0; i < factors->num; i++) {
            slong root = root_of(unknowns, factors->poly + i);
            first = root >= least && (first == 0 || root < first) ? root : first;
        }
    }
    fmpz_mpoly_factor_clear(factors, unknowns->context);
    return (int)first;
}
