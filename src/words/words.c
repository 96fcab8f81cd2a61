/* The word Z_k Z_l ... Z_m has the coefficients b_kᵀ A_l ... A_m in (r_1, ..., r_s). One walk over
 * the words gives every polynomial, for explicit and implicit schemes alike. */
#include "words/words.h"
#include "scheme/runge_kutta.h"
#include "words/word_count.h"

enum { SERIES_DEGREE = 4 };
#define MAX_TEXT_BYTES 5e8

typedef struct {
    prk_polynomials *result;
    const Coefficients *scheme;
    Pool *pool;
    Budget *budget;
    Num **error_vectors, *value;
    int word[MAX_DEGREE + 1], degree;
    double bytes;
} Expansion;

Num *error_vector(const Coefficients *scheme, int j, int part)
{
    const Ring *ring = &scheme->ring;
    size_t s = (size_t)scheme->stages;
    Num *lower = abscissae_power(scheme, j - 1), *power = abscissae_power(scheme, j),
        *v = nums_new(ring, s + 1), *one = nums_new_ones(ring, 1);
    for (size_t i = 0; i <= s; i++) {
        nums_dot(ring, &v[i], row_of(scheme, part, (int)i), lower, s);
        num_scale(ring, &v[i], &v[i], -j, 1);
        num_add(ring, &v[i], &v[i], i < s ? &power[i] : one);
        if (num_is_zero(ring, &v[i]))
            nums_zero(ring, &v[i], 1);
    }
    nums_free(ring, lower, s);
    nums_free(ring, power, s);
    nums_free(ring, one, 1);
    return v;
}

static void add_term(Expansion *expansion, prk_polynomial *polynomial, const int *word, int length,
                     const Num *x)
{
    const Ring *ring = &expansion->scheme->ring;
    if (num_is_zero(ring, x))
        return;
    const char *text = num_text(ring, x, expansion->pool);
    *POOL_PUSH(expansion->pool, polynomial->terms, polynomial->count) = (prk_term){
        word, length, text, ring_is(ring, RING_FUNCTION) ? NAN : num_get_double(ring, x)};
    expansion->bytes += 100 + (double)strlen(text) + 4 * length;
    budget_spend(expansion->budget, expansion->bytes > MAX_TEXT_BYTES
                                        ? INFINITY
                                        : 10 * ring_cost(ring, num_bits(ring, x)));
}

static void add_word(Expansion *expansion, const Num *row, int length)
{
    prk_polynomials *result = expansion->result;
    const Ring *ring = &expansion->scheme->ring;
    size_t s = (size_t)expansion->scheme->stages;
    const int *word = memcpy(pool_allocate(expansion->pool, (size_t)length, sizeof(int)),
                             expansion->word, (size_t)length * sizeof(int));
    for (size_t j = 0; j < s; j++)
        add_term(expansion, &result->r[j], word, length, &row[j]);
    nums_sum(ring, expansion->value, row, s);
    add_term(expansion, &result->amplification, word, length, expansion->value);
    for (size_t n = 0; n < result->d_count; n++) {
        nums_dot(ring, expansion->value, row, expansion->error_vectors[n], s);
        add_term(expansion, &result->d[n], word, length, expansion->value);
    }
}

/* `row` belongs to the word so far, and is NULL for the empty word. */
static void extend(Expansion *expansion, const Num *row, int length)
{
    const Coefficients *scheme = expansion->scheme;
    size_t s = (size_t)scheme->stages;
    Num *next = nums_new(&scheme->ring, s);
    for (int k = 0; k < scheme->parts && length < expansion->degree &&
                    budget_spend(expansion->budget, 2.0 * (double)(s * s));
         k++) {
        if (row)
            times_matrix(scheme, next, row, k);
        else
            nums_set(&scheme->ring, next, weights_of(scheme, k), s);
        if (nums_are_zero(&scheme->ring, next, s))
            continue;
        expansion->word[length] = k + 1;
        add_word(expansion, next, length + 1);
        extend(expansion, next, length + 1);
    }
    nums_free(&scheme->ring, next, s);
}

int compare_words(const void *first, const void *second)
{
    const prk_term *a = first, *b = second;
    if (a->length != b->length)
        return a->length - b->length;
    for (int i = 0; i < a->length; i++)
        if (a->word[i] != b->word[i])
            return a->word[i] - b->word[i];
    return 0;
}

static void sort_terms(prk_polynomial *polynomials, size_t count)
{
    for (size_t n = 0; n < count; n++)
        if (polynomials[n].count > 1)
            qsort(polynomials[n].terms, polynomials[n].count, sizeof(prk_term), compare_words);
}

static void expand(prk_polynomials *result, int degree)
{
    Analysis *analysis = &result->analysis;
    const Coefficients *scheme = &analysis->meant;
    size_t s = (size_t)scheme->stages;
    Expansion expansion = {result,
                           scheme,
                           &analysis->pool,
                           &analysis->function_budget,
                           allocate(result->d_count, sizeof(Num *)),
                           nums_new_ones(&scheme->ring, 1),
                           {0},
                           degree,
                           0};
    static const int no_letters[1] = {0};
    add_term(&expansion, &result->amplification, no_letters, 0, expansion.value);
    for (size_t n = 0; n < result->d_count; n++) {
        expansion.error_vectors[n] = error_vector(scheme, result->d[n].j, result->d[n].k - 1);
        add_term(&expansion, &result->d[n], no_letters, 0, expansion.error_vectors[n] + s);
    }
    extend(&expansion, NULL, 0);
    for (size_t n = 0; n < result->d_count; n++)
        nums_free(&scheme->ring, expansion.error_vectors[n], s + 1);
    nums_free(&scheme->ring, expansion.value, 1);
    free(expansion.error_vectors);
    sort_terms(result->r, s);
    sort_terms(&result->amplification, 1);
    sort_terms(result->d, result->d_count);
}

static void choose_polynomials(prk_polynomials *result, const WholeList *wanted)
{
    Analysis *analysis = &result->analysis;
    size_t count = wanted->count ? wanted->count : (size_t)FLINT_MAX(analysis->stage_order, 0) + 1;
    result->r =
        pool_allocate(&analysis->pool, (size_t)analysis->meant.stages, sizeof(prk_polynomial));
    for (int j = 0; j < analysis->meant.stages; j++)
        result->r[j].j = j + 1;
    for (size_t n = 0; n < count; n++)
        for (int k = 1; k <= analysis->meant.parts; k++)
            *POOL_PUSH(&analysis->pool, result->d, result->d_count) =
                (prk_polynomial){.j = wanted->count ? wanted->values[n] : (int)n + 1, .k = k};
}

static bool form_polynomials(prk_polynomials *result, const prk_options *options, prk_error *error)
{
    const Analysis *analysis = &result->analysis;
    const char *name = analysis->tableau->name;
    int degree = whole_or(options->degree, analysis->is_explicit ? MAX_DEGREE : SERIES_DEGREE);
    result->degree = affordable_degree(&analysis->meant, degree, MAX_WORDS);
    if (result->degree >= 0 && result->degree < degree)
        return FAIL(error, PRK_ERROR_LIMIT,
                    "%s: the polynomials pass the limit of %d words; cut them with --degree, which "
                    "can be up to %d",
                    name, MAX_WORDS, result->degree);
    choose_polynomials(result, &options->j);
    expand(result, degree);
    return !budget_is_spent(&analysis->function_budget) ||
           FAIL(error, PRK_ERROR_LIMIT,
                "%s: the coefficients pass the limit on work; cut the polynomials with --degree",
                name);
}

prk_status prk_poly(prk_polynomials **polynomials, const prk_tableau *tableau,
                    const prk_options *options, prk_error *error)
{
    error = error_begin(error);
    options = options_or_defaults(options);
    *polynomials = NULL;
    if (!tableau_require_runge_kutta(tableau, "poly", error))
        return error->status;
    *polynomials = allocate(1, sizeof **polynomials);
    analysis_init(&(*polynomials)->analysis, tableau, options, LOW_ORDERS);
    if (form_polynomials(*polynomials, options, error))
        return PRK_OK;
    prk_polynomials_free(*polynomials);
    *polynomials = NULL;
    return error->status;
}

void prk_polynomials_free(prk_polynomials *polynomials)
{
    if (polynomials)
        analysis_clear(&polynomials->analysis);
    free(polynomials);
}

const prk_polynomial *prk_polynomials_r(const prk_polynomials *polynomials, int j)
{
    return j >= 1 && j <= polynomials->analysis.meant.stages ? &polynomials->r[j - 1] : NULL;
}

const prk_polynomial *prk_polynomials_amplification(const prk_polynomials *polynomials)
{
    return &polynomials->amplification;
}

const prk_polynomial *prk_polynomials_d(const prk_polynomials *polynomials, int j, int k)
{
    for (size_t n = 0; n < polynomials->d_count; n++)
        if (polynomials->d[n].j == j && polynomials->d[n].k == k)
            return &polynomials->d[n];
    return NULL;
}

const prk_term *prk_polynomial_term(const prk_polynomial *polynomial, size_t index)
{
    return polynomial && index < polynomial->count ? &polynomial->terms[index] : NULL;
}
