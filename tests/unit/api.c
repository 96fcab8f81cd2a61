#include "../support.h"

#include <locale.h>
#include <pthread.h>

static void a_solvers_doubles_keep_their_order(void **state)
{
    (void)state;
    const double A[] = {0, 0, 0, 1, 0, 0, 0.25, 0.25, 0};
    double b[] = {1.0 / 6, 1.0 / 6, 2.0 / 3};
    prk_tableau *tableau;
    prk_verdict *verdict;
    assert_int_equal(prk_tableau_from_doubles(&tableau, "mine", 1, 3, A, b, NULL, NULL), PRK_OK);
    assert_int_equal(prk_check(&verdict, tableau, NULL, NULL), PRK_OK);
    assert_int_equal(verdict->order, 3);
    assert_int_equal(verdict->exact_order, 0);
    assert_true(verdict->max_residual > 0 && verdict->tolerance < 1e-15);
    assert_null(prk_verdict_repair(verdict, 0));
    prk_verdict_free(verdict);
    prk_tableau_free(tableau);
    b[1] = NAN;
    assert_int_equal(prk_tableau_from_doubles(&tableau, NULL, 1, 3, A, b, NULL, NULL),
                     PRK_ERROR_INPUT);
    assert_int_equal(prk_tableau_from_doubles(&tableau, NULL, 0, 3, A, b, NULL, NULL),
                     PRK_ERROR_INPUT);
    assert_null(tableau);
}

static void failures_give_a_status_a_message_and_no_result(void **state)
{
    (void)state;
    prk_tableau *implicit = catalogue_open("ars222"), *none;
    prk_options *options = prk_options_new();
    prk_norms *norms;
    prk_stepper *stepper;
    prk_verdict *verdict;
    prk_error error;
    char *text;
    assert_int_equal(prk_tableau_parse(&none, "0\n1/0", 5, "label", NULL, &error), PRK_ERROR_INPUT);
    assert_string_equal(error.message, "label:2:1: division by zero");
    assert_int_equal(prk_wnorm(&norms, implicit, NULL, &error), PRK_ERROR_UNSUITED);
    assert_int_equal(prk_stepper_new(&stepper, implicit, 4, NULL), PRK_ERROR_UNSUITED);
    assert_int_equal(prk_options_set(options, "colours", NULL, &error), PRK_ERROR_INPUT);
    assert_int_equal(prk_check(&verdict, implicit, NULL, &error), PRK_OK);
    assert_string_equal(error.message, "");
    assert_int_equal(prk_verdict_write(&text, verdict, PRK_FORMAT_CSV, NULL, &error),
                     PRK_ERROR_INPUT);
    assert_true(!none && !norms && !stepper && !text);
    prk_verdict_free(verdict);
    prk_options_free(options);
    prk_tableau_free(implicit);
}

static void a_matrix_from_memory_gets_its_step(void **state)
{
    (void)state;
    prk_tableau *euler = catalogue_open("euler");
    prk_options *options = prk_options_new();
    prk_stability *stability;
    const int places[] = {0, 1, 1};
    const double values[] = {-1, -3, -1};
    assert_int_equal(prk_options_add_matrix(options, 1, 3, places, places, values, NULL),
                     PRK_ERROR_INPUT);
    assert_int_equal(prk_options_add_matrix(options, 2, 3, places, places, values, NULL), PRK_OK);
    assert_int_equal(prk_stability_analyse(&stability, euler, options, NULL), PRK_OK);
    assert_int_equal(prk_stability_limit(stability, 0)->status, PRK_LIMIT_FOUND);
    assert_near(prk_stability_limit(stability, 0)->stable_nu, 0.5, 1e-5);
    assert_null(prk_stability_limit(stability, 1));
    prk_stability_free(stability);
    prk_options_free(options);
    prk_tableau_free(euler);
}

static void lists_end_with_null(void **state)
{
    (void)state;
    prk_tableau *tableau = catalogue_open("sh2"),
                *family = tableau_from_text("unknowns: a, b\n0 |\na | a\n| 1-b b\n");
    prk_options *options = options_of("m", "20", "nu", "1", "order", "2", NULL);
    prk_norms *norms;
    prk_stability *stability;
    prk_conditions *conditions;
    assert_int_equal(prk_tableau_parts(tableau) * 10 + prk_tableau_stages(tableau), 25);
    assert_int_equal(prk_wnorm(&norms, tableau, options, NULL), PRK_OK);
    assert_true(prk_norms_point(norms, 0)->m == 20 &&
                prk_norms_growth(norms, 0)->kind == PRK_GROWTH_LINEAR);
    assert_true(!prk_norms_point(norms, 1) && !prk_norms_growth(norms, 1));
    assert_int_equal(prk_stability_analyse(&stability, tableau, options, NULL), PRK_OK);
    assert_true(prk_stability_part(stability, 1)->real_interval == 4 &&
                prk_stability_upwind(stability, 0)->norm == 2);
    assert_true(prk_stability_function(stability) && !prk_stability_part(stability, 2) &&
                !prk_stability_upwind(stability, 1));
    assert_int_equal(prk_conditions_derive(&conditions, family, options, NULL), PRK_OK);
    assert_string_equal(prk_conditions_equation(conditions, 0)->equation, "2*a*b - 1");
    assert_string_equal(prk_conditions_case(conditions, 0)->values[0], "1/(2*a)");
    assert_true(!prk_conditions_equation(conditions, 1) && !prk_conditions_case(conditions, 1));
    prk_conditions_free(conditions);
    prk_stability_free(stability);
    prk_norms_free(norms);
    prk_options_free(options);
    prk_tableau_free(tableau);
    prk_tableau_free(family);
}

static void append(Text *all, char *text)
{
    text_add(all, text ? text : "failed");
    prk_free(text);
}

/* Goes through rationals, surds, balls and doubles. */
static void *describe_schemes(void *all)
{
    static const char *const names[] = {"sh2", "crouzeix4", "ark436l2sa", "petsc-mprk-p3"};
    prk_options *options = options_of("m", "20,40", "threads", "2", NULL);
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        prk_tableau *tableau = catalogue_open(names[n]);
        const prk_tableau *entrant = tableau;
        prk_verdict *verdict;
        prk_experiment *experiment;
        char *text = NULL;
        if (prk_check(&verdict, tableau, NULL, NULL) == PRK_OK)
            prk_verdict_write(&text, verdict, PRK_FORMAT_JSON, NULL, NULL);
        append(all, text);
        text = NULL;
        if (prk_run(&experiment, "advection", &entrant, 1, options, NULL) == PRK_OK)
            prk_experiment_write(&text, experiment, PRK_FORMAT_TEXT, NULL, NULL);
        append(all, text);
        prk_experiment_free(experiment);
        prk_verdict_free(verdict);
        prk_tableau_free(tableau);
    }
    prk_options_free(options);
    prk_thread_cleanup();
    return NULL;
}

static void threads_do_not_disturb_each_other(void **state)
{
    (void)state;
    enum { THREADS = 4 };
    Text expected = {0}, results[THREADS] = {{0}};
    pthread_t threads[THREADS];
    describe_schemes(&expected);
    assert_non_null(strstr(expected.data, "\"critical_nu\": 1.1939"));
    for (int n = 0; n < THREADS; n++)
        assert_int_equal(pthread_create(&threads[n], NULL, describe_schemes, &results[n]), 0);
    for (int n = 0; n < THREADS; n++) {
        pthread_join(threads[n], NULL);
        assert_string_equal(results[n].data, expected.data);
        text_clear(&results[n]);
    }
    text_clear(&expected);
}

static void a_decimal_comma_locale_changes_nothing(void **state)
{
    (void)state;
    Text expected = {0}, actual = {0};
    if (!setlocale(LC_ALL, "de_DE.UTF-8"))
        skip();
    describe_schemes(&actual);
    assert_non_null(setlocale(LC_ALL, "C"));
    describe_schemes(&expected);
    assert_string_equal(actual.data, expected.data);
    text_clear(&expected);
    text_clear(&actual);
}

static void coefficients_can_be_read_back(void **state)
{
    (void)state;
    prk_tableau *tableau =
        tableau_from_text("g = 1-sqrt(2)/2\ng | g\n1 | 1-g g\n| 1-g g\n| 1/3 2/3");
    const prk_array *A = prk_tableau_array(tableau, 0),
                    *bhat = prk_tableau_find_array(tableau, "bhat", 1);
    assert_true(same(A->name, "A") && A->part == 1 && A->rows == 2 && A->columns == 2);
    /* In doubles, 1 - sqrt(2)/2 ends in 243. */
    assert_true(A->values[0] == 0.29289321881345248 && A->values[1] == 0 &&
                bhat->values[1] == 2.0 / 3);
    assert_string_equal(A->texts[2], "1-(1-sqrt(2)/2)");
    assert_string_equal(prk_tableau_find_array(tableau, "c", 1)->texts[1], "1");
    assert_ptr_equal(prk_tableau_array(tableau, 2), bhat);
    assert_null(prk_tableau_array(tableau, 3));
    assert_null(prk_tableau_find_array(tableau, "A", 2));
    assert_string_equal(prk_tableau_type(tableau), "runge-kutta");
    prk_tableau_free(tableau);

    tableau = tableau_from_text("unknowns: a\n0 |\na | a\n| 1/3 2/3");
    assert_true(isnan(prk_tableau_array(tableau, 0)->values[2]) &&
                prk_tableau_array(tableau, 1)->values[0] == 1.0 / 3);
    prk_tableau_free(tableau);
}

static void claims_suspects_and_near_misses_have_getters(void **state)
{
    (void)state;
    prk_verdict *verdict;
    prk_tableau *tableau =
        tableau_from_text("order: 3\nstages: 3\n0 |\n1 | 1\n1/2 | 1/7 1/5\n| 1/6 1/6 1/3");
    assert_int_equal(prk_check(&verdict, tableau, NULL, NULL), PRK_OK);
    const prk_claim *order = prk_verdict_claim(verdict, 0);
    assert_true(same(order->key, "order") && same(order->claimed, "3") && same(order->found, "0") &&
                order->holds == PRK_NO);
    assert_int_equal(prk_verdict_claim(verdict, 1)->holds, PRK_YES);
    assert_null(prk_verdict_claim(verdict, 2));
    assert_string_equal(prk_verdict_suspect(verdict, 0), "row 3 of A (its sum is not the given c)");
    assert_string_equal(prk_verdict_suspect(verdict, 1), "the weights b (they do not sum to 1)");
    assert_true(!prk_verdict_suspect(verdict, 2) && !prk_verdict_near_miss(verdict) &&
                !prk_verdict_weights_repair(verdict));
    prk_verdict_free(verdict);
    prk_tableau_free(tableau);

    tableau = tableau_from_text("0 |\n1 | 1\n1/2 | 0.25 0.25\n| 0.167 0.167 0.667");
    assert_int_equal(prk_check(&verdict, tableau, NULL, NULL), PRK_OK);
    assert_int_equal(prk_verdict_near_miss(verdict)->order, 3);
    assert_string_equal(prk_verdict_near_miss(verdict)->tolerance, "0.001");
    prk_verdict_free(verdict);
    prk_tableau_free(tableau);
}

static void any_tableaux_make_a_summary(void **state)
{
    (void)state;
    prk_tableau *multirate = catalogue_open("mrgark-ex2-ex2-a"), *euler = catalogue_open("euler");
    const prk_tableau *both[] = {multirate, euler};
    prk_options *options = options_of("expect", "order=2", NULL);
    prk_answer holds;
    char *text;
    assert_int_equal(prk_check_write(&text, &holds, both, 2, PRK_FORMAT_TEXT, options, NULL),
                     PRK_OK);
    assert_int_equal(holds, PRK_NO);
    assert_non_null(strstr(text, "mrgark, explicit, 2 parts  2 for every M ≥ 1, exactly"));
    assert_non_null(strstr(text, "2 schemes: 1 fine, 1 in trouble."));
    prk_free(text);
    assert_int_equal(prk_check_write(&text, &holds, both, 2, PRK_FORMAT_JSON, NULL, NULL),
                     PRK_ERROR_INPUT);
    assert_null(text);
    assert_int_equal(holds, PRK_UNKNOWN);
    assert_int_equal(prk_check_write(&text, NULL, both, 0, PRK_FORMAT_TEXT, NULL, NULL),
                     PRK_ERROR_INPUT);
    prk_options_free(options);
    prk_tableau_free(multirate);
    prk_tableau_free(euler);
}

int test_api(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_solvers_doubles_keep_their_order),
        cmocka_unit_test(failures_give_a_status_a_message_and_no_result),
        cmocka_unit_test(any_tableaux_make_a_summary),
        cmocka_unit_test(a_matrix_from_memory_gets_its_step),
        cmocka_unit_test(lists_end_with_null),
        cmocka_unit_test(coefficients_can_be_read_back),
        cmocka_unit_test(claims_suspects_and_near_misses_have_getters),
        cmocka_unit_test(threads_do_not_disturb_each_other),
        cmocka_unit_test(a_decimal_comma_locale_changes_nothing)};
    return cmocka_run_group_tests_name("api", tests, NULL, NULL);
}
