#include "order/trees.h"
#include "order/tree_text.h"
#include "scheme/runge_kutta.h"

#include "../support.h"

enum { ORDERS = 7 };

static long count_trees(const Forest *forest, int order)
{
    long count = 0;
    for (int32_t shape = forest->start[order]; shape < forest->start[order + 1]; shape++)
        for (int root = 0; root < forest->colours; root++)
            count += root_fits(forest, shape, root);
    return count;
}

static void the_counts_are_the_known_ones(void **state)
{
    (void)state;
    static const long counts[][ORDERS] = {{1, 1, 2, 4, 9, 20, 48},
                                          {2, 4, 14, 52, 214, 916, 4116},
                                          {3, 9, 45, 246, 1485, 9432, 62625},
                                          {2, 2, 4, 8, 18, 40, 96}};
    for (int n = 0; n < 4; n++) {
        Forest forest;
        forest_init(&forest, n < 3 ? n + 1 : 2, n == 3);
        assert_true(forest_reach(&forest, ORDERS));
        for (int order = 1; order <= ORDERS; order++)
            assert_int_equal(count_trees(&forest, order), counts[n][order - 1]);
        forest_clear(&forest);
    }
}

/* n!/(σγ) counts a tree's increasing labellings, and there are (n-1)! r^(n-1) of those in all. */
static void sigma_and_gamma_count_the_labellings(void **state)
{
    (void)state;
    for (int colours = 1; colours <= 3; colours++) {
        Forest forest;
        forest_init(&forest, colours, false);
        assert_true(forest_reach(&forest, ORDERS));
        for (int order = 1; order <= ORDERS; order++) {
            double sum = 0;
            for (int32_t shape = forest.start[order]; shape < forest.start[order + 1]; shape++)
                sum += order / (forest.shapes[shape].sigma * (double)forest.shapes[shape].gamma);
            assert_near(sum, pow(colours, order - 1), 1e-9);
        }
        forest_clear(&forest);
    }
}

static void each_tree_has_its_own_code_and_formula(void **state)
{
    (void)state;
    enum { TREES = 2 + 4 + 14 + 52 + 214 };
    const char *codes[TREES], *formulas[TREES];
    Pool pool = {0};
    Forest forest;
    forest_init(&forest, 2, false);
    assert_true(forest_reach(&forest, 5));
    for (int n = 0; n < TREES; n++) {
        Tree tree = forest_tree(&forest, n / 2, n % 2, 0);
        codes[n] = tree_code(&tree, &pool);
        formulas[n] =
            tree_formula(&tree, &(Coefficients){.family = &RUNGE_KUTTA, .parts = 2}, false, &pool);
        assert_int_equal(word_index(codes[n], codes, (size_t)n), -1);
        assert_int_equal(word_index(formulas[n], formulas, (size_t)n), -1);
    }
    assert_int_equal(word_index("1[2,1[2]]", codes, TREES),
                     word_index("b_1ᵀ C_2 A_1 A_2 e", formulas, TREES));
    assert_true(word_index("b_2ᵀ diag(A_1 A_1 e) A_2 A_1 e", formulas, TREES) >= 0);
    assert_true(word_index("b_1ᵀ C_1^2 C_2 A_2 e", formulas, TREES) >= 0);
    forest_clear(&forest);
    pool_clear(&pool);
}

static void the_table_stops_at_its_limit(void **state)
{
    (void)state;
    Forest forest;
    forest_init(&forest, MAX_PARTS, false);
    assert_false(forest_reach(&forest, 5));
    assert_int_equal(forest.order, 4);
    forest_clear(&forest);
}

int test_trees(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_counts_are_the_known_ones),
                                       cmocka_unit_test(sigma_and_gamma_count_the_labellings),
                                       cmocka_unit_test(each_tree_has_its_own_code_and_formula),
                                       cmocka_unit_test(the_table_stops_at_its_limit)};
    return cmocka_run_group_tests_name("trees", tests, NULL, NULL);
}
