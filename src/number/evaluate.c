#include "number/evaluate.h"

#include "base/bounds.h"
#include "number/field.h"
#include "number/unknowns.h"

void evaluator_init(Evaluator *evaluator, const Source *source, prk_error *error)
{
    *evaluator = (Evaluator){.source = source, .error = error, .ring = ring_rational()};
    evaluator->budget.left = QUICK_ANALYSIS_WORK + 500 * (double)source->length;
    qqbar_init(evaluator->missing);
}

void evaluator_clear(Evaluator *evaluator)
{
    forget_roots(evaluator);
    field_free(evaluator->field);
    qqbar_clear(evaluator->missing);
    pool_clear(&evaluator->pool);
}

bool evaluator_extend(Evaluator *evaluator)
{
    Field *larger = field_extended(evaluator->field, evaluator->missing, evaluator->missing_text);
    if (!larger)
        return false;
    forget_roots(evaluator);
    field_free(evaluator->field);
    evaluator->field = larger;
    evaluator->ring = ring_algebraic(larger);
    return true;
}

static Evaluation undefined(Evaluator *evaluator, const Expr *expr, const char *cause)
{
    source_error(evaluator->source, expr->place, evaluator->error, PRK_ERROR_INPUT, "%s", cause);
    return EVALUATION_FAILED;
}

static Evaluation too_large(Evaluator *evaluator, const Expr *expr)
{
    source_error(evaluator->source, expr->place, evaluator->error, PRK_ERROR_LIMIT,
                 "this value takes too much work, or passes the limit of %d bits or of degree %d "
                 "in the unknowns",
                 MAX_NUMBER_BITS, MAX_POLYNOMIAL_DEGREE);
    return EVALUATION_FAILED;
}

static bool is_too_large(Evaluator *evaluator, const Ring *ring, const Num *x)
{
    slong bits = num_bits(ring, x);
    if (bits > MAX_NUMBER_BITS || !budget_spend(&evaluator->budget, ring_cost(ring, bits)))
        return true;
    if (!ring_is(ring, RING_FUNCTION))
        return false;
    const fmpz_mpoly_struct *halves[] = {fmpz_mpoly_q_numref(x->function),
                                         fmpz_mpoly_q_denref(x->function)};
    for (size_t i = 0; i < COUNT_OF(halves); i++)
        if (halves[i]->length > MAX_POLYNOMIAL_TERMS / 20 ||
            fmpz_mpoly_total_degree_si(halves[i], ring->unknowns->context) > MAX_POLYNOMIAL_DEGREE)
            return true;
    return false;
}

static bool accept_divisor(Evaluator *evaluator, const Ring *ring, const Num *divisor)
{
    if (num_is_zero(ring, divisor))
        return false;
    if (ring_is(ring, RING_FUNCTION)) {
        budget_spend(&evaluator->budget, 100 * (double)evaluator->unknowns->divisor_count);
        unknowns_note_divisor(evaluator->unknowns, divisor);
    }
    return true;
}

/* x becomes x op y. */
static Evaluation combine(Evaluator *evaluator, const Ring *ring, Num *x, const Num *y,
                          const Expr *expr)
{
    if (expr->kind == EXPR_DIVIDE && !accept_divisor(evaluator, ring, y))
        return undefined(evaluator, expr, "division by zero");
    BinaryOp *const operations[] = {ring->ops->add, ring->ops->sub, ring->ops->mul, ring->ops->div};
    operations[expr->kind - EXPR_ADD](ring, x, x, y);
    return is_too_large(evaluator, ring, x) ? too_large(evaluator, expr) : EVALUATED;
}

/* Checks the size after each step, so that 9^9^9 ends at once. */
static Evaluation raise_to(Evaluator *evaluator, const Ring *ring, Num *x, const fmpz_t exponent,
                           const Expr *expr)
{
    if (fmpz_bits(exponent) > 30)
        return too_large(evaluator, expr);
    if (fmpz_sgn(exponent) < 0 && !accept_divisor(evaluator, ring, x))
        return undefined(evaluator, expr, "division by zero");
    Num *base = nums_new(ring, 1);
    num_set(ring, base, x);
    num_set_fraction(ring, x, 1, 1);
    if (fmpz_sgn(exponent) < 0)
        num_div(ring, base, x, base);
    slong size = labs(fmpz_get_si(exponent));
    bool fits = true;
    for (int bit = (int)fmpz_bits(exponent) - 1; fits && bit >= 0; bit--) {
        num_mul(ring, x, x, x);
        if (size >> bit & 1 && !is_too_large(evaluator, ring, x))
            num_mul(ring, x, x, base);
        fits = !is_too_large(evaluator, ring, x);
    }
    nums_free(ring, base, 1);
    return fits ? EVALUATED : too_large(evaluator, expr);
}

static Evaluation real_root(Evaluator *evaluator, Num *x, ulong degree, const Expr *expr)
{
    const Ring *ring = &evaluator->ring;
    if (degree == 1 || num_sign(ring, x) >= 0)
        return take_root(evaluator, x, degree);
    if (expr->kind != EXPR_CBRT)
        return undefined(evaluator, expr,
                         "a root of a negative number is not real (cbrt takes one)");
    num_scale(ring, x, x, -1, 1);
    Evaluation outcome = take_root(evaluator, x, degree);
    num_scale(ring, x, x, -1, 1);
    return outcome;
}

static Evaluation get_rational(Evaluator *evaluator, fmpq_t out, const Expr *expr)
{
    Num value;
    num_init(&evaluator->ring, &value);
    Evaluation outcome = evaluate_number(evaluator, &value, expr);
    if (outcome == EVALUATED && !num_get_fmpq(&evaluator->ring, out, &value))
        outcome = BEYOND_FIELDS;
    num_clear(&evaluator->ring, &value);
    return outcome;
}

static Evaluation apply_power(Evaluator *evaluator, const Ring *ring, Num *x, const Expr *expr)
{
    fmpq_t exponent;
    fmpq_init(exponent);
    const fmpz *degree = fmpq_denref(exponent);
    Evaluation outcome = expr->right->has_unknown
                             ? undefined(evaluator, expr, "an unknown cannot be an exponent")
                             : get_rational(evaluator, exponent, expr->right);
    if (outcome == EVALUATED && !fmpz_is_one(degree)) {
        if (ring_is(ring, RING_FUNCTION))
            outcome = undefined(evaluator, expr, "an unknown can only have whole powers");
        else
            outcome = real_root(evaluator, x,
                                fmpz_bits(degree) < 30 ? fmpz_get_ui(degree) : UWORD_MAX, expr);
    }
    if (outcome == EVALUATED)
        outcome = raise_to(evaluator, ring, x, fmpq_numref(exponent), expr);
    fmpq_clear(exponent);
    return outcome;
}

static bool has_pi(const Expr *expr)
{
    return expr && (expr->kind == EXPR_PI || has_pi(expr->left) || has_pi(expr->right));
}

/* The angle as a rational multiple of pi. */
static Evaluation get_half_turns(Evaluator *evaluator, fmpq_t out, const Expr *angle)
{
    angle = expr_unwrap(angle);
    if (angle->kind == EXPR_PI) {
        fmpq_one(out);
        return EVALUATED;
    }
    if (!has_pi(angle)) {
        Evaluation outcome = get_rational(evaluator, out, angle);
        return outcome == EVALUATED && !fmpq_is_zero(out) ? BEYOND_FIELDS : outcome;
    }
    if (angle->kind > EXPR_DIVIDE)
        return BEYOND_FIELDS;
    bool swapped = angle->kind == EXPR_MULTIPLY && has_pi(angle->right);
    const Expr *other = swapped ? angle->left : angle->right;
    Evaluation outcome = get_half_turns(evaluator, out, swapped ? angle->right : angle->left);
    if (angle->kind == EXPR_NEGATE)
        fmpq_neg(out, out);
    if (outcome != EVALUATED || angle->kind == EXPR_NEGATE)
        return outcome;
    Ring rationals = ring_rational();
    Num *pair = nums_new(&rationals, 2);
    fmpq_set(&pair[0].rational, out);
    outcome = (angle->kind <= EXPR_SUBTRACT ? get_half_turns
                                            : get_rational)(evaluator, &pair[1].rational, other);
    if (outcome == EVALUATED)
        outcome = combine(evaluator, &rationals, pair, pair + 1, angle);
    fmpq_set(out, &pair[0].rational);
    nums_free(&rationals, pair, 2);
    return outcome;
}

static Evaluation evaluate_trigonometric(Evaluator *evaluator, Num *out, const Expr *expr)
{
    fmpq_t half_turns, shift;
    fmpq_init(half_turns);
    fmpq_init(shift);
    Evaluation outcome = get_half_turns(evaluator, half_turns, expr->left);
    fmpq_set_si(shift, expr->kind == EXPR_SIN, 2);
    fmpq_sub(half_turns, half_turns, shift);
    if (outcome == EVALUATED)
        outcome = take_cosine(evaluator, out, half_turns);
    fmpq_clear(half_turns);
    fmpq_clear(shift);
    return outcome;
}

static Evaluation evaluate_in(Evaluator *evaluator, const Ring *ring, Num *out, const Expr *expr)
{
    return ring_is(ring, RING_FUNCTION) ? evaluate_function(evaluator, ring, out, expr)
                                        : evaluate_number(evaluator, out, expr);
}

/* A sign, one of + - * / or a power. */
static Evaluation evaluate_arithmetic(Evaluator *evaluator, const Ring *ring, Num *out,
                                      const Expr *expr)
{
    Evaluation outcome = evaluate_in(evaluator, ring, out, expr->left);
    if (expr->kind == EXPR_NEGATE)
        num_scale(ring, out, out, -1, 1);
    if (outcome != EVALUATED || expr->kind == EXPR_NEGATE)
        return outcome;
    if (expr->kind == EXPR_POWER)
        return apply_power(evaluator, ring, out, expr);
    Num right;
    num_init(ring, &right);
    outcome = evaluate_in(evaluator, ring, &right, expr->right);
    if (outcome == EVALUATED)
        outcome = combine(evaluator, ring, out, &right, expr);
    num_clear(ring, &right);
    return outcome;
}

static Evaluation evaluate_literal(const Ring *ring, Num *out, const char *literal)
{
    fmpq_t value;
    fmpq_init(value);
    literal_get_fmpq(value, literal);
    num_set_fmpq(ring, out, value);
    fmpq_clear(value);
    return EVALUATED;
}

Evaluation evaluate_number(Evaluator *evaluator, Num *out, const Expr *expr)
{
    expr = expr_unwrap(expr);
    if (expr->kind == EXPR_NUMBER)
        return evaluate_literal(&evaluator->ring, out, expr->text);
    if (expr->kind == EXPR_PI || expr->kind == EXPR_NAME)
        return BEYOND_FIELDS;
    if (expr->kind >= EXPR_SIN)
        return evaluate_trigonometric(evaluator, out, expr);
    if (expr->kind < EXPR_SQRT)
        return evaluate_arithmetic(evaluator, &evaluator->ring, out, expr);
    Evaluation outcome = evaluate_number(evaluator, out, expr->left);
    return outcome == EVALUATED ? real_root(evaluator, out, expr->kind == EXPR_SQRT ? 2 : 3, expr)
                                : outcome;
}

Evaluation evaluate_function(Evaluator *evaluator, const Ring *functions, Num *out,
                             const Expr *expr)
{
    expr = expr_unwrap(expr);
    if (expr->has_unknown && expr->kind >= EXPR_SQRT)
        return undefined(evaluator, expr, "unknowns may only stand in + - * / and whole powers");
    if (expr->has_unknown && expr->kind != EXPR_NAME)
        return evaluate_arithmetic(evaluator, functions, out, expr);
    if (expr->has_unknown) {
        function_set_unknown(functions, out, expr->unknown);
        return EVALUATED;
    }
    Num value;
    num_init(&evaluator->ring, &value);
    Evaluation outcome = evaluate_number(evaluator, &value, expr);
    function_set_number(functions, out, &evaluator->ring, &value);
    num_clear(&evaluator->ring, &value);
    return outcome;
}

bool expr_get_fmpq(fmpq_t out, const Expr *expr)
{
    prk_error ignored;
    Source source = {.label = "", .text = ""};
    Evaluator evaluator;
    evaluator_init(&evaluator, &source, &ignored);
    fmpq_zero(out);
    bool ok = !expr || (!expr->has_unknown && get_rational(&evaluator, out, expr) == EVALUATED);
    evaluator_clear(&evaluator);
    return ok;
}
