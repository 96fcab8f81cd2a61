#include "../support.h"
#include "numeric/upwind.h"
#include "scheme/runge_kutta.h"

enum { MOST_PARTS = 3, MOST_STAGES = 4, SIZE = 3, DEGREE = 3, CELLS = 13 };

/* out += factor x y */
static void add_product(fmpq_mat_t out, const fmpq_t factor, const fmpq_mat_t x, const fmpq_mat_t y)
{
    fmpq_mat_t product;
    fmpq_mat_init(product, x->r, y->c);
    fmpq_mat_mul(product, x, y);
    fmpq_mat_scalar_mul_fmpq(product, product, factor);
    fmpq_mat_add(out, out, product);
    fmpq_mat_clear(product);
}

/* out += factor P(Z) x */
static void add_polynomial(fmpq_mat_t out, const fmpq_t factor, const prk_polynomial *polynomial,
                           const fmpq_mat_struct *z, const fmpq_mat_t x)
{
    const prk_term *term;
    fmpq_t coefficient;
    fmpq_mat_t word;
    fmpq_init(coefficient);
    fmpq_mat_init(word, z->r, z->c);
    for (size_t i = 0; (term = prk_polynomial_term(polynomial, i)); i++) {
        fmpq_mat_one(word);
        for (int n = 0; n < term->length; n++)
            fmpq_mat_mul(word, word, &z[term->word[n] - 1]);
        assert_int_equal(fmpq_set_str(coefficient, term->coefficient, 10), 0);
        fmpq_mul(coefficient, coefficient, factor);
        add_product(out, coefficient, word, x);
    }
    fmpq_mat_clear(word);
    fmpq_clear(coefficient);
}

static fmpq_mat_struct *matrices_new(int count, slong size, bool random)
{
    fmpq_mat_struct *matrices = allocate((size_t)count, sizeof *matrices);
    for (int n = 0; n < count; n++) {
        fmpq_mat_init(&matrices[n], size, size);
        for (slong i = 0; random && i < size * size; i++)
            random_fraction(fmpq_mat_entry(&matrices[n], i / size, i % size), 5);
    }
    return matrices;
}

static void matrices_free(fmpq_mat_struct *matrices, int count)
{
    for (int n = 0; n < count; n++)
        fmpq_mat_clear(&matrices[n]);
    free(matrices);
}

/* A problem whose exact solution is a polynomial: u(t) = u0 + Σ_k Σ_j g_kj t^(j+1)/(j+1), with
 * F_k(t, v) = Z_k (v - u(t)) + Σ_j g_kj t^j. Each column is a vector, and Δt = 1. */
typedef struct {
    const Coefficients *scheme;
    fmpq_mat_struct *z, *g, *u0, *identity;
} Problem;

static void add_series(fmpq_mat_t out, const Problem *problem, int part, const fmpq_t t,
                       bool integrated, const fmpq_t factor)
{
    fmpq_t scale;
    fmpq_init(scale);
    for (int j = 0; j < DEGREE; j++) {
        fmpz divisor = integrated ? j + 1 : 1;
        fmpq_pow_si(scale, t, j + integrated);
        fmpq_mul(scale, scale, factor);
        fmpq_div_fmpz(scale, scale, &divisor);
        add_product(out, scale, problem->identity, &problem->g[part * DEGREE + j]);
    }
    fmpq_clear(scale);
}

/* One real step from u0. Each row of `errors` gets that stage's value less the exact solution. */
static void take_step(const Problem *problem, fmpq_mat_struct *errors)
{
    const Coefficients *scheme = problem->scheme;
    Num *c = row_sums(scheme, scheme->parts - 1);
    const fmpq one = {1, 1}, minus_one = {-1, 1};
    for (int i = 0; i <= scheme->stages; i++) {
        fmpq_mat_set(&errors[i], problem->u0);
        for (int k = 0; k < scheme->parts; k++) {
            add_series(&errors[i], problem, k, i < scheme->stages ? &c[i].rational : &one, true,
                       &minus_one);
            for (int j = 0; j < i; j++) {
                add_product(&errors[i], &row_of(scheme, k, i)[j].rational, &problem->z[k],
                            &errors[j]);
                add_series(&errors[i], problem, k, &c[j].rational, false,
                           &row_of(scheme, k, i)[j].rational);
            }
        }
    }
    nums_free(&scheme->ring, c, (size_t)scheme->stages);
}

/* The step must give R u0 - Σ d_{j,k} φ_k^(j-1)(0)/j!, and here that is g_k,j-1 / j. */
static void check_step(const Coefficients *scheme, const prk_polynomials *polynomials,
                       bool with_forcing)
{
    Problem problem = {scheme, matrices_new(MOST_PARTS, SIZE, true),
                       matrices_new(MOST_PARTS * DEGREE, SIZE, with_forcing),
                       matrices_new(1, SIZE, !with_forcing), matrices_new(1, SIZE, false)};
    fmpq_mat_struct *errors = matrices_new(MOST_STAGES + 1, SIZE, false),
                    *expected = matrices_new(1, SIZE, false);
    fmpq_mat_one(problem.identity);
    take_step(&problem, errors);
    add_polynomial(expected, &(fmpq){1, 1}, prk_polynomials_amplification(polynomials), problem.z,
                   problem.u0);
    for (int k = 0; k < scheme->parts; k++)
        for (int j = 1; j <= DEGREE; j++)
            add_polynomial(expected, &(fmpq){-1, j}, prk_polynomials_d(polynomials, j, k + 1),
                           problem.z, &problem.g[k * DEGREE + j - 1]);
    assert_false(fmpq_mat_is_zero(expected));
    assert_true(fmpq_mat_equal(expected, &errors[scheme->stages]));
    matrices_free(problem.z, MOST_PARTS);
    matrices_free(problem.g, MOST_PARTS * DEGREE);
    matrices_free(problem.u0, 1);
    matrices_free(problem.identity, 1);
    matrices_free(errors, MOST_STAGES + 1);
    matrices_free(expected, 1);
}

static void check_amplification(const Coefficients *scheme, const prk_polynomials *polynomials)
{
    check_step(scheme, polynomials, false);
}

static void check_local_error(const Coefficients *scheme, const prk_polynomials *polynomials)
{
    check_step(scheme, polynomials, true);
}

static void assert_row(const UpwindRow *row, int band, int cell, const fmpq_mat_t matrix, int which)
{
    for (int column = 0; column < CELLS; column++) {
        int d = cell - column;
        const fmpq *entry = fmpq_mat_entry(matrix, cell, column);
        assert_true(d >= 0 && d <= band
                        ? fmpq_equal(entry, &row->entries[which * (band + 1) + d].rational)
                        : fmpq_is_zero(entry));
    }
}

static void check_upwind(const Coefficients *scheme, const prk_polynomials *polynomials)
{
    const fmpq nu = {3, 7}, one = {1, 1};
    const PartList rates = {scheme->parts, {1, 2, 5}};
    fmpq_mat_struct *z = matrices_new(MOST_PARTS, CELLS, false),
                    *masks = matrices_new(MOST_PARTS, CELLS, false),
                    *sums = matrices_new(2, CELLS, false);
    for (int cell = 0; cell < CELLS; cell++) {
        int k = level_of_cell(scheme->parts, CELLS, cell);
        fmpq_one(fmpq_mat_entry(&masks[k], cell, cell));
        fmpq_mul_si(fmpq_mat_entry(&z[k], cell, cell), &nu, -rates.values[k]);
        if (cell > 0)
            fmpq_mul_si(fmpq_mat_entry(&z[k], cell, cell - 1), &nu, rates.values[k]);
    }
    for (int k = 0; k < scheme->parts; k++) {
        for (int j = 1; j <= scheme->stages; j++)
            add_polynomial(sums, &one, prk_polynomials_r(polynomials, j), z, &masks[k]);
        add_polynomial(sums + 1, &one, prk_polynomials_d(polynomials, 2, k + 1), z, &masks[k]);
    }
    Budget budget = {INFINITY};
    Upwind upwind;
    upwind_init(&upwind, scheme, &rates, &nu, 2, &budget);
    for (int n = 0; n < 2 * CELLS; n++)
        assert_row(upwind_row(&upwind, CELLS, n / 2), upwind.band, n / 2, sums + n % 2, n % 2);
    upwind_clear(&upwind);
    matrices_free(z, MOST_PARTS);
    matrices_free(masks, MOST_PARTS);
    matrices_free(sums, 2);
}

static void for_random_schemes(void (*check)(const Coefficients *, const prk_polynomials *))
{
    prk_options *options = options_of("j", "1,2,3", NULL);
    seed_random(5);
    for (int trial = 0; trial < 24; trial++) {
        Coefficients scheme =
            random_scheme(1 + trial % MOST_PARTS, 1 + trial % MOST_STAGES, true, 7);
        prk_tableau *tableau = tableau_from_coefficients(&scheme);
        prk_polynomials *polynomials;
        assert_int_equal(prk_poly(&polynomials, tableau, options, NULL), PRK_OK);
        check(&scheme, polynomials);
        prk_polynomials_free(polynomials);
        prk_tableau_free(tableau);
        coefficients_clear(&scheme);
    }
    prk_options_free(options);
}

static void r_on_matrices_equals_one_real_step(void **state)
{
    (void)state;
    for_random_schemes(check_amplification);
}

static void the_local_error_matches_the_expansion(void **state)
{
    (void)state;
    for_random_schemes(check_local_error);
}

static void the_words_and_the_stage_recurrence_agree(void **state)
{
    (void)state;
    for_random_schemes(check_upwind);
}

int test_words(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(r_on_matrices_equals_one_real_step),
                                       cmocka_unit_test(the_local_error_matches_the_expansion),
                                       cmocka_unit_test(the_words_and_the_stage_recurrence_agree)};
    return cmocka_run_group_tests_name("words", tests, NULL, NULL);
}
