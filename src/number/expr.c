/* Questions about an expression and its literals. */
#include "number/expr.h"

const Expr *expr_unwrap(const Expr *expr)
{
    while (expr && expr->kind == EXPR_NAME && expr->left)
        expr = expr->left;
    return expr;
}

static bool is_whole_literal(const Expr *expr)
{
    expr = expr_unwrap(expr->kind == EXPR_NEGATE ? expr->left : expr);
    return expr->kind == EXPR_NUMBER && !strpbrk(expr->text, ".e");
}

bool expr_has_roots(const Expr *expr)
{
    if (!expr)
        return false;
    if (expr->kind == EXPR_PI || expr->kind >= EXPR_SQRT)
        return true;
    if (expr->kind == EXPR_POWER && !is_whole_literal(expr->right))
        return true;
    return expr_has_roots(expr->left) || expr_has_roots(expr->right);
}

LiteralShape literal_shape(const char *literal)
{
    LiteralShape shape = {0, 0};
    bool after_point = false;
    for (; *literal && *literal != 'e'; literal++) {
        shape.places += after_point;
        after_point = after_point || *literal == '.';
        shape.significant += *literal != '.' && (*literal != '0' || shape.significant > 0);
    }
    if (*literal)
        shape.places -= strtol(literal + 1, NULL, 10);
    return shape;
}

void literal_get_fmpq(fmpq_t out, const char *literal)
{
    Text digits = {0};
    for (const char *c = literal; *c && *c != 'e'; c++)
        if (*c != '.')
            text_add_char(&digits, *c);
    slong places = literal_shape(literal).places;
    text_repeat(&digits, "0", places < 0 ? (size_t)-places : 0);
    fmpz_set_str(fmpq_numref(out), text_string(&digits), 10);
    fmpz_set_ui(fmpq_denref(out), 10);
    fmpz_pow_ui(fmpq_denref(out), fmpq_denref(out), places > 0 ? (ulong)places : 0);
    fmpq_canonicalise(out);
    text_clear(&digits);
}
