/* With X = Σ z_k A_k: Q = det(I - X), and P = Q + Σ z_k b_kᵀ adj(I - X) e. The adjugate satisfies
 * adj = Q I + X adj, which gives its coefficients one monomial after the other. */
#include "stability/function.h"
#include "scheme/runge_kutta.h"

#include "number/spell.h"
#include "stability/sparse_rows.h"

enum { MAX_MONOMIALS = 300000 };

static size_t stride_of(const Amplification *function, int variable)
{
    size_t stride = 1;
    while (variable-- > 0)
        stride *= function->radix;
    return stride;
}

static size_t exponent_of(const Amplification *function, size_t index, int variable)
{
    return index / stride_of(function, variable) % function->radix;
}

static size_t degree_of(const Amplification *function, size_t index)
{
    size_t degree = 0;
    for (; index > 0; index /= function->radix)
        degree += index % function->radix;
    return degree;
}

static bool triangular_determinant(Amplification *function, Budget *budget)
{
    const Coefficients *scheme = function->scheme;
    const Ring *ring = &scheme->ring;
    Num *q = function->denominator, *factors = nums_new(ring, (size_t)function->variables);
    double cost =
        (double)function->size * ring_cost(ring, coefficients_bits(scheme) * scheme->stages / 2);
    for (int i = 0; i < scheme->stages; i++) {
        for (int v = 0; v < function->variables; v++)
            num_scale(ring, &factors[v], row_of(scheme, function->first_part + v, i) + i, -1, 1);
        if (nums_are_zero(ring, factors, (size_t)function->variables) ||
            !budget_spend(budget, cost))
            continue;
        for (size_t index = function->size; index-- > 1;)
            for (int v = 0; v < function->variables; v++)
                if (exponent_of(function, index, v) > 0)
                    nums_addmul(ring, &q[index], &q[index - stride_of(function, v)], 1,
                                &factors[v]);
    }
    nums_free(ring, factors, (size_t)function->variables);
    return !budget_is_spent(budget);
}

/* The adjugate's coefficients times some columns, for each monomial; NULL where they are zero. */
typedef struct {
    Amplification *function;
    size_t columns, length;
    Num **blocks, *scratch;
    double cost;
} Adjugate;

static Adjugate adjugate_new(Amplification *function, size_t columns)
{
    const Coefficients *scheme = function->scheme;
    size_t s = (size_t)scheme->stages;
    return (Adjugate){function,
                      columns,
                      columns * s,
                      allocate(function->size, sizeof(Num *)),
                      nums_new(&scheme->ring, s),
                      (double)columns * product_cost(scheme, scheme->stages)};
}

static void adjugate_clear(Adjugate *adjugate)
{
    const Coefficients *scheme = adjugate->function->scheme;
    for (size_t index = 0; index < adjugate->function->size; index++)
        nums_free(&scheme->ring, adjugate->blocks[index], adjugate->length);
    nums_free(&scheme->ring, adjugate->scratch, (size_t)scheme->stages);
    free(adjugate->blocks);
}

static const Num *block_before(const Adjugate *adjugate, size_t index, int variable)
{
    const Amplification *function = adjugate->function;
    return exponent_of(function, index, variable) > 0
               ? adjugate->blocks[index - stride_of(function, variable)]
               : NULL;
}

/* Starts a block as the coefficient of X adj. */
static Num *multiply_by_matrices(Adjugate *adjugate, size_t index, Budget *budget)
{
    const Amplification *function = adjugate->function;
    const Coefficients *scheme = function->scheme;
    size_t s = (size_t)scheme->stages;
    Num *block = adjugate->blocks[index] = nums_new(&scheme->ring, adjugate->length);
    budget_spend(budget, 50 * (double)adjugate->length);
    for (int v = 0; v < function->variables; v++) {
        const Num *before = block_before(adjugate, index, v);
        if (!before || !budget_spend(budget, adjugate->cost))
            continue;
        for (size_t at = 0; at < adjugate->length; at += s) {
            matrix_times(scheme, adjugate->scratch, function->first_part + v, before + at);
            for (size_t i = 0; i < s; i++)
                num_add(&scheme->ring, &block[at + i], &block[at + i], &adjugate->scratch[i]);
        }
    }
    return block;
}

/* Faddeev and LeVerrier: a coefficient of Q of degree n is minus the trace of X adj, over n. */
static bool general_determinant(Amplification *function, Budget *budget)
{
    const Ring *ring = &function->scheme->ring;
    size_t s = (size_t)function->scheme->stages;
    Adjugate adjugate = adjugate_new(function, s);
    for (size_t index = 0; index < function->size && !budget_is_spent(budget); index++) {
        size_t degree = degree_of(function, index);
        if (degree > s)
            continue;
        Num *block = multiply_by_matrices(&adjugate, index, budget),
            *q = &function->denominator[index];
        for (size_t i = 0; degree > 0 && i < s; i++)
            num_sub(ring, q, q, &block[i * s + i]);
        if (degree > 0)
            num_scale(ring, q, q, 1, degree);
        for (size_t i = 0; i < s; i++)
            num_add(ring, &block[i * s + i], &block[i * s + i], q);
    }
    adjugate_clear(&adjugate);
    return !budget_is_spent(budget);
}

static bool add_weighted(Adjugate *adjugate, size_t index)
{
    const Amplification *function = adjugate->function;
    const Coefficients *scheme = function->scheme;
    Num *p = &function->numerator[index];
    bool any = !num_is_absent(&scheme->ring, &function->denominator[index]);
    num_set(&scheme->ring, p, &function->denominator[index]);
    for (int v = 0; v < function->variables; v++) {
        const Num *before = block_before(adjugate, index, v);
        if (!before)
            continue;
        any = true;
        nums_dot(&scheme->ring, adjugate->scratch, weights_of(scheme, function->first_part + v),
                 before, adjugate->length);
        num_add(&scheme->ring, p, p, adjugate->scratch);
    }
    return any;
}

static bool find_numerator(Amplification *function, Budget *budget)
{
    const Ring *ring = &function->scheme->ring;
    Adjugate adjugate = adjugate_new(function, 1);
    size_t s = adjugate.length;
    for (size_t index = 0; index < function->size && !budget_is_spent(budget); index++) {
        size_t degree = degree_of(function, index), present = 0;
        if (degree > s || !add_weighted(&adjugate, index) || degree == s)
            continue;
        Num *block = multiply_by_matrices(&adjugate, index, budget);
        for (size_t i = 0; i < s; i++) {
            num_add(ring, &block[i], &block[i], &function->denominator[index]);
            present += !num_is_absent(ring, &block[i]);
        }
        if (present > 0)
            continue;
        nums_free(ring, block, s);
        adjugate.blocks[index] = NULL;
    }
    adjugate_clear(&adjugate);
    return !budget_is_spent(budget);
}

static bool start_with_determinant(Amplification *function, const Coefficients *scheme,
                                   int first_part, int variables, Budget *budget)
{
    *function = (Amplification){scheme, first_part, variables, (size_t)scheme->stages + 1,
                                0,      NULL,       NULL,      NULL};
    if (pow((double)function->radix, variables) > MAX_MONOMIALS)
        return false;
    function->size = stride_of(function, variables);
    function->numerator = nums_new(&scheme->ring, function->size);
    function->denominator = nums_new(&scheme->ring, function->size);
    num_set_fraction(&scheme->ring, function->denominator, 1, 1);
    return coefficients_are_triangular(scheme) ? triangular_determinant(function, budget)
                                               : general_determinant(function, budget);
}

bool amplification_init(Amplification *function, const Coefficients *scheme, int first_part,
                        int variables, Budget *budget)
{
    bool ok = start_with_determinant(function, scheme, first_part, variables, budget) &&
              find_numerator(function, budget);
    if (!ok)
        amplification_clear(function);
    return ok;
}

void amplification_clear(Amplification *function)
{
    nums_free(&function->scheme->ring, function->numerator, function->size);
    nums_free(&function->scheme->ring, function->denominator, function->size);
    function->numerator = function->denominator = NULL;
}

static Upoly take_terms(const Amplification *function, Num **terms)
{
    Upoly p = {function->scheme->ring, *terms, -1, (int)function->size};
    *terms = NULL;
    upoly_trim(&p);
    return p;
}

bool characteristic(Upoly *out, const Coefficients *scheme, int part, Budget *budget)
{
    Amplification function;
    bool ok = start_with_determinant(&function, scheme, part, 1, budget);
    *out = ok ? take_terms(&function, &function.denominator) : (Upoly){0};
    amplification_clear(&function);
    return ok;
}

static bool explicit_ratio(Ratio *ratio, const Coefficients *scheme, int part, Budget *budget)
{
    *ratio = (Ratio){explicit_polynomial(scheme, part, budget), upoly_new(&scheme->ring, 0)};
    num_set_fraction(&scheme->ring, ratio->denominator.terms, 1, 1);
    upoly_trim(&ratio->denominator);
    if (budget_is_spent(budget))
        ratio_clear(ratio);
    return !budget_is_spent(budget);
}

bool part_ratio(Ratio *ratio, const Coefficients *scheme, int part, Budget *budget)
{
    Amplification function;
    *ratio = (Ratio){0};
    if (!ring_is(&scheme->ring, RING_BALL) && coefficients_are_explicit(scheme))
        return explicit_ratio(ratio, scheme, part, budget);
    if (!amplification_init(&function, scheme, part, 1, budget))
        return false;
    *ratio = (Ratio){take_terms(&function, &function.numerator),
                     take_terms(&function, &function.denominator)};
    double degree = ratio->denominator.degree;
    bool ok = budget_spend(budget, degree * degree *
                                       ring_cost(&scheme->ring, upoly_bits(&ratio->numerator) *
                                                                    ratio->denominator.degree));
    if (ok)
        upoly_cancel(&ratio->numerator, &ratio->denominator);
    else
        ratio_clear(ratio);
    return ok;
}

void ratio_clear(Ratio *ratio)
{
    upoly_clear(&ratio->numerator);
    upoly_clear(&ratio->denominator);
}

static void add_polynomial(Text *sum, const Amplification *function, const Ring *ring,
                           const Num *terms, size_t count)
{
    Text monomial = {0};
    size_t highest = 0;
    for (size_t degree = 0; degree <= highest; degree++) {
        for (size_t index = 0; index < count; index++) {
            if (num_is_zero(ring, &terms[index]))
                continue;
            highest = FLINT_MAX(highest, degree_of(function, index));
            if (degree_of(function, index) != degree)
                continue;
            text_truncate(&monomial, 0);
            for (int v = 0; v < function->variables; v++) {
                size_t exponent = exponent_of(function, index, v);
                if (exponent > 0 && function->letters)
                    text_printf(&monomial, "%sz_%c", monomial.length ? "*" : "",
                                function->letters[v]);
                else if (exponent > 0)
                    text_printf(&monomial, function->variables > 1 ? "%sz_%d" : "%sz",
                                monomial.length ? "*" : "", v + 1);
                if (exponent > 1)
                    text_printf(&monomial, "^%zu", exponent);
            }
            spell_num_term(sum, ring, &terms[index], text_string(&monomial), "*");
        }
    }
    text_clear(&monomial);
}

static char *quotient_text(Text *top, Text *bottom, Pool *pool)
{
    char *text = same(text_string(bottom), "1")
                     ? pool_copy(pool, text_string(top))
                     : pool_printf(pool, is_sum(text_string(top)) ? "(%s) / (%s)" : "%s / (%s)",
                                   text_string(top), text_string(bottom));
    text_clear(top);
    text_clear(bottom);
    return text;
}

char *amplification_text(const Amplification *function, Pool *pool)
{
    Text top = {0}, bottom = {0};
    add_polynomial(&top, function, &function->scheme->ring, function->numerator, function->size);
    add_polynomial(&bottom, function, &function->scheme->ring, function->denominator,
                   function->size);
    return quotient_text(&top, &bottom, pool);
}

char *ratio_text(const Ratio *ratio, Pool *pool)
{
    const Upoly *p = &ratio->numerator, *q = &ratio->denominator;
    Amplification layout = {.variables = 1, .radix = (size_t)(p->room + q->room)};
    Text top = {0}, bottom = {0};
    add_polynomial(&top, &layout, &p->ring, p->terms, (size_t)p->room);
    add_polynomial(&bottom, &layout, &q->ring, q->terms, (size_t)q->room);
    return quotient_text(&top, &bottom, pool);
}
