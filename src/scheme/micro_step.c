#include "scheme/micro_step.h"
#include "number/evaluate.h"
#include "number/expr_build.h"

static bool is_named(const Expr *expr, const char *name)
{
    return expr->kind == EXPR_NAME && same(expr->text, name);
}

bool mentions_micro_step(const Expr *expr)
{
    return expr && (is_named(expr, "l") || is_named(expr, "M") || expr->kind == EXPR_FLOOR ||
                    mentions_micro_step(expr->left) || mentions_micro_step(expr->right));
}

static bool get_rational(Reading *reading, fmpq_t out, const Expr *expr, size_t place)
{
    return !has_error(reading) &&
           (expr_get_fmpq(out, expr) ||
            MISREAD(reading, place, "this must be a rational number, with no division by zero"));
}

static Expr *round_down(Reading *reading, const Expr *operand, size_t place)
{
    fmpq_t value;
    fmpq_init(value);
    get_rational(reading, value, operand, place);
    fmpz_fdiv_q(fmpq_numref(value), fmpq_numref(value), fmpq_denref(value));
    fmpz_one(fmpq_denref(value));
    Expr *whole = fmpq_is_zero(value)
                      ? expr_node(&reading->expressions, EXPR_NUMBER, NULL, NULL, place)
                      : expr_of_fmpq(&reading->expressions, value, place);
    if (whole && fmpq_is_zero(value))
        whole->text = "0";
    fmpq_clear(value);
    return whole;
}

Expr *at_micro_step(Reading *reading, Expr *expr, MicroStep step)
{
    if (!mentions_micro_step(expr))
        return expr;
    if (is_named(expr, "l") || is_named(expr, "M")) {
        Expr *value = pool_allocate(&reading->pool, 1, sizeof *value);
        *value = *(is_named(expr, "l") ? step.l : step.ratio);
        value->place = expr->place;
        return value;
    }
    Expr *left = at_micro_step(reading, expr->left, step),
         *right = at_micro_step(reading, expr->right, step);
    if (expr->kind == EXPR_NAME || has_error(reading))
        return left;
    return expr->kind == EXPR_FLOOR
               ? round_down(reading, left, expr->place)
               : expr_node(&reading->expressions, expr->kind, left, right, expr->place);
}

int micro_step_degree(const Expr *expr, bool with_ratio)
{
    if (!expr || is_named(expr, "l") || is_named(expr, "M"))
        return expr && (with_ratio || is_named(expr, "l"));
    int left = micro_step_degree(expr->left, with_ratio),
        right = micro_step_degree(expr->right, with_ratio), power;
    if (expr->kind <= EXPR_SUBTRACT)
        return FLINT_MAX(left, right);
    if (expr->kind == EXPR_MULTIPLY)
        return FLINT_MIN(left + right, NO_POLYNOMIAL);
    if (expr->kind == EXPR_DIVIDE)
        return right == 0 ? left : NO_POLYNOMIAL;
    if (expr->kind == EXPR_POWER && expr->right->kind == EXPR_NUMBER &&
        span_get_int(span_of(expr->right->text), 0, MAX_POLYNOMIAL_DEGREE, &power))
        return FLINT_MIN(left * FLINT_MAX(power, 1), NO_POLYNOMIAL);
    if (expr->kind == EXPR_POWER && left == 0 && !expr_has_roots(expr))
        return 0;
    return mentions_micro_step(expr) ? NO_POLYNOMIAL : 0;
}

static void evaluate_at(Reading *reading, fmpq_t out, Cell cell, int l, int ratio)
{
    ExprReader *reader = &reading->expressions;
    MicroStep step = {expr_of_whole(reader, l, cell.place),
                      expr_of_whole(reader, ratio, cell.place)};
    if (step.l && step.ratio)
        get_rational(reading, out, at_micro_step(reading, cell.expr, step), cell.place);
}

static char sign_of(int comparison)
{
    return (char)(comparison < 0 ? '-' : comparison > 0 ? '+' : '0');
}

static bool applies_at(Reading *reading, const DraftArray *array, int l, int ratio)
{
    fmpq_t value;
    fmpq_init(value);
    bool applies = true;
    for (size_t n = 0; applies && n < array->when.count; n++) {
        evaluate_at(reading, value, array->when.cells[n], l, ratio);
        applies = is_one_of(sign_of(fmpq_sgn(value)), array->signs[n]);
    }
    fmpq_clear(value);
    return applies;
}

const DraftArray *case_at(Reading *reading, const Draft *draft, int kind, int l, int ratio)
{
    size_t place = draft->place;
    for (size_t n = 0; n < draft->array_count; n++) {
        if (draft->arrays[n].kind != kind)
            continue;
        bool applies = applies_at(reading, &draft->arrays[n], l, ratio);
        if (applies || has_error(reading))
            return !has_error(reading) ? &draft->arrays[n] : NULL;
        place = draft->arrays[n].place;
    }
    MISREAD(reading, place, "no case of %s covers l = %d",
            kind == BLOCK_FAST_SLOW ? "fast_slow" : "slow_fast", l);
    return NULL;
}

/* The steps of one kind fill a region of (l, M) with one or two corners, and a ray from each. A
 * linear function's signs there lie between those at the corners and those of its slopes. */
static prk_answer lasting_answer(Reading *reading, Cell comparison, const char *signs,
                                 StepKind steps, int least)
{
    static const struct {
        int l, of_ratio;
    } corners[STEP_KINDS][2] = {{{1, 0}, {1, 0}}, {{2, 0}, {-1, 1}}, {{0, 1}, {0, 1}}};
    if (micro_step_degree(comparison.expr, true) > 1)
        return PRK_UNKNOWN;
    fmpq_t here, further;
    fmpq_init(here);
    fmpq_init(further);
    int lowest = 1, highest = -1;
    for (int n = 0; n < 2; n++) {
        int l = corners[steps][n].l + corners[steps][n].of_ratio * least;
        evaluate_at(reading, here, comparison, l, least);
        evaluate_at(reading, further, comparison, l + corners[steps][n].of_ratio, least + 1);
        int slope = fmpq_cmp(further, here);
        lowest = FLINT_MIN(lowest, slope < 0 ? -1 : fmpq_sgn(here));
        highest = FLINT_MAX(highest, slope > 0 ? 1 : fmpq_sgn(here));
    }
    fmpq_clear(here);
    fmpq_clear(further);
    int holding = 0;
    for (int sign = lowest; sign <= highest; sign++)
        holding += is_one_of(sign_of(sign), signs);
    return holding == 0 ? PRK_NO : holding > highest - lowest ? PRK_YES : PRK_UNKNOWN;
}

const DraftArray *lasting_case(Reading *reading, const Draft *draft, int kind, StepKind steps,
                               int least)
{
    for (size_t n = 0; n < draft->array_count; n++) {
        const DraftArray *array = &draft->arrays[n];
        prk_answer applies = array->kind == kind ? PRK_YES : PRK_NO;
        for (size_t i = 0; applies != PRK_NO && i < array->when.count; i++) {
            prk_answer answer =
                lasting_answer(reading, array->when.cells[i], array->signs[i], steps, least);
            applies = answer == PRK_YES ? applies : answer;
        }
        if (applies != PRK_NO)
            return applies == PRK_YES ? array : NULL;
    }
    return NULL;
}
