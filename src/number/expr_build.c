#include "number/expr_build.h"
#include "base/bounds.h"
#include "number/evaluate.h"
#include "number/rounding.h"

Expr *expr_node(ExprReader *reader, ExprKind kind, Expr *left, Expr *right, size_t place)
{
    int depth = 1 + FLINT_MAX(left ? left->depth : 0, right ? right->depth : 0);
    int size = 1 + (left ? left->size : 0) + (right ? right->size : 0);
    if (depth > MAX_EXPRESSION_DEPTH || size > MAX_EXPRESSION_NODES ||
        ++reader->nodes > MAX_FILE_NODES) {
        source_error(
            reader->source, place, reader->error, PRK_ERROR_LIMIT,
            "too many operations: the limits are %d in a row, %d in an entry and %d in a file",
            MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_NODES, MAX_FILE_NODES);
        return NULL;
    }
    Expr *expr = pool_allocate(reader->pool, 1, sizeof *expr);
    *expr = (Expr){.kind = kind,
                   .depth = depth,
                   .size = size,
                   .left = left,
                   .right = right,
                   .place = place,
                   .has_unknown = (left && left->has_unknown) || (right && right->has_unknown)};
    return expr;
}

static Expr *of_fmpz(ExprReader *reader, const fmpz_t value, size_t place)
{
    Expr *number = expr_node(reader, EXPR_NUMBER, NULL, NULL, place);
    if (!number)
        return NULL;
    char *digits =
        fmpz_get_str(pool_allocate(reader->pool, fmpz_sizeinbase(value, 10) + 2, 1), 10, value);
    number->text = digits + (*digits == '-');
    return *digits == '-' ? expr_node(reader, EXPR_NEGATE, number, NULL, place) : number;
}

Expr *expr_of_fmpq(ExprReader *reader, const fmpq_t value, size_t place)
{
    return fmpq_is_zero(value)
               ? NULL
               : expr_arithmetic(reader, EXPR_DIVIDE, of_fmpz(reader, fmpq_numref(value), place),
                                 of_fmpz(reader, fmpq_denref(value), place));
}

Expr *expr_of_whole(ExprReader *reader, slong value, size_t place)
{
    fmpz_t whole;
    fmpz_init_set_si(whole, value);
    Expr *expr = value ? of_fmpz(reader, whole, place) : NULL;
    fmpz_clear(whole);
    return expr;
}

static bool is_one(const Expr *expr)
{
    return expr && expr->kind == EXPR_NUMBER && same(expr->text, "1");
}

Expr *expr_arithmetic(ExprReader *reader, ExprKind op, Expr *left, Expr *right)
{
    bool is_sum = op == EXPR_ADD || op == EXPR_SUBTRACT;
    if (op == EXPR_NEGATE)
        return !left                       ? NULL
               : left->kind == EXPR_NEGATE ? left->left
                                           : expr_node(reader, op, left, NULL, left->place);
    if (is_sum && !left)
        return op == EXPR_ADD ? right : expr_arithmetic(reader, EXPR_NEGATE, right, NULL);
    if (is_sum ? !right : is_one(right))
        return left;
    if (!left || !right)
        return NULL;
    return op == EXPR_MULTIPLY && is_one(left) ? right
                                               : expr_node(reader, op, left, right, left->place);
}

/* No names, roots or decimals, and no fraction that may stand for another number. */
static bool is_plain_arithmetic(const Expr *expr)
{
    static const Precision none = {0};
    if (!expr)
        return true;
    if (expr->kind == EXPR_NUMBER)
        return !strpbrk(expr->text, ".e");
    return expr->kind >= EXPR_NEGATE && expr->kind <= EXPR_POWER &&
           real_is_zero(rounding_radius(&none, expr)) && is_plain_arithmetic(expr->left) &&
           is_plain_arithmetic(expr->right);
}

Expr *expr_fold(ExprReader *reader, Expr *expr)
{
    fmpq_t value;
    fmpq_init(value);
    if (expr && expr->kind != EXPR_NUMBER && is_plain_arithmetic(expr) &&
        expr_get_fmpq(value, expr)) {
        Expr *fraction = expr_of_fmpq(reader, value, expr->place);
        expr = is_plain_arithmetic(fraction) ? fraction : expr;
    }
    fmpq_clear(value);
    return expr;
}
