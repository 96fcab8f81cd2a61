#include "repair/spelling.h"
#include "../support.h"
#include "number/expr_parse.h"

/* `marked` has @ before each literal that the entry was read from, as a reader would note. */
typedef struct {
    const char *marked, *found, *suggested, *corrected;
} Example;

/* A number with no mark left comes from elsewhere in the file. */
static void place_numbers(Expr *expr, const size_t **places)
{
    if (!expr)
        return;
    if (expr->kind == EXPR_NUMBER)
        expr->place = **places == NO_PLACE ? NO_PLACE : *(*places)++;
    place_numbers(expr->left, places);
    place_numbers(expr->right, places);
}

static prk_repair repair_of(const Example *example, Pool *pool)
{
    char *text = pool_copy(pool, example->marked);
    size_t places[8], count = 0, length = 0;
    for (const char *c = example->marked; *c; c++) {
        if (*c == '@')
            places[count++] = length;
        else
            text[length++] = *c;
    }
    text[length] = '\0';
    places[count] = NO_PLACE;
    prk_error error;
    Source source = {.label = "program", .text = text, .length = length};
    ExprReader reader = {.pool = pool, .source = &source, .error = &error};
    Cell cell = {expr_parse(&reader, span_of(example->found)), 0, length};
    assert_non_null(cell.expr);
    place_numbers(cell.expr, &(const size_t *){places});
    prk_repair repair = {.found = example->found, .suggested = example->suggested};
    locate_repair(&repair, &source, &cell, pool);
    return repair;
}

static void corrections_keep_the_style_of_the_file(void **state)
{
    (void)state;
    static const Example examples[] = {
        {"RC(@1.0) / RC(@3.0)", "1.0/3.0", "1/2", "RC(1.0) / RC(2.0)"},
        {"B->A[3][2] = F(@3.0)/F(@2.0)", "3.0/2.0", "3/8", "B->A[3][2] = F(3.0)/F(8.0)"},
        {"-@25360.D0/@2187.D0", "-25360/2187", "-25361/2187", "-25361.D0/2187.D0"},
        {"A43=@32.D0/@9.D0", "32/9", "-32/9", "A43=-32.D0/9.D0"},
        {"a(2,1) = -@0.5_dp", "-0.5", "0.5", "a(2,1) = 0.5_dp"},
        {"a[i-1] = R8(-@.25)", "-0.25", "-0.35", "a[i-1] = R8(-.35)"},
        {"+@1.25D-02", "1.25e-2", "-1.35e-2", "-1.35D-02"},
        {"@1.25D-02", "1.25e-2", "0.125", "0.125D0"},
        {"convert(T2, @1//@3)", "1/3", "1/30", "convert(T2, 1//30)"},
        {"Fraction(@102, @7)", "102/7", "012/7", "Fraction(12, 7)"},
        {"(@3. + sqrt(@3.))/@6.", "(3+sqrt(3))/6", "(3-sqrt(3))/6", "(3. - sqrt(3.))/6."},
        {"b[0] = @1.0L /\n\t  @3.0L", "1.0/3.0", "1.0/6.0", "b[0] = 1.0L / 6.0L"}};
    Pool pool = {0};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        const char *corrected = repair_of(&examples[i], &pool).suggested_spelling;
        assert_string_equal(corrected ? corrected : "none", examples[i].corrected);
    }
    pool_clear(&pool);
}

static void doubtful_corrections_are_withheld(void **state)
{
    (void)state;
    static const Example examples[] = {{"gamma", "0.25", "0.35", NULL},
                                       {"a(3,1) = c(2)", "2", "3", NULL},
                                       {"@0.3", "0.3", "1/2", NULL},
                                       {"@1", "1", "0.1", NULL},
                                       {"@4/@2", "4/2", "5/2", NULL},
                                       {"@0/2", "0", "1", NULL},
                                       {"@1/2", "0", "1", NULL},
                                       {"@3.0", "3.0/8", "5.0/8", NULL},
                                       {"@3.0", "-3.0", "-5.0", NULL},
                                       {"@0.5f0", "0.5", "5e-3", NULL},
                                       {"sqrt(@2.0)", "sqrt(2.0)", "-sqrt(2.0)", NULL},
                                       {"@1.d0/ &\n @3.d0", "1/3", "1/2", NULL},
                                       {"@1.d0/\n     $ @3.d0", "1/3", "1/2", NULL}};
    Pool pool = {0};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        prk_repair repair = repair_of(&examples[i], &pool);
        assert_null(strchr(repair.spelling, '\n'));
        if (repair.suggested_spelling)
            fail_msg("%s became %s", repair.spelling, repair.suggested_spelling);
    }
    pool_clear(&pool);
}

int test_spelling(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(corrections_keep_the_style_of_the_file),
                                       cmocka_unit_test(doubtful_corrections_are_withheld)};
    return cmocka_run_group_tests_name("spelling", tests, NULL, NULL);
}
