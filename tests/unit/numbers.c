#include "../support.h"
#include "number/evaluate.h"
#include "number/expr_parse.h"
#include "scheme/runge_kutta.h"

static void assert_equal_entries(const char *first, const char *second)
{
    Pool pool = {0};
    prk_tableau *tableau =
        tableau_from_text(pool_printf(&pool, "0 | 0 0\n0 | 0 0\n| (%s) (%s)\n", first, second));
    const Num *b = weights_of(&tableau->written, 0);
    assert_false(tableau->approximated);
    if (!num_equal(&tableau->written.ring, b, b + 1))
        fail_msg("%s is not %s", first, second);
    prk_tableau_free(tableau);
    pool_clear(&pool);
}

static void spellings_are_read_exactly(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {"0.1", "1/10"},
        {"1.5d-3", "3/2000"},
        {".25E+1", "5/2"},
        {"-2^2", "-4"},
        {"2^-2", "1/4"},
        {"2^3^2", "512"},
        {"1-2-3", "-4"},
        {"8/4/2", "1"},
        {"(sqrt(2)+sqrt(3))^2", "5+2*sqrt(6)"},
        {"sqrt(2)*cbrt(2)", "2^(5/6)"},
        {"cos(-pi/4+pi)", "-1/sqrt(2)"},
        {"−½", "-1/2"},
        {"2√2", "sqrt(8)"},
        {"3²", "9"},
        {"cbrt(-8)", "-2"},
        {"2^(1/3)", "cbrt(2)"},
        {"sin(pi/6)", "1/2"},
        {"cos(pi/5)", "(1+sqrt(5))/4"},
        {"sqrt(5+2*sqrt(6))", "sqrt(2)+sqrt(3)"},
        {"4*cos(pi/9)^3-3*cos(pi/9)", "1/2"},
        {"123456789012345678901234567890", "123456789012345678901234567889+1"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_equal_entries(pairs[i][0], pairs[i][1]);
}

static void assert_digits(const char *value, slong digits, const char *expected)
{
    Ring ring = ring_rational();
    Num *x = nums_new(&ring, 1);
    Text text = {0};
    assert_true(parse_rational(&x->rational, span_of(value)));
    spell_digits(&text, &ring, x, digits);
    assert_string_equal(text.data, expected);
    text_clear(&text);
    nums_free(&ring, x, 1);
}

static void decimals_round_to_nearest_with_ties_to_even(void **state)
{
    (void)state;
    assert_digits("2/3", 5, "0.66667");
    assert_digits("0.15", 1, "0.2");
    assert_digits("0.25", 1, "0.2");
    assert_digits("0.25+1e-80", 1, "0.3");
    assert_digits("-9.996", 3, "-10.0");
    assert_digits("1/3e7", 3, "3.33e-8");
    assert_digits("12345", 2, "1.2e4");
}

/* IEEE division of two exact doubles is correctly rounded. */
static void doubles_are_correctly_rounded(void **state)
{
    (void)state;
    Ring ring = ring_rational();
    Num *x = nums_new(&ring, 1);
    seed_random(1);
    for (int n = 0; n < 2000; n++) {
        random_fraction(&x->rational, 1000000000);
        assert_true(num_get_double(&ring, x) ==
                    fmpz_get_d(fmpq_numref(&x->rational)) / fmpz_get_d(fmpq_denref(&x->rational)));
    }
    assert_true(parse_rational(&x->rational, span_of("(2.5+1e-30)*2^-1074")));
    assert_true(num_get_double(&ring, x) == 0x3p-1074);
    nums_free(&ring, x, 1);
}

static void only_long_numbers_count_as_rounded(void **state)
{
    (void)state;
    static const struct {
        const char *entry;
        bool rounded;
    } cases[] = {{".25", false},
                 {"0.161", false},
                 {"0.1640625", false},
                 {"1/6+1e-20", false},
                 {"44275/110592", false},
                 {"0.3333", true},
                 {"0.33333333333333331", true},
                 {"1767732205903/4055673282236", true}};
    Pool pool = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        prk_tableau *tableau = tableau_from_text(pool_printf(&pool, "0\n%s\n", cases[i].entry));
        assert_int_equal(tableau->radii != NULL, cases[i].rounded);
        prk_tableau_free(tableau);
    }
    pool_clear(&pool);
}

int test_numbers(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_are_read_exactly),
        cmocka_unit_test(decimals_round_to_nearest_with_ties_to_even),
        cmocka_unit_test(doubles_are_correctly_rounded),
        cmocka_unit_test(only_long_numbers_count_as_rounded)};
    return cmocka_run_group_tests_name("numbers", tests, NULL, NULL);
}
