#include "stability/critical.h"
#include "stability/roots.h"

/* Above this degree, it is slow to isolate all the roots of R_k - 1. */
enum { LOW_DEGREE = 24, BITS = 128 };

/* With u = 1/z, ν is below the value of a root if Re u > -h, where h = 1/(2 ν rate). So the roots
 * w = -u - h of uⁿ (R(1/u) - 1) must all lie on the left, which Routh's test decides. Balls stand
 * for their centres. */
static prk_answer routh_test(const Upoly *r, const fmpq_t h, const Ring *ring)
{
    int n = r->degree - 1;
    Upoly p = upoly_new(ring, n);
    Num *shift = nums_new(ring, 1);
    num_set_fmpq(ring, shift, h);
    for (int i = 0; i <= n; i++) {
        num_convert(ring, &p.terms[i], &r->ring, &r->terms[r->degree - i]);
        if (ring_is(&r->ring, RING_BALL))
            nums_drop_radii(&p.terms[i], 1);
        num_scale(ring, &p.terms[i], &p.terms[i], i % 2 ? -1 : 1, 1);
    }
    for (int i = 0; i < n; i++)
        for (int j = n - 1; j >= i; j--)
            num_addmul(ring, &p.terms[j], &p.terms[j + 1], shift);
    upoly_trim(&p);
    bool has_gap = false;
    for (int i = 0; i <= n; i++)
        has_gap = has_gap || num_is_zero(ring, &p.terms[i]);
    prk_answer answer = !has_gap ? is_hurwitz(&p) : ring_is(ring, RING_BALL) ? PRK_UNKNOWN : PRK_NO;
    nums_free(ring, shift, 1);
    upoly_clear(&p);
    return answer;
}

/* Balls are far quicker, and only a tie needs exact numbers. `precision` rises to what sufficed. */
static prk_answer test_from(const Upoly *r, int rate, const fmpq_t nu, slong *precision,
                            Budget *budget)
{
    fmpq_t h;
    fmpq_init(h);
    fmpq_mul_si(h, nu, 2L * rate);
    fmpq_inv(h, h);
    slong n = r->degree, bits = upoly_bits(r) + n * (slong)fmpq_height_bits(h);
    prk_answer answer = PRK_UNKNOWN;
    for (; *precision <= 64 * n + 4 * bits; *precision *= 2) {
        Ring balls = ring_ball(*precision);
        if (!budget_spend(budget, (double)(n * n) * ring_cost(&balls, 0) / 2))
            break;
        answer = routh_test(r, h, &balls);
        if (answer != PRK_UNKNOWN)
            break;
    }
    if (answer == PRK_UNKNOWN && !ring_is(&r->ring, RING_BALL) &&
        budget_spend(budget, (double)(n * n) * ring_cost(&r->ring, n * bits / 2)))
        answer = routh_test(r, h, &r->ring);
    fmpq_clear(h);
    return answer;
}

prk_answer is_below_critical(const Upoly *r, int rate, const fmpq_t nu, Budget *budget)
{
    slong precision = BITS + 2L * r->degree;
    return r->degree < 1 ? PRK_UNKNOWN : test_from(r, rate, nu, &precision, budget);
}

/* The lesser of `high` and the part's critical ν, to the last bit. NaN if a test fails. */
static double bisect(const Upoly *r, int rate, double high, Budget *budget)
{
    slong precision = BITS + 2L * r->degree;
    double low = 0, trial = isinf(high) ? 1 : nextafter(high, 0);
    fmpq_t nu;
    arf_t point;
    fmpq_init(nu);
    arf_init(point);
    while (low < trial && trial < high) {
        /* A little above the trial, since a tie with a round number is likely, and slow. */
        arf_set_d(point, trial);
        arf_mul_2exp_si(point, point, BITS);
        arf_add_ui(point, point, 1, ARF_PREC_EXACT, ARF_RND_DOWN);
        arf_mul_2exp_si(point, point, -BITS);
        arf_get_fmpq(nu, point);
        prk_answer below = test_from(r, rate, nu, &precision, budget);
        if (below == PRK_YES)
            low = trial;
        else
            high = below == PRK_NO ? trial : NAN;
        trial = isinf(high) ? 2 * low * low : (low + high) / 2;
    }
    arf_clear(point);
    fmpq_clear(nu);
    return high;
}

/* The roots that are taken are those of R_k(power y) = 1. */
typedef struct {
    int rate, power;
    double least;
} Critical;

static void take_root(const acb_t root, void *context)
{
    Critical *critical = context;
    if (!arb_is_negative(acb_realref(root)))
        return;
    arb_t nu;
    arb_init(nu);
    acb_abs(nu, root, BITS);
    arb_sqr(nu, nu, BITS);
    arb_div(nu, nu, acb_realref(root), BITS);
    arb_mul_si(nu, nu, critical->power, BITS);
    arb_div_si(nu, nu, -2L * critical->rate, BITS);
    critical->least = fmin(critical->least, arf_get_d(arb_midref(nu), ARF_RND_NEAR));
    arb_clear(nu);
}

static bool take_roots(const Ratio *ratio, Critical *critical, Budget *budget)
{
    Upoly shifted = upoly_difference(&ratio->numerator, &ratio->denominator);
    bool ok = each_root(&shifted, budget, take_root, critical);
    upoly_clear(&shifted);
    return ok;
}

/* R_1(y)^m = 1 where R_1(y) is an m-th root of unity. This takes those above the real axis and -1;
 * conjugates give the same ν. False if some roots could not be told apart. */
static bool take_turned_roots(const Upoly *base, Critical *critical, Budget *budget)
{
    slong n = base->degree, precision = 2L * BITS + 4 * n;
    Ring balls = ring_ball(precision);
    acb_ptr terms = _acb_vec_init(n + 1), roots = _acb_vec_init(n);
    for (slong i = 1; i <= n; i++) {
        num_get_ball(&base->ring, acb_realref(terms + i), &base->terms[i], precision);
        if (ring_is(&base->ring, RING_BALL))
            acb_get_mid(terms + i, terms + i);
    }
    bool ok = true;
    for (slong j = 1; ok && 2 * j <= critical->power; j++) {
        acb_set_si(terms, 2 * j);
        acb_div_si(terms, terms, critical->power, precision);
        acb_exp_pi_i(terms, terms, precision);
        acb_sub_si(terms, terms, 1, precision);
        acb_neg(terms, terms);
        ok = budget_spend(budget, (double)(8 * n * n * (20 + n)) * ring_cost(&balls, 0)) &&
             _acb_poly_find_roots(roots, terms, NULL, n + 1, 100 + 8 * n, precision) == n;
        for (slong i = 0; ok && i < n; i++)
            if ((ok = acb_rel_accuracy_bits(roots + i) >= BITS))
                take_root(roots + i, critical);
    }
    _acb_vec_clear(terms, n + 1);
    _acb_vec_clear(roots, n);
    return ok;
}

double critical_nu(const Ratio *ratios, const PartList *rates, const PartList *powers,
                   Budget *budget)
{
    double least = INFINITY;
    for (int k = 0; !isnan(least) && k < rates->count; k++) {
        const Upoly *r = &ratios[k].numerator;
        bool is_long = r->degree > LOW_DEGREE;
        Critical whole = {rates->values[k], 1, least}, factored = whole;
        factored.power = powers->count ? powers->values[k] : 1;
        if (is_long && factored.power > 1 && ratios->numerator.degree <= LOW_DEGREE &&
            take_roots(ratios, &factored, budget) &&
            take_turned_roots(&ratios->numerator, &factored, budget))
            least = factored.least;
        else if (is_long && !num_is_zero(&r->ring, &r->terms[1]))
            least = bisect(r, whole.rate, least, budget);
        else
            least = take_roots(&ratios[k], &whole, budget) ? whole.least : NAN;
    }
    return least;
}
