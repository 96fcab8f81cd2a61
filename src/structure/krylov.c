#include "structure/krylov.h"
#include "scheme/runge_kutta.h"
#include "structure/identities.h"

/* Rows in echelon form, each with a 1 at its pivot and 0 at the pivots before it. */
typedef struct {
    const Coefficients *scheme;
    Budget *budget;
    int first_part, end_part; /* those whose matrices generate the span */
    size_t size, rank;
    double widest; /* a ball wider than this may hide more than rounding dust */
    bool in_doubt; /* there was one */
    Num *rows[MAX_STAGES];
    size_t pivots[MAX_STAGES];
    Bulk bulk;
} Basis;

static Basis *basis_new(const Coefficients *scheme, Budget *budget)
{
    Basis *basis = allocate(1, sizeof *basis);
    basis->scheme = scheme;
    basis->budget = budget;
    basis->bulk = bulk_of(scheme);
    basis->end_part = scheme->parts;
    basis->size = (size_t)scheme->stages;
    basis->widest = pow(coefficients_radius(scheme), 2.0 / 3);
    return basis;
}

/* Whether a vector that it does not span can be ruled out. */
static bool is_complete(const Basis *basis)
{
    return !basis->in_doubt && !budget_is_spent(basis->budget);
}

static void basis_free(Basis *basis)
{
    for (size_t i = 0; i < basis->rank; i++)
        nums_free(&basis->scheme->ring, basis->rows[i], basis->size);
    free(basis);
}

/* The largest entry keeps balls narrow. The size if all are zero. */
static size_t choose_pivot(const Ring *ring, const Num *x, size_t size)
{
    size_t pivot = size;
    for (size_t j = 0; j < size; j++) {
        if (num_is_zero(ring, &x[j]))
            continue;
        if (pivot == size || (ring_is(ring, RING_BALL) &&
                              arf_cmpabs(arb_midref(&x[j].ball), arb_midref(&x[pivot].ball)) > 0))
            pivot = j;
    }
    return pivot;
}

static void basis_add(Basis *basis, const Num *vector)
{
    const Ring *ring = &basis->scheme->ring;
    Num *x = nums_new(ring, basis->size), *factor = nums_new(ring, 1);
    nums_set(ring, x, vector, basis->size);
    for (size_t i = 0; i < basis->rank; i++) {
        num_scale(ring, factor, &x[basis->pivots[i]], -1, 1);
        if (num_is_absent(ring, factor) ||
            !budget_spend(basis->budget,
                          (double)basis->size * ring_cost(ring, num_bits(ring, factor))))
            continue;
        nums_addmul(ring, x, basis->rows[i], basis->size, factor);
        nums_zero(ring, &x[basis->pivots[i]], 1);
    }
    size_t pivot =
        budget_is_spent(basis->budget) ? basis->size : choose_pivot(ring, x, basis->size);
    if (pivot < basis->size) {
        num_set(ring, factor, &x[pivot]);
        for (size_t j = 0; j < basis->size; j++)
            num_div(ring, &x[j], &x[j], factor);
    }
    basis->in_doubt = basis->in_doubt || nums_radius(ring, x, basis->size) > basis->widest;
    if (pivot < basis->size) {
        basis->pivots[basis->rank] = pivot;
        basis->rows[basis->rank++] = x;
    } else {
        nums_free(ring, x, basis->size);
    }
    nums_free(ring, factor, 1);
}

/* Adds the images of one row under all A_k, as a column or as a row. */
static void add_images(Basis *basis, size_t row, bool as_row)
{
    const Coefficients *scheme = basis->scheme;
    Num *image = nums_new(&scheme->ring, basis->size);
    for (int k = basis->first_part;
         k < basis->end_part && basis->rank < basis->size &&
         budget_spend(basis->budget, bulk_product_cost(scheme, basis->bulk, (int)row));
         k++) {
        if (as_row)
            times_matrix(scheme, image, basis->rows[row], k);
        else
            matrix_times(scheme, image, k, basis->rows[row]);
        basis_add(basis, image);
    }
    nums_free(&scheme->ring, image, basis->size);
}

static const char *dependence_text(const Basis *basis, Pool *pool)
{
    const Ring *ring = &basis->scheme->ring;
    Num *x = nums_new(ring, basis->size + 1), *sum = x + basis->size;
    bool is_pivot[MAX_STAGES] = {false};
    size_t free_stage = 0;
    for (size_t i = 0; i < basis->rank; i++)
        is_pivot[basis->pivots[i]] = true;
    while (is_pivot[free_stage])
        free_stage++;
    num_set_fraction(ring, &x[free_stage], 1, 1);
    for (size_t i = basis->rank; i-- > 0;) {
        nums_dot(ring, sum, basis->rows[i], x, basis->size);
        num_scale(ring, &x[basis->pivots[i]], sum, -1, 1);
    }
    Text text = {0};
    for (size_t j = basis->size; j-- > 0;)
        spell_num_term(&text, ring, &x[j], pool_printf(pool, "r_%zu", j + 1), "*");
    text_add(&text, " = 0");
    nums_free(ring, x, basis->size + 1);
    return text_into_pool(&text, pool);
}

prk_answer r_are_independent(const Coefficients *scheme, const char **dependence, Budget *budget,
                             Pool *pool)
{
    Basis *basis = basis_new(scheme, budget);
    for (int k = 0; k < scheme->parts; k++)
        basis_add(basis, weights_of(scheme, k));
    for (size_t row = 0; row < basis->rank; row++)
        add_images(basis, row, true);
    prk_answer answer = basis->rank == basis->size ? PRK_YES
                        : is_complete(basis)       ? PRK_NO
                                                   : PRK_UNKNOWN;
    *dependence = answer == PRK_NO ? dependence_text(basis, pool) : NULL;
    basis_free(basis);
    return answer;
}

prk_answer words_reveal(const Coefficients *scheme, int slower, const Num *rows, size_t count,
                        const Num *x, Budget *budget)
{
    Basis *basis = basis_new(scheme, budget);
    Num *product = nums_new(&scheme->ring, 1);
    basis->first_part = slower;
    basis->end_part = slower + 2;
    basis_add(basis, x);
    for (size_t next = 0; next < basis->rank && num_is_zero(&scheme->ring, product); next++) {
        for (size_t n = 0; n < count && num_is_zero(&scheme->ring, product); n++)
            nums_dot(&scheme->ring, product, rows + n * basis->size, basis->rows[next],
                     basis->size);
        if (num_is_zero(&scheme->ring, product))
            add_images(basis, next, false);
    }
    prk_answer answer = !num_is_zero(&scheme->ring, product) ? PRK_YES
                        : is_complete(basis)                 ? PRK_NO
                                                             : PRK_UNKNOWN;
    nums_free(&scheme->ring, product, 1);
    basis_free(basis);
    return answer;
}

static bool weights_agree_on(const Coefficients *scheme, const Num *v, bool on_zero)
{
    Num *values = nums_new(&scheme->ring, 2);
    bool agree = true;
    for (int k = 0; agree && k < scheme->parts; k++) {
        nums_dot(&scheme->ring, &values[k > 0 || on_zero], weights_of(scheme, k), v,
                 (size_t)scheme->stages);
        agree = (k == 0 && !on_zero) || num_equal(&scheme->ring, values, values + 1);
    }
    nums_free(&scheme->ring, values, 2);
    return agree;
}

/* Whether r(Z)ᵀA_k v and b_kᵀv are the same for all k. */
static prk_answer parts_agree_on(const Coefficients *scheme, const Num *v, Budget *budget)
{
    if (!weights_agree_on(scheme, v, false))
        return PRK_NO;
    Basis *basis = basis_new(scheme, budget);
    size_t s = basis->size, row = 0;
    Num *first = nums_new(&scheme->ring, 2 * s), *other = first + s;
    matrix_times(scheme, first, 0, v);
    for (int k = 1; k < scheme->parts; k++) {
        matrix_times(scheme, other, k, v);
        for (size_t i = 0; i < s; i++)
            num_sub(&scheme->ring, &other[i], &other[i], &first[i]);
        basis_add(basis, other);
    }
    while (row < basis->rank && weights_agree_on(scheme, basis->rows[row], true))
        add_images(basis, row++, false);
    prk_answer answer = row < basis->rank ? PRK_NO : is_complete(basis) ? PRK_YES : PRK_UNKNOWN;
    nums_free(&scheme->ring, first, 2 * s);
    basis_free(basis);
    return answer;
}

/* d_{2,k} = (1 - 2 b_kᵀc) + r(Z)ᵀv with v = c² - 2 A_k c. It ends in a factor Z exactly if its
 * constant term is zero and no coefficient depends on the last letter of its word. */
SecondErrors compare_second_errors(const Coefficients *scheme, Budget *budget)
{
    const Ring *ring = &scheme->ring;
    Num *c = abscissae_power(scheme, 1), *defects = nums_new(ring, stage_equation_count(scheme)),
        *work = nums_new(ring, 2);
    SecondErrors errors = {parts_agree_on(scheme, c, budget), PRK_NO};
    stage_defects(scheme, defects, 1);
    nums_dot(ring, work, weights_of(scheme, 0), c, (size_t)scheme->stages);
    num_set_fraction(ring, work + 1, 1, 2);
    if (errors.equal != PRK_NO && num_equal(ring, work, work + 1))
        errors.factor_z =
            errors.equal == PRK_YES ? parts_agree_on(scheme, defects, budget) : PRK_UNKNOWN;
    nums_free(ring, c, (size_t)scheme->stages);
    nums_free(ring, defects, stage_equation_count(scheme));
    nums_free(ring, work, 2);
    return errors;
}
