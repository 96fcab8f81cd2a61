#include "read/dense.h"
#include "number/expr_build.h"
#include "number/expr_parse.h"

typedef struct {
    Expr *terms[MAX_POWERS];
} Polynomial;

static bool is_theta(const Expr *expr)
{
    return expr->kind == EXPR_NAME && same(expr->text, "theta");
}

static bool has_theta(const Expr *expr)
{
    return expr && (is_theta(expr) || has_theta(expr->left) || has_theta(expr->right));
}

static bool too_high(Reading *reading, size_t place)
{
    return TOO_MUCH(reading, place, "the limit on the degree of dense output is %d",
                    MAX_POWERS - 1);
}

static bool multiply(Reading *reading, Polynomial *x, const Polynomial *y, size_t place)
{
    ExprReader *reader = &reading->expressions;
    Polynomial product = {0};
    for (int i = 0; i < MAX_POWERS; i++) {
        for (int j = 0; x->terms[i] && j < MAX_POWERS; j++) {
            if (!y->terms[j])
                continue;
            if (i + j >= MAX_POWERS)
                return too_high(reading, place);
            Expr *term = expr_arithmetic(reader, EXPR_MULTIPLY, x->terms[i], y->terms[j]);
            product.terms[i + j] =
                expr_fold(reader, expr_arithmetic(reader, EXPR_ADD, product.terms[i + j], term));
        }
    }
    *x = product;
    return true;
}

static bool expand(Reading *reading, Polynomial *out, Expr *expr);

static bool expand_power(Reading *reading, Polynomial *out, Expr *expr, int exponent)
{
    Polynomial base;
    *out = (Polynomial){{expr_of_whole(&reading->expressions, 1, expr->place)}};
    bool ok = expand(reading, &base, expr->left);
    while (ok && exponent-- > 0)
        ok = multiply(reading, out, &base, expr->place);
    return ok;
}

static bool get_exponent(const Expr *power, int *exponent)
{
    return power->kind == EXPR_POWER && power->right->kind == EXPR_NUMBER &&
           span_get_int(span_of(power->right->text), 0, MAX_DEGREE, exponent);
}

/* The coefficients stay expressions, and so keep the digits that tell how they were rounded. */
static bool expand(Reading *reading, Polynomial *out, Expr *expr)
{
    ExprReader *reader = &reading->expressions;
    Polynomial right;
    int exponent;
    *out = (Polynomial){0};
    if (!has_theta(expr) || is_theta(expr)) {
        out->terms[has_theta(expr)] =
            has_theta(expr) ? expr_of_whole(reader, 1, expr->place) : expr;
        return true;
    }
    if (get_exponent(expr, &exponent))
        return expand_power(reading, out, expr, exponent);
    if (expr->kind > EXPR_DIVIDE || (expr->kind == EXPR_DIVIDE && has_theta(expr->right)))
        return MISREAD(reading, expr->place,
                       "a weight of the dense output must be a polynomial in theta");
    if (!expand(reading, out, expr->left) || !expand(reading, &right, expr->right))
        return false;
    if (expr->kind == EXPR_MULTIPLY)
        return multiply(reading, out, &right, expr->place);
    for (int n = 0; n < MAX_POWERS; n++)
        out->terms[n] =
            expr_fold(reader, expr_arithmetic(reader, expr->kind, out->terms[n],
                                              right.terms[expr->kind == EXPR_DIVIDE ? 0 : n]));
    return true;
}

static void reach_power(Reading *reading, DraftPart *part, size_t power, size_t place)
{
    while (part->dense_count <= power)
        *POOL_PUSH(&reading->pool, part->dense, part->dense_count) = (CellRow){.place = place};
}

static bool add_stage(Reading *reading, DraftPart *part, const Cell *terms, size_t count,
                      size_t place)
{
    size_t stage = part->dense_count ? part->dense[0].count : 0;
    if (stage == MAX_STAGES)
        return TOO_MUCH(reading, place, "more stages than the limit of %d", MAX_STAGES);
    reach_power(reading, part, FLINT_MAX(count, 2) - 1, place);
    for (size_t n = 0; n < part->dense_count; n++) {
        CellRow *row = &part->dense[n];
        row->given = true;
        while (row->count <= stage)
            *POOL_PUSH(&reading->pool, row->cells, row->count) = (Cell){.place = place};
        if (n < count)
            row->cells[stage] = terms[n];
    }
    return true;
}

bool dense_add_coefficients(Reading *reading, DraftPart *part, const CellRow *coefficients)
{
    Cell terms[MAX_POWERS] = {{.place = coefficients->place}};
    if (coefficients->count >= MAX_POWERS)
        return too_high(reading, coefficients->place);
    for (size_t n = 0; n < coefficients->count; n++)
        terms[n + 1] = coefficients->cells[n];
    return add_stage(reading, part, terms, coefficients->count + 1, coefficients->place);
}

bool dense_add_expression(Reading *reading, DraftPart *part, Cell weight)
{
    Polynomial polynomial;
    Cell terms[MAX_POWERS];
    size_t count = 0;
    if (!expand(reading, &polynomial, weight.expr) || reading->error->status != PRK_OK)
        return false;
    for (size_t n = 0; n < MAX_POWERS; n++) {
        terms[n] = (Cell){polynomial.terms[n], weight.place, weight.length};
        count = polynomial.terms[n] ? n + 1 : count;
    }
    return add_stage(reading, part, terms, count, weight.place);
}

int dense_label_power(Reading *reading, Span label)
{
    if (!span_has(label, "theta") && !span_has(label, "θ"))
        return -1;
    prk_error ignored;
    ExprReader reader = reading->expressions;
    reader.error = &ignored;
    const Expr *expr = expr_parse(&reader, label);
    int power = 1;
    if (expr && get_exponent(expr, &power))
        expr = expr->left;
    return expr && is_theta(expr) ? power : -1;
}

CellRow *dense_row(Reading *reading, DraftPart *part, int power, size_t place)
{
    if (power >= MAX_POWERS && !too_high(reading, place))
        return NULL;
    reach_power(reading, part, (size_t)FLINT_MAX(power, 1), place);
    if (part->dense[power].given &&
        !MISREAD(reading, place, "the row of theta^%d is given twice", power))
        return NULL;
    return &part->dense[power];
}
