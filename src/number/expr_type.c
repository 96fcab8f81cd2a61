#include "number/expr_type.h"
#include "number/rounding.h"

enum { MACHINE_BITS = 63, SHORT_DENOMINATOR = 1000000 };

bool literal_get_exact(fmpq_t value, const Expr *literal)
{
    const Precision among_rounded = {.digits = 1};
    literal_get_fmpq(value, literal->text);
    return real_is_zero(rounding_radius(&among_rounded, literal)) &&
           fmpz_cmp_ui(fmpq_denref(value), SHORT_DENOMINATOR) < 0;
}

static ExprType literal_type(const Expr *literal, Syntax syntax)
{
    if (syntax == SYNTAX_PYTHON)
        return (ExprType){.is_whole = !strpbrk(literal->text, ".e")};
    fmpq_t value;
    fmpq_init(value);
    bool is_exact = literal_get_exact(value, literal);
    ExprType type = {.is_whole = is_exact && fmpz_is_one(fmpq_denref(value)),
                     .is_wide = !is_exact,
                     .bits = (slong)fmpq_height_bits(value)};
    fmpq_clear(value);
    return type;
}

/* Before the printer has widened it. */
static ExprType arithmetic_type(const Expr *expr, Syntax syntax)
{
    ExprType left = expr_type(expr->left, syntax), right = expr_type(expr->right, syntax);
    bool are_whole = left.is_whole && right.is_whole;
    bool is_sum = expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT;
    bool multiplies = !are_whole || expr->kind == EXPR_MULTIPLY;
    slong bits = multiplies ? left.bits + right.bits : FLINT_MAX(left.bits, right.bits);
    return (ExprType){.is_whole = are_whole && expr->kind != EXPR_DIVIDE,
                      .is_wide = left.is_wide || right.is_wide,
                      .bits = bits + is_sum};
}

/* Julia gives a long literal a type that holds it, so a fraction of two whole literals is safe. */
static bool overflows(const Expr *expr, ExprType type)
{
    const Expr *top = expr->left->kind == EXPR_NEGATE ? expr->left->left : expr->left;
    bool is_fraction = expr->kind == EXPR_DIVIDE && top->kind == EXPR_NUMBER &&
                       expr->right->kind == EXPR_NUMBER && !strpbrk(top->text, ".e") &&
                       !strpbrk(expr->right->text, ".e");
    return !type.is_wide && type.bits > MACHINE_BITS && !is_fraction;
}

bool expr_may_overflow(const Expr *expr)
{
    return overflows(expr, arithmetic_type(expr, SYNTAX_JULIA));
}

ExprType expr_type(const Expr *expr, Syntax syntax)
{
    expr = expr_unwrap(expr);
    if (expr->kind == EXPR_NUMBER)
        return literal_type(expr, syntax);
    if (expr->kind == EXPR_NEGATE)
        return expr_type(expr->left, syntax);
    if (expr->kind < EXPR_ADD || expr->kind > EXPR_DIVIDE)
        return (ExprType){.is_wide = true};
    ExprType type = arithmetic_type(expr, syntax);
    type.is_wide = type.is_wide || overflows(expr, type);
    return type;
}
