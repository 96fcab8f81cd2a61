/* The walk in fixed point, against exact arithmetic. */
#include "../support.h"
#include "order/order.h"
#include "scheme/runge_kutta.h"

/* RK4 with its last stage twice, weighted by `twin` more and less, and `nudge` added to a32 and b1.
 * The twins cancel, so up to order 4 the residuals are about the nudge. */
static Coefficients disturbed_rk4(const fmpq_t nudge, const fmpq_t twin)
{
    static const int sixths[6][5] = {{0}, {3}, {0, 3}, {0, 0, 6}, {0, 0, 6}, {1, 2, 2, 1}};
    Coefficients scheme;
    runge_kutta_init(&scheme, ring_rational(), 1, 5, false);
    for (int n = 0; n < 6 * 5; n++)
        num_set_fraction(&scheme.ring, &scheme.values[n], sixths[n / 5][n % 5], 6);
    Num *a32 = row_of(&scheme, 0, 2) + 1, *b = weights_of(&scheme, 0);
    fmpq_add(&a32->rational, &a32->rational, nudge);
    fmpq_add(&b[0].rational, &b[0].rational, nudge);
    fmpq_add(&b[3].rational, &b[3].rational, twin);
    fmpq_sub(&b[4].rational, &b[4].rational, twin);
    return scheme;
}

/* 2^exponent, but for a factor that no power of two holds and that is too long for wide integers.
 */
static void set_about(fmpq_t out, slong exponent)
{
    fmpz_set_ui(fmpq_denref(out), 3);
    fmpz_pow_ui(fmpq_denref(out), fmpq_denref(out), 700);
    fmpz_sub_ui(fmpq_numref(out), fmpq_denref(out), 1);
    (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(out, out, (ulong)labs(exponent));
}

typedef struct {
    int quick, full;
} Answers;

static bool compare_with_exact(const Condition *condition, void *context)
{
    Answers *answers = context;
    const Ring *ring = condition->ring;
    const Residual *found = &condition->residual;
    Num *weight = nums_new(ring, 2), *exact = weight + 1;
    condition_weight(condition, weight);
    num_set_fraction(ring, exact, 1, condition_tree(condition).gamma);
    num_sub(ring, exact, weight, exact);
    Real value = num_get_real(ring, exact), last_bit = real_ldexp(real_abs(value), -52);
    assert_int_equal(found->is_zero, num_is_zero(ring, exact));
    assert_false(
        real_less(real_add(found->noise, last_bit), real_abs(real_sub(found->value, value))));
    assert_false(real_less(real_times(last_bit, 4.01), found->noise));
    /* The full arithmetic here is exact. */
    *(real_is_zero(found->noise) ? &answers->full : &answers->quick) += 1;
    nums_free(ring, weight, 2);
    return true;
}

/* Also clears the scheme. */
static Answers walk_in_fixed_point(Coefficients scheme, Question question, int highest,
                                   slong precision)
{
    Answers answers = {0};
    Budget budget = {INFINITY};
    Forest forest;
    forest_init_for(&forest, &scheme, question);
    for (int order = 1; order <= highest && forest_reach(&forest, order); order++) {
        Vectors *vectors = ring_vectors(&scheme, order, question.embedded);
        vectors->quick =
            fixed_vectors(&(Entries){.written = scheme, .precision = precision}, question.embedded);
        assert_true(walk_order(&scheme, question, &forest, order, vectors, &budget,
                               compare_with_exact, &answers));
    }
    forest_clear(&forest);
    coefficients_clear(&scheme);
    return answers;
}

static void fixed_point_keeps_its_bound_on_entries_of_any_size(void **state)
{
    (void)state;
    static const slong exponents[] = {0, -900, -200, -28, 9, 13, 26, 27, 28, 56, 900};
    Answers total = {0};
    fmpq_t factor;
    fmpq_init(factor);
    seed_random(5);
    for (int trial = 0; trial < 20 * (int)COUNT_OF(exponents); trial++) {
        int parts = 1 + trial % 2, kind = random_between(0, 3);
        Coefficients scheme = random_scheme(parts, random_between(1, 4), random_between(0, 1), 9);
        set_about(factor, exponents[trial / 20]);
        for (size_t i = 0; i < entry_count(&scheme); i++)
            if (random_between(0, 3) == 0)
                fmpq_mul(&scheme.values[i].rational, &scheme.values[i].rational, factor);
        Question question = {kind == 1, kind == 2 && parts == 2, kind == 3,
                             kind == 3 ? parts - 1 : 0, ALL_SHAPES};
        Answers answers =
            walk_in_fixed_point(scheme, question, 8 - 2 * parts, 64L * random_between(2, 13));
        total = (Answers){total.quick + answers.quick, total.full + answers.full};
    }
    fmpq_clear(factor);
    assert_true(total.quick > 3000 && total.full > 1000);
}

/* At 128 bits, fixed point has 196 after the point. RK4 has 8 conditions up to order 4. */
static void fixed_point_gives_way_where_terms_cancel(void **state)
{
    (void)state;
    fmpq_t nudge, twin;
    fmpq_init(nudge);
    fmpq_init(twin);
    for (slong large = 0; large <= 32; large += 8) {
        set_about(twin, large);
        for (slong small = 1; small < 220; small += 3) {
            set_about(nudge, -small);
            Answers answers =
                walk_in_fixed_point(disturbed_rk4(nudge, twin), (Question){0}, 4, 128);
            if (large > 27 || small + large > 196 - 50)
                assert_int_equal(answers.quick, 0);
            else if (small + large < 130)
                assert_int_equal(answers.full, 0);
        }
    }
    fmpq_zero(nudge);
    fmpq_one(twin);
    assert_int_equal(walk_in_fixed_point(disturbed_rk4(nudge, twin), (Question){0}, 4, 128).full,
                     8);
    fmpq_clear(nudge);
    fmpq_clear(twin);
}

/* The residual of order 1 is the nudge, and only b1 has a radius. Twins of 2^40 go to the balls. */
static void a_residual_next_to_its_allowance_is_decided(void **state)
{
    (void)state;
    fmpq_t nudge, twin;
    fmpq_init(nudge);
    fmpq_init(twin);
    for (int trial = 0; trial < 2 * 2 * 3 * 4; trial++) {
        bool holds = trial % 2, has_radii = trial / 2 % 2;
        slong small = (const slong[]){20, 200, 700, 3000}[trial / 12];
        set_about(nudge, -small);
        set_about(twin, trial / 4 % 3 * 20L);
        Real allowance = real_ldexp(real_of(holds ? 1 + 1e-13 : 1 - 1e-13), -small),
             radii[6 * 5] = {0};
        radii[5L * 5] = real_times(allowance, 1 / 1.01L);
        Entries entries = {.written = disturbed_rk4(nudge, twin),
                           .radii = has_radii ? radii : NULL,
                           .tolerance = has_radii ? (Real){0} : allowance,
                           .approximated = true,
                           .precision = small + 128,
                           .max_order = 1};
        Budget budget = {INFINITY};
        assert_int_equal(find_order(&entries, (OrderSearch){0}, &budget, NULL).order, holds);
        coefficients_clear(&entries.written);
    }
    fmpq_clear(nudge);
    fmpq_clear(twin);
}

int test_fixed_point(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fixed_point_keeps_its_bound_on_entries_of_any_size),
        cmocka_unit_test(fixed_point_gives_way_where_terms_cancel),
        cmocka_unit_test(a_residual_next_to_its_allowance_is_decided)};
    return cmocka_run_group_tests_name("fixed point", tests, NULL, NULL);
}
