#include "../support.h"
#include "numeric/norm_double.h"
#include "numeric/norm_ring.h"
#include "numeric/wnorm.h"

static void regions_nest_by_middle_halves(void **state)
{
    (void)state;
    static const char expected[] = "0000112222110000";
    for (int cell = 0; cell < 16; cell++)
        assert_int_equal(level_of_cell(3, 16, cell), expected[cell] - '0');
    for (int m = 1; m < 70; m++) {
        for (int cell = 0; cell < m; cell++) {
            int end = end_of_region(4, m, cell);
            assert_true(end > cell && end <= m);
            assert_int_equal(level_of_cell(4, m, end - 1), level_of_cell(4, m, cell));
            assert_int_equal(level_of_cell(2, m, cell),
                             m < 4 * (cell + 1) && 4 * (cell + 1) <= 3 * m);
        }
    }
}

/* Counts the comparisons that doubles did not decline. */
static int compare_arithmetics(const Coefficients *scheme, int j)
{
    PartList rates = {scheme->parts, {1, random_between(2, 3), 4}};
    Budget budget = {INFINITY};
    Pool pool = {0};
    Upwind upwind;
    fmpq_t nu;
    fmpq_init(nu);
    fmpq_set_si(nu, random_between(1, 22), 17);
    upwind_init(&upwind, scheme, &rates, nu, j, &budget);
    int m = random_between(1, 220);
    prk_norm quick = norm_in_doubles(&upwind, m, true),
             careful = norm_in_mpfr(&upwind, m, 1200, &pool);
    assert_int_equal(quick.status == PRK_NORM_SINGULAR, careful.status == PRK_NORM_SINGULAR);
    if (quick.status == PRK_NORM_FOUND)
        assert_near(quick.norm, careful.norm, 2 * NORM_TOLERANCE * careful.norm);
    if (careful.status == PRK_NORM_FOUND && m < 50)
        assert_near(norm_exactly(&upwind, m, &pool).norm, careful.norm, 1e-15 * careful.norm);
    upwind_clear(&upwind);
    fmpq_clear(nu);
    pool_clear(&pool);
    return quick.status == PRK_NORM_FOUND;
}

static void a_trusted_double_matches_the_other_arithmetics(void **state)
{
    (void)state;
    static const char *const names[] = {
        "os1", "tw1", "tw2", "cs2", "sh2", "petsc-mprk-p3", "petsc-mprk-2a23"};
    int trusted = 0;
    seed_random(6);
    for (size_t trial = 0; trial < 42; trial++) {
        prk_tableau *tableau = catalogue_open(names[trial % COUNT_OF(names)]);
        Coefficients scheme = random_scheme(2 + (int)trial % 2, 3, true, 4);
        trusted += compare_arithmetics(&tableau->written, 1 + (int)trial % 2) +
                   compare_arithmetics(&scheme, 1);
        coefficients_clear(&scheme);
        prk_tableau_free(tableau);
    }
    assert_true(trusted > 50);
}

int test_norms(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regions_nest_by_middle_halves),
        cmocka_unit_test(a_trusted_double_matches_the_other_arithmetics)};
    return cmocka_run_group_tests_name("norms", tests, NULL, NULL);
}
