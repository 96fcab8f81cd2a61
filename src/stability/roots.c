#include "stability/roots.h"
#include "number/field.h"
#include "number/spell.h"
#include "number/unknowns.h"
#include "stability/polynomial.h"

enum { ROOT_BITS = 192 };

static void integer_norm(fmpz_poly_t out, const Upoly *p)
{
    const char *name = "x";
    Unknowns *unknowns = unknowns_new(&name, 1, p->ring.field);
    Ring ring = ring_function(unknowns);
    Num *sum = nums_new(&ring, 3), *x = sum + 1, *term = sum + 2;
    function_set_unknown(&ring, x, 0);
    for (int i = p->degree; i >= 0; i--) {
        function_set_number(&ring, term, &p->ring, &p->terms[i]);
        num_mul(&ring, sum, sum, x);
        num_add(&ring, sum, sum, term);
    }
    fmpz_mpoly_struct *norm = fmpz_mpoly_q_numref(term->function);
    fmpz_mpoly_resultant(norm, fmpz_mpoly_q_numref(sum->function), unknowns->modulus, 1,
                         unknowns->context);
    for (slong t = 0; t < norm->length; t++)
        fmpz_poly_set_coeff_fmpz(out, fmpz_mpoly_get_term_var_exp_si(norm, t, 0, unknowns->context),
                                 norm->coeffs + t);
    nums_free(&ring, sum, 3);
    unknowns_free(unknowns);
}

static void get_point(fmpq_t out, const arb_t ball, bool upper, slong precision)
{
    arf_t end;
    arf_init(end);
    arb_get_ubound_arf(end, ball, precision);
    arf_get_fmpq(out, upper ? end : arb_midref(ball));
    arf_clear(end);
}

static void integer_carrier(fmpz_poly_t out, const Upoly *p, bool upper)
{
    fmpq_poly_t rational;
    fmpq_t term;
    fmpq_poly_init(rational);
    fmpq_init(term);
    bool is_rational = true;
    for (int i = 0; is_rational && i <= p->degree; i++) {
        if (ring_is(&p->ring, RING_BALL))
            get_point(term, &p->terms[i].ball, upper, p->ring.precision);
        else
            is_rational = num_get_fmpq(&p->ring, term, &p->terms[i]);
        fmpq_poly_set_coeff_fmpq(rational, i, term);
    }
    if (is_rational)
        fmpq_poly_get_numerator(out, rational);
    else
        integer_norm(out, p);
    fmpq_clear(term);
    fmpq_poly_clear(rational);
}

typedef struct {
    fmpz_poly_factor_t factors;
    acb_ptr roots;
    slong *factor_of;
    slong count, room;
} Roots;

static bool can_afford_roots(const Upoly *p, Budget *budget)
{
    double degree = p->degree * (p->ring.field ? (double)field_degree(p->ring.field) : 1);
    return budget_spend(budget,
                        1e4 + degree * degree * (200 + (double)upoly_bits(p)) * (10 + degree));
}

/* Root isolation needs simple roots, so the factors come first. */
static void roots_init(Roots *roots, const Upoly *p, bool upper)
{
    fmpz_poly_t carrier;
    fmpz_poly_init(carrier);
    integer_carrier(carrier, p, upper);
    fmpz_poly_factor_init(roots->factors);
    fmpz_poly_factor(roots->factors, carrier);
    roots->room = fmpz_poly_length(carrier);
    roots->roots = _acb_vec_init(roots->room);
    roots->factor_of = allocate((size_t)roots->room, sizeof(slong));
    roots->count = 0;
    for (slong f = 0; f < roots->factors->num; f++) {
        const fmpz_poly_struct *factor = roots->factors->p + f;
        if (fmpz_is_zero(factor->coeffs))
            continue;
        arb_fmpz_poly_complex_roots(roots->roots + roots->count, factor, 0, ROOT_BITS);
        for (slong i = 0; i < fmpz_poly_degree(factor); i++)
            roots->factor_of[roots->count++] = f;
    }
    fmpz_poly_clear(carrier);
}

static void roots_clear(Roots *roots)
{
    fmpz_poly_factor_clear(roots->factors);
    _acb_vec_clear(roots->roots, roots->room);
    free(roots->factor_of);
}

bool each_root(const Upoly *p, Budget *budget, void (*take)(const acb_t root, void *context),
               void *context)
{
    if (p->degree < 1)
        return true;
    if (!can_afford_roots(p, budget))
        return false;
    Roots roots;
    acb_t value;
    roots_init(&roots, p, false);
    acb_init(value);
    for (slong i = 0; i < roots.count; i++) {
        /* A norm also has the roots of p's conjugates. */
        if (p->ring.field)
            upoly_enclose(value, p, roots.roots + i, 2L * ROOT_BITS);
        if (acb_contains_zero(value))
            take(roots.roots + i, context);
    }
    acb_clear(value);
    roots_clear(&roots);
    return true;
}

/* Moves small square factors of the radicand out, into `outside`. */
static void extract_squares(fmpz_t outside, fmpz_t radicand)
{
    for (slong k = 2; k < 1000; k++) {
        while (fmpz_divisible_si(radicand, k * k)) {
            fmpz_divexact_si(radicand, radicand, k * k);
            fmpz_mul_si(outside, outside, k);
        }
    }
}

/* Exactly, since two roots may round to the same double. */
static bool is_above(const arb_t ball, const fmpq_t x)
{
    fmpq_t middle;
    fmpq_init(middle);
    arf_get_fmpq(middle, arb_midref(ball));
    bool above = fmpq_cmp(middle, x) > 0;
    fmpq_clear(middle);
    return above;
}

/* For a factor of degree 1 or 2, in which the root is -b/(2a) ± sqrt(b² - 4ac)/(2a). */
const char *root_text(const fmpz_poly_t factor, const arb_t root, Pool *pool)
{
    slong degree = fmpz_poly_degree(factor);
    if (degree > 2 || labs(fmpz_poly_max_bits(factor)) > 64)
        return NULL;
    Text sum = {0}, surd = {0};
    fmpq_t part;
    fmpz_t radicand;
    fmpq_init(part);
    fmpz_init(radicand);
    fmpz_neg(fmpq_numref(part), factor->coeffs + degree - 1);
    fmpz_mul_si(fmpq_denref(part), factor->coeffs + degree, degree);
    fmpq_canonicalise(part);
    spell_term(&sum, part, "", "");
    if (degree == 2) {
        bool is_larger = is_above(root, part);
        fmpz_mul(radicand, factor->coeffs, factor->coeffs + 2);
        fmpz_mul_si(radicand, radicand, -4);
        fmpz_addmul(radicand, factor->coeffs + 1, factor->coeffs + 1);
        fmpz_set_si(fmpq_numref(part), is_larger ? 1 : -1);
        fmpz_mul_si(fmpq_denref(part), factor->coeffs + 2, 2L * fmpz_sgn(factor->coeffs + 2));
        extract_squares(fmpq_numref(part), radicand);
        fmpq_canonicalise(part);
        text_add(&surd, "sqrt(");
        spell_fmpz(&surd, radicand);
        text_add(&surd, ")");
        spell_term(&sum, part, surd.data, "*");
    }
    text_clear(&surd);
    fmpz_clear(radicand);
    fmpq_clear(part);
    return text_into_pool(&sum, pool);
}

/* The least real root above `floor`, or -1. Real roots have an imaginary part of exactly zero. */
static slong next_root(const Roots *roots, const arb_t floor)
{
    slong next = -1;
    for (slong i = 0; i < roots->count; i++) {
        const arb_struct *x = acb_realref(roots->roots + i);
        if (!acb_is_real(roots->roots + i) || arf_cmp(arb_midref(x), arb_midref(floor)) <= 0)
            continue;
        if (next < 0 || arf_cmp(arb_midref(x), arb_midref(acb_realref(roots->roots + next))) < 0)
            next = i;
    }
    return next;
}

/* The sign of p at a rational point between two roots; past the last one, `right` is NULL. */
static int sign_between(const Upoly *p, const arb_t left, const arb_struct *right)
{
    if (!right)
        return num_sign(&p->ring, &p->terms[p->degree]);
    Num *sum = nums_new(&p->ring, 2), *x = sum + 1;
    arb_t middle;
    fmpq_t point;
    arb_init(middle);
    fmpq_init(point);
    arf_sub(arb_midref(middle), arb_midref(right), arb_midref(left), ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_get_mag(arb_radref(middle), arb_midref(middle));
    mag_mul_2exp_si(arb_radref(middle), arb_radref(middle), -3);
    arf_add(arb_midref(middle), arb_midref(right), arb_midref(left), ARF_PREC_EXACT, ARF_RND_DOWN);
    arb_mul_2exp_si(middle, middle, -1);
    simplest_in_ball(point, middle);
    num_set_fmpq(&p->ring, x, point);
    for (int i = p->degree; i >= 0; i--) {
        num_mul(&p->ring, sum, sum, x);
        num_add(&p->ring, sum, sum, &p->terms[i]);
    }
    int sign = num_sign(&p->ring, sum);
    nums_free(&p->ring, sum, 2);
    arb_clear(middle);
    fmpq_clear(point);
    return sign;
}

static Reach first_sign_change(const Upoly *p, arb_t at, Pool *pool)
{
    Reach reach = {INFINITY, NULL};
    Roots roots;
    /* With the balls' upper ends, rounding cannot turn a touch of zero into a crossing. */
    roots_init(&roots, p, true);
    for (slong i = next_root(&roots, at); i >= 0 && isinf(reach.value);) {
        arb_set(at, acb_realref(roots.roots + i));
        slong next = next_root(&roots, at);
        const arb_struct *right = next < 0 ? NULL : acb_realref(roots.roots + next);
        if (right && arb_overlaps(at, right))
            reach = UNKNOWN_REACH;
        else if (sign_between(p, at, right) < 0)
            reach = (Reach){arf_get_d(arb_midref(at), ARF_RND_NEAR),
                            ring_is(&p->ring, RING_BALL)
                                ? NULL
                                : root_text(roots.factors->p + roots.factor_of[i], at, pool)};
        i = next;
    }
    roots_clear(&roots);
    return reach;
}

int lowest_sign(const Upoly *p)
{
    int sign = 0;
    for (int i = 0; sign == 0 && i <= p->degree; i++)
        sign = num_sign(&p->ring, &p->terms[i]);
    return sign;
}

static bool has_negative_term(const Upoly *p)
{
    for (int i = 0; i <= p->degree; i++)
        if (num_sign(&p->ring, &p->terms[i]) < 0)
            return true;
    return false;
}

double reach_past_dips(const Upoly *p,
                       bool (*is_excused)(const void *context, double left, double right),
                       const void *context, Budget *budget)
{
    if (!has_negative_term(p))
        return INFINITY;
    if (!can_afford_roots(p, budget))
        return NAN;
    Roots roots;
    arb_t at;
    roots_init(&roots, p, false);
    arb_init(at);
    double left = 0;
    while (isfinite(left)) {
        slong next = next_root(&roots, at);
        const arb_struct *end = next < 0 ? NULL : acb_realref(roots.roots + next);
        double right = end ? arf_get_d(arb_midref(end), ARF_RND_NEAR) : INFINITY;
        if (sign_between(p, at, end) < 0 && !is_excused(context, left, right))
            break;
        if (end)
            arb_set(at, end);
        left = right;
    }
    arb_clear(at);
    roots_clear(&roots);
    return left;
}

Reach nonnegative_reach(const Upoly *p, arb_t enclosure, Budget *budget, Pool *pool)
{
    arb_t at;
    arb_init(at);
    Reach reach = {INFINITY, NULL};
    if (lowest_sign(p) < 0)
        reach = (Reach){0, "0"};
    else if (has_negative_term(p))
        reach = can_afford_roots(p, budget) ? first_sign_change(p, at, pool) : UNKNOWN_REACH;
    if (enclosure)
        arb_swap(enclosure, at);
    arb_clear(at);
    return reach;
}
