#include "order/order.h"
#include "../support.h"
#include "order/residuals.h"
#include "scheme/runge_kutta.h"

/* The definition, with nothing shared and nothing clever: Σ_j x_j Π_children (row j of A) φ. */
static void plain_weight(fmpq_t out, const Coefficients *scheme, const Tree *tree, int vertex,
                         const Num *x)
{
    fmpq_t term, factor;
    fmpq_init(term);
    fmpq_init(factor);
    fmpq_zero(out);
    for (int j = 0; j < scheme->stages; j++) {
        fmpq_set(term, &x[j].rational);
        for (int child = vertex + 1; child < tree->order && !fmpq_is_zero(term); child++) {
            if (tree->parent[child] != vertex)
                continue;
            plain_weight(factor, scheme, tree, child, row_of(scheme, tree->colour[child], j));
            fmpq_mul(term, term, factor);
        }
        fmpq_add(out, out, term);
    }
    fmpq_clear(term);
    fmpq_clear(factor);
}

static bool compare_with_plain(const Condition *condition, void *context)
{
    const Coefficients *scheme = context;
    Tree tree = condition_tree(condition);
    Num *weight = nums_new(&scheme->ring, 2), *expected = weight + 1;
    condition_weight(condition, weight);
    plain_weight(&expected->rational, scheme, &tree, 0,
                 row_of(scheme, tree.colour[0], scheme->stages + condition->question.embedded));
    assert_true(num_equal(&scheme->ring, weight, expected));
    double residual = num_get_double(&scheme->ring, expected) - 1 / (double)tree.gamma;
    assert_near(real_get(condition->residual.value), residual, 1e-14 * (1 + fabs(residual)));
    nums_free(&scheme->ring, weight, 2);
    return true;
}

static void both_arithmetics_match_plain_rationals(void **state)
{
    (void)state;
    static const int sizes[] = {2, 9, 100, 5000, 1000000000};
    int wide_walks = 0;
    seed_random(2);
    for (int trial = 0; trial < 40; trial++) {
        int parts = 1 + trial % 3, kind = random_between(0, 3),
            highest = parts == 1 ? 7 : 7 - parts;
        Coefficients scheme =
            random_scheme(parts, random_between(1, 3), trial % 2, sizes[trial % 5]);
        if (trial % 4 == 0)
            nums_set(&scheme.ring, weights_of(&scheme, parts - 1), weights_of(&scheme, 0),
                     (size_t)scheme.stages);
        Question question = {kind == 1, kind == 2 && parts == 2, kind == 3,
                             kind == 3 ? parts - 1 : 0, ALL_SHAPES};
        Budget budget = {INFINITY};
        Forest forest;
        forest_init_for(&forest, &scheme, question);
        for (int order = 1; order <= highest && forest_reach(&forest, order); order++) {
            Vectors *wide = wide_vectors(&scheme, order, question.embedded);
            wide_walks += wide && walk_order(&scheme, question, &forest, order, wide, &budget,
                                             compare_with_plain, &scheme);
            assert_true(walk_order(&scheme, question, &forest, order,
                                   ring_vectors(&scheme, order, question.embedded), &budget,
                                   compare_with_plain, &scheme));
        }
        forest_clear(&forest);
        coefficients_clear(&scheme);
    }
    assert_true(wide_walks > 150);
}

/* Part k of the result is part `from[k]` of the scheme. */
static prk_tableau *rearranged(const Coefficients *scheme, const int *from, int parts)
{
    Coefficients copy;
    runge_kutta_init(&copy, scheme->ring, parts, scheme->stages, scheme->embedded);
    for (int k = 0; k < parts; k++)
        nums_set(&scheme->ring, row_of(&copy, k, 0), row_of(scheme, from[k], 0),
                 entry_count(scheme) / (size_t)scheme->parts);
    prk_tableau *tableau = tableau_from_coefficients(&copy);
    coefficients_clear(&copy);
    return tableau;
}

static void assert_same_order(const prk_tableau *tableau, prk_tableau *other, bool same_failures)
{
    prk_verdict *first, *second;
    assert_int_equal(prk_check(&first, tableau, NULL, NULL), PRK_OK);
    assert_int_equal(prk_check(&second, other, NULL, NULL), PRK_OK);
    assert_int_equal(first->order, second->order);
    assert_int_equal(first->embedded_order, second->embedded_order);
    if (same_failures) {
        assert_int_equal(first->failing_count, second->failing_count);
        assert_near(first->error_norm, second->error_norm, 1e-15);
    } else {
        assert_true(second->internally_consistent == PRK_YES && second->conservative == PRK_YES);
        assert_int_equal(second->separable_order, first->order);
        assert_int_equal(second->stage_order, first->stage_order);
    }
    prk_verdict_free(first);
    prk_verdict_free(second);
    prk_tableau_free(other);
}

static void parts_may_be_permuted_or_repeated(void **state)
{
    (void)state;
    seed_random(3);
    for (size_t n = 0; prk_catalogue_name(n); n++) {
        prk_tableau *tableau = catalogue_open(prk_catalogue_name(n));
        /* In the other families each part has a role of its own. */
        if (!is_runge_kutta(&tableau->written)) {
            prk_tableau_free(tableau);
            continue;
        }
        int parts = tableau->written.parts, shift = random_between(1, 2), from[3] = {0};
        for (int k = 0; parts > 1 && k < parts; k++)
            from[k] = (parts == 2 ? k + 1 : k + shift) % parts;
        /* A storage form's tableau does not show by its digits that it is rounded. */
        const Real *radii = tableau->form ? tableau->radii : NULL;
        Coefficients numbers;
        coefficients_convert(&numbers, radii ? ring_ball(256) : tableau->written.ring,
                             &tableau->written, radii);
        assert_same_order(tableau, rearranged(&numbers, from, FLINT_MAX(parts, 2)), parts > 1);
        coefficients_clear(&numbers);
        prk_tableau_free(tableau);
    }
}

/* With positive entries no derivatives cancel, so moving all entries up uses the whole allowance.
 */
static void the_allowance_is_the_first_order_change(void **state)
{
    (void)state;
    enum { ORDER = 5, SHIFT_BITS = 40 };
    seed_random(4);
    Coefficients scheme = random_scheme(2, 3, false, 9), moved;
    Real radii[2 * 5 * 3];
    runge_kutta_init(&moved, scheme.ring, 2, 3, true);
    for (size_t i = 0; i < entry_count(&scheme); i++) {
        int units = random_between(1, 9);
        radii[i] = real_of(ldexp(units, -SHIFT_BITS));
        fmpq_abs(&scheme.values[i].rational, &scheme.values[i].rational);
        num_set_fraction(&scheme.ring, &moved.values[i], units, (ulong)1 << SHIFT_BITS);
        num_add(&scheme.ring, &moved.values[i], &moved.values[i], &scheme.values[i]);
    }
    Entries entries = {.written = scheme, .radii = radii};
    Budget budget = {INFINITY};
    Residuals residuals;
    Num *before = nums_new(&scheme.ring, 2), *after = before + 1;
    residuals_init(&residuals, &entries, (Question){0}, &budget);
    assert_true(forest_reach(&residuals.forest, ORDER));
    for (int n = 0; n < 2 * residuals.forest.start[ORDER + 1]; n++) {
        Tree tree = forest_tree(&residuals.forest, n / 2, n % 2, 0);
        plain_weight(&before->rational, &scheme, &tree, 0, weights_of(&scheme, n % 2));
        plain_weight(&after->rational, &moved, &tree, 0, weights_of(&moved, n % 2));
        num_sub(&scheme.ring, after, after, before);
        assert_near(real_get(residuals_allowance(&residuals, &tree)) /
                        num_get_double(&scheme.ring, after),
                    1.01, 1e-6);
        assert_false(real_less(allowance_bound(residuals.allowances, tree.order),
                               residuals_allowance(&residuals, &tree)));
    }
    residuals_clear(&residuals);
    nums_free(&scheme.ring, before, 2);
    coefficients_clear(&scheme);
    coefficients_clear(&moved);
}

static void no_allowance_passes_the_bound_of_its_order(void **state)
{
    (void)state;
    seed_random(6);
    for (int trial = 0; trial < 60; trial++) {
        int parts = 1 + trial % 2;
        Coefficients scheme = random_scheme(parts, random_between(1, 4), trial % 3, 1000);
        Real radii[2 * 6 * 4];
        for (size_t i = 0; i < entry_count(&scheme); i++)
            radii[i] = real_ldexp(real_of(random_between(i == 0, 2)), -random_between(40, 60));
        Entries entries = {.written = scheme, .radii = radii};
        Budget budget = {INFINITY};
        Residuals residuals;
        residuals_init(&residuals, &entries, (Question){.embedded = trial % 5 == 0}, &budget);
        assert_true(forest_reach(&residuals.forest, 6));
        for (int n = 0; n < parts * residuals.forest.start[7]; n++) {
            Tree tree = forest_tree(&residuals.forest, n / parts, n % parts, 0);
            assert_false(real_less(allowance_bound(residuals.allowances, tree.order),
                                   residuals_allowance(&residuals, &tree)));
        }
        residuals_clear(&residuals);
        coefficients_clear(&scheme);
    }
}

/* A copy of the family is not known for what it is, and so gets no shortcuts. */
static void any_family_gets_the_same_orders_and_allowances(void **state)
{
    (void)state;
    Family disguised = RUNGE_KUTTA;
    static const char *const names[] = {"ark324l2sa", "ark436l2sa", "tw2", "gauss4",
                                        "petsc-mprk-2a23"};
    for (size_t n = 0; n < 2 * COUNT_OF(names); n++) {
        prk_tableau *tableau = catalogue_open(names[n / 2]);
        Entries known = entries_of(tableau, options_or_defaults(NULL)), unknown = known;
        unknown.written.family = &disguised;
        OrderSearch search = {.question.embedded = n % 2 && known.written.embedded,
                              .measure = true};
        Budget budget = {INFINITY};
        Order first = find_order(&known, search, &budget, NULL),
              second = find_order(&unknown, search, &budget, NULL);
        assert_true(first.order > 1 && first.order == second.order &&
                    first.failing_count == second.failing_count);
        assert_near(real_get(first.error_norm), real_get(second.error_norm), 1e-14);
        assert_near(real_get(first.tolerance), real_get(second.tolerance),
                    1e-9 * real_get(first.tolerance));
        prk_tableau_free(tableau);
    }
}

static bool compare_with_allowance(const Condition *condition, void *context)
{
    Residuals *residuals = context;
    Tree tree = condition_tree(condition);
    double allowance = (double)real_get(residuals_allowance(residuals, &tree)),
           least = condition->residual.least_allowance;
    assert_true(least <= allowance);
    assert_int_equal(least > 0, allowance > 0);
    return true;
}

static void the_quick_allowance_is_a_lower_bound(void **state)
{
    (void)state;
    prk_tableau *tableau = catalogue_open("ark436l2sa");
    Entries entries = entries_of(tableau, options_or_defaults(NULL));
    Budget budget = {INFINITY};
    Residuals residuals;
    residuals_init(&residuals, &entries, (Question){0}, &budget);
    for (int order = 5; order <= 7; order++)
        assert_true(residuals_walk(&residuals, order, false, compare_with_allowance, &residuals));
    residuals_clear(&residuals);
    prk_tableau_free(tableau);
}

int test_order(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_arithmetics_match_plain_rationals),

        cmocka_unit_test(no_allowance_passes_the_bound_of_its_order),
        cmocka_unit_test(the_quick_allowance_is_a_lower_bound),
        cmocka_unit_test(parts_may_be_permuted_or_repeated),
        cmocka_unit_test(any_family_gets_the_same_orders_and_allowances),
        cmocka_unit_test(the_allowance_is_the_first_order_change)};
    return cmocka_run_group_tests_name("order", tests, NULL, NULL);
}
