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

/* False, with an error, past the limit. */
static bool check_power(Reading *reading, int power, size_t place)
{
    return power < MAX_POWERS ||
           TOO_MUCH(reading, place, "the limit on the degree of dense output is %d",
                    MAX_POWERS - 1);
}

static Polynomial multiply(Reading *reading, Polynomial x, Polynomial y, size_t place)
{
    ExprReader *reader = &reading->expressions;
    Polynomial product = {0};
    for (int i = 0; i < MAX_POWERS; i++) {
        for (int j = 0; x.terms[i] && j < MAX_POWERS; j++) {
            if (!y.terms[j] || !check_power(reading, i + j, place))
                continue;
            Expr *term = expr_arithmetic(reader, EXPR_MULTIPLY, x.terms[i], y.terms[j]);
            product.terms[i + j] =
                expr_fold(reader, expr_arithmetic(reader, EXPR_ADD, product.terms[i + j], term));
        }
    }
    return product;
}

static bool get_exponent(const Expr *power, int *exponent)
{
    return power->kind == EXPR_POWER && power->right->kind == EXPR_NUMBER &&
           span_get_int(span_of(power->right->text), 0, MAX_DEGREE, exponent);
}

/* The coefficients stay expressions, and so keep the digits that tell how they were rounded. */
static Polynomial expand(Reading *reading, Expr *expr)
{
    ExprReader *reader = &reading->expressions;
    int exponent;
    if (!has_theta(expr))
        return (Polynomial){{expr}};
    if (is_theta(expr))
        return (Polynomial){{NULL, expr_of_whole(reader, 1, expr->place)}};
    Polynomial left = expand(reading, expr->left), right = expand(reading, expr->right);
    if (expr->kind == EXPR_MULTIPLY)
        return multiply(reading, left, right, expr->place);
    if (get_exponent(expr, &exponent)) {
        Polynomial power = {{expr_of_whole(reader, 1, expr->place)}};
        while (exponent-- > 0 && !has_error(reading))
            power = multiply(reading, power, left, expr->place);
        return power;
    }
    if (expr->kind > EXPR_DIVIDE || (expr->kind == EXPR_DIVIDE && has_theta(expr->right)))
        MISREAD(reading, expr->place, "a weight of the dense output must be a polynomial in theta");
    for (int n = 0; n < MAX_POWERS && !has_error(reading); n++)
        left.terms[n] =
            expr_fold(reader, expr_arithmetic(reader, expr->kind, left.terms[n],
                                              right.terms[expr->kind == EXPR_DIVIDE ? 0 : n]));
    return left;
}

/* The part gets rows up to that power, and at least up to θ. */
static CellRow *row_of_power(Reading *reading, DraftPart *part, int power, size_t place)
{
    power = check_power(reading, power, place) ? power : 0;
    while (part->dense_count <= (size_t)FLINT_MAX(power, 1))
        *POOL_PUSH(&reading->pool, part->dense, part->dense_count) = (CellRow){.place = place};
    return &part->dense[power];
}

/* Gives each power a zero for one more stage, and returns the stage's number. */
static size_t add_stage(Reading *reading, DraftPart *part, int degree, size_t place)
{
    row_of_power(reading, part, degree, place);
    size_t stage = part->dense->count;
    for (CellRow *row = part->dense; row < part->dense + part->dense_count; row++) {
        row->given = true;
        while (row->count <= stage && row_add_cell(reading, row, (Span){"", 0, place}))
            continue;
    }
    return stage;
}

void dense_add_coefficients(Reading *reading, DraftPart *part, const CellRow *coefficients)
{
    size_t stage = add_stage(reading, part, (int)coefficients->count, coefficients->place);
    for (size_t n = 0; n < coefficients->count && !has_error(reading); n++)
        part->dense[n + 1].cells[stage] = coefficients->cells[n];
}

void dense_add_expression(Reading *reading, DraftPart *part, Cell weight)
{
    Polynomial polynomial = expand(reading, weight.expr);
    int degree = MAX_POWERS - 1;
    while (degree > 0 && !polynomial.terms[degree])
        degree--;
    size_t stage = add_stage(reading, part, degree, weight.place);
    for (int n = 0; n <= degree && !has_error(reading); n++)
        part->dense[n].cells[stage].expr = polynomial.terms[n];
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
    CellRow *row = row_of_power(reading, part, power, place);
    if (row->given)
        MISREAD(reading, place, "the row of theta^%d is given twice", power);
    return row;
}
