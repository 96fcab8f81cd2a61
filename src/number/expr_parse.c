#include "number/expr_parse.h"
#include "base/bounds.h"
#include "number/evaluate.h"
#include "number/expr_build.h"
#include "number/scanner.h"

static Expr *parse_group(Scanner *scanner);
static Expr *parse_signed(Scanner *scanner);
static Expr *parse_primary(Scanner *scanner);

static Expr *reject(Scanner *scanner, size_t place, const char *cause)
{
    source_error(scanner->reader->source, place, scanner->reader->error, PRK_ERROR_INPUT, "%s",
                 cause);
    return NULL;
}

static Expr *expected(Scanner *scanner, const char *wanted)
{
    Pool *pool = scanner->reader->pool;
    const char *found = scanner->rest.length
                            ? pool_printf(pool, "'%s'", span_excerpt(scanner->rest, pool))
                            : "the end of the entry";
    return reject(scanner, scanner->rest.place,
                  pool_printf(pool, "expected %s, found %s", wanted, found));
}

static bool is_latex(const Scanner *scanner)
{
    return scanner->reader->syntax == SYNTAX_LATEX;
}

static Expr *node(Scanner *scanner, ExprKind kind, Expr *left, Expr *right, size_t place)
{
    return expr_node(scanner->reader, kind, left, right, place);
}

/* These three pass on the failure of an operand. */
static Expr *leaf(Scanner *scanner, ExprKind kind, const char *text, size_t place)
{
    Expr *expr = text ? node(scanner, kind, NULL, NULL, place) : NULL;
    if (expr)
        expr->text = text;
    return expr;
}

static Expr *unary(Scanner *scanner, ExprKind kind, Expr *operand, size_t place)
{
    return operand ? node(scanner, kind, operand, NULL, place) : NULL;
}

static Expr *binary(Scanner *scanner, ExprKind kind, Expr *left, Expr *right)
{
    return left && right ? node(scanner, kind, left, right, left->place) : NULL;
}

static Expr *closed_by(Scanner *scanner, Expr *inside, const char *closer)
{
    if (!inside)
        return NULL;
    scan_space(scanner);
    if (scan_accept(scanner, closer))
        return inside;
    return expected(scanner, pool_printf(scanner->reader->pool, "'%s'", closer));
}

static Expr *nested(Scanner *scanner, Expr *(*parse)(Scanner *))
{
    if (scanner->nesting >= MAX_NESTING) {
        source_error(scanner->reader->source, scanner->rest.place, scanner->reader->error,
                     PRK_ERROR_LIMIT, "the expression is nested deeper than the limit of %d",
                     MAX_NESTING);
        return NULL;
    }
    scanner->nesting++;
    Expr *expr = parse(scanner);
    scanner->nesting--;
    return expr;
}

/* For characters that stand for several, such as ½. */
static Expr *parse_spelt_out(Scanner *scanner, const char *spelling, size_t place)
{
    Scanner inner = {scanner->reader, {spelling, strlen(spelling), place}, scanner->nesting};
    return nested(&inner, parse_group);
}

/* TeX takes one digit as an argument: \frac12. */
static Expr *parse_argument(Scanner *scanner)
{
    scan_space(scanner);
    Span digit = span_slice(scanner->rest, 0, 1);
    if (!is_digit(scan_peek(scanner, 0)))
        return nested(scanner, parse_primary);
    scan_skip(scanner, 1);
    return leaf(scanner, EXPR_NUMBER, pool_copy_bytes(scanner->reader->pool, digit.text, 1),
                digit.place);
}

static Expr *parse_latex_root(Scanner *scanner, size_t place)
{
    if (scan_accept(scanner, "[3]"))
        return unary(scanner, EXPR_CBRT, parse_argument(scanner), place);
    if (!scan_accept(scanner, "["))
        return unary(scanner, EXPR_SQRT, parse_argument(scanner), place);
    Expr *index = closed_by(scanner, nested(scanner, parse_group), "]");
    Expr *exponent =
        binary(scanner, EXPR_DIVIDE, index ? leaf(scanner, EXPR_NUMBER, "1", place) : NULL, index);
    return binary(scanner, EXPR_POWER, exponent ? parse_argument(scanner) : NULL, exponent);
}

static Expr *parse_quoted(Scanner *scanner)
{
    const char *quote = scan_peek(scanner, 0) == '"' ? "\"" : "'";
    scan_skip(scanner, 1);
    return closed_by(scanner, nested(scanner, parse_group), quote);
}

/* Fraction(1, 2), sym(1), mpf("0.1"): calls that only choose a type. */
static Expr *parse_conversion(Scanner *scanner)
{
    scan_space(scanner);
    Expr *value = scan_sees(scanner, "\" '") ? parse_quoted(scanner) : nested(scanner, parse_group);
    if (value && scan_accept(scanner, ","))
        value = binary(scanner, EXPR_DIVIDE, value, nested(scanner, parse_group));
    return closed_by(scanner, value, ")");
}

/* The T of convert(T, 1//2) and parse(T, "0.1"). */
static bool skip_julia_type(Scanner *scanner, const char *function)
{
    scan_space(scanner);
    return (same(function, "convert") || same(function, "parse")) && scan_name(scanner) &&
           scan_accept(scanner, ",");
}

/* MATLAB's only real cube root. */
static Expr *parse_nthroot(Scanner *scanner, size_t place)
{
    Expr *radicand = closed_by(scanner, nested(scanner, parse_group), ",");
    return unary(scanner, EXPR_CBRT, closed_by(scanner, closed_by(scanner, radicand, "3"), ")"),
                 place);
}

static Expr *parse_named(Scanner *scanner, const char *name, size_t place)
{
    static const char *const functions[] = {"sqrt", "cbrt", "sin", "cos"};
    static const char *const conversions[] = {"Fraction", "Rational", "Integer", "S",        "sym",
                                              "vpa",      "big",      "BigInt",  "BigFloat", "T",
                                              "Float64",  "float",    "double",  "mpf"};
    Pool *pool = scanner->reader->pool;
    int function = word_index(name, functions, COUNT_OF(functions));
    if (same(name, "pi"))
        return leaf(scanner, EXPR_PI, name, place);
    if (function >= 0) {
        scan_space(scanner);
        if (!scan_sees(scanner, is_latex(scanner) ? "( { " FRACTION_COMMANDS : "("))
            return expected(scanner, pool_printf(pool, "'(' after %s", name));
        return unary(scanner, (ExprKind)(EXPR_SQRT + function), nested(scanner, parse_primary),
                     place);
    }
    if (same(name, "big") && scan_sees(scanner, "\""))
        return parse_quoted(scanner);
    if (is_latex(scanner) || !scan_accept(scanner, "("))
        return leaf(scanner, EXPR_NAME, name, place);
    if (same(name, "floor") && scanner->reader->knows_floor)
        return unary(scanner, EXPR_FLOOR, closed_by(scanner, nested(scanner, parse_group), ")"),
                     place);
    if (same(name, "nthroot"))
        return parse_nthroot(scanner, place);
    if (word_index(name, conversions, COUNT_OF(conversions)) >= 0 || skip_julia_type(scanner, name))
        return parse_conversion(scanner);
    return reject(
        scanner, place,
        pool_printf(
            pool,
            "unknown function '%.40s'; prk knows sqrt, cbrt, sin and cos, and a product needs '*'",
            name));
}

static Expr *parse_latex_fraction(Scanner *scanner)
{
    Expr *top = parse_argument(scanner);
    return binary(scanner, EXPR_DIVIDE, top, top ? parse_argument(scanner) : NULL);
}

static Expr *parse_primary(Scanner *scanner)
{
    scan_space(scanner);
    size_t place = scanner->rest.place;
    if (scan_sees_number(scanner))
        return leaf(scanner, EXPR_NUMBER, scan_number(scanner), place);
    if (scan_accept(scanner, "("))
        return closed_by(scanner, nested(scanner, parse_group), ")");
    if (scan_accept(scanner, "√"))
        return unary(scanner, EXPR_SQRT, nested(scanner, parse_primary), place);
    if (scan_accept(scanner, "∛"))
        return unary(scanner, EXPR_CBRT, nested(scanner, parse_primary), place);
    if (is_latex(scanner)) {
        if (scan_accept(scanner, "{"))
            return closed_by(scanner, nested(scanner, parse_group), "}");
        if (scan_accept(scanner, "["))
            return closed_by(scanner, nested(scanner, parse_group), "]");
        if (scan_accept(scanner, FRACTION_COMMANDS))
            return parse_latex_fraction(scanner);
        if (scan_accept(scanner, "\\sqrt"))
            return parse_latex_root(scanner, place);
    }
    const char *text = scan_vulgar_fraction(scanner);
    if (text)
        return parse_spelt_out(scanner, text, place);
    text = scan_name(scanner);
    return text ? parse_named(scanner, text, place) : expected(scanner, "a number");
}

static Expr *parse_power(Scanner *scanner)
{
    Expr *base = parse_primary(scanner);
    if (!base)
        return NULL;
    const char *superscript = scan_superscript(scanner);
    if (superscript)
        return binary(scanner, EXPR_POWER, base,
                      parse_spelt_out(scanner, superscript, base->place));
    Scanner ahead = *scanner;
    scan_space(&ahead);
    if (!scan_accept(&ahead, "^ ** .^"))
        return base;
    if (scanner->reader->syntax == SYNTAX_PYTHON && ahead.rest.text[-1] == '^')
        return reject(scanner, scanner->rest.place, "'^' is not a power in Python; write '**'");
    *scanner = ahead;
    Expr *exponent = nested(scanner, parse_signed);
    if (exponent && exponent->kind == EXPR_POWER && scanner->reader->syntax == SYNTAX_MATLAB)
        return reject(scanner, base->place,
                      "MATLAB and Julia read a^b^c differently; name the exponent");
    return binary(scanner, EXPR_POWER, base, exponent);
}

static Expr *parse_signed(Scanner *scanner)
{
    scan_space(scanner);
    size_t place = scanner->rest.place;
    if (scan_accept(scanner, MINUS_SIGNS))
        return unary(scanner, EXPR_NEGATE, nested(scanner, parse_signed), place);
    return scan_accept(scanner, "+") ? nested(scanner, parse_signed) : parse_power(scanner);
}

/* Whether a factor follows with no sign, as in 2√3. Only LaTeX may put a space before it. */
static bool sees_bare_factor(const Scanner *scanner, bool spaced)
{
    Scanner ahead = *scanner;
    if ((spaced && !is_latex(scanner)) || scan_sees(scanner, "\\over"))
        return false;
    return scan_sees(scanner, is_latex(scanner) ? "( { √ ∛" : "( √ ∛") ||
           scan_vulgar_fraction(&ahead) || scan_name(&ahead);
}

static bool is_whole_fraction(const Expr *expr)
{
    return expr->kind == EXPR_DIVIDE && expr->left->kind == EXPR_NUMBER &&
           expr->right->kind == EXPR_NUMBER;
}

static const Expr *last_factor(const Expr *product)
{
    const Expr *last = product->kind == EXPR_MULTIPLY ? product->right : product;
    return last->kind == EXPR_NEGATE ? last->left : last;
}

static Expr *parse_bare_factor(Scanner *scanner, Expr *product, bool after_slash)
{
    size_t place = scanner->rest.place;
    Expr *factor = parse_power(scanner);
    const Expr *before = product->kind == EXPR_NEGATE ? product->left : product;
    if (factor && after_slash)
        return reject(scanner, place,
                      "it is not clear whether this factor is under the '/'; add brackets or '*'");
    if (factor && scanner->reader->syntax == SYNTAX_MATLAB &&
        last_factor(product)->kind == EXPR_POWER)
        return reject(
            scanner, place,
            "it is not clear whether this factor is in the exponent; add brackets or '*'");
    if (factor && before->kind == EXPR_NUMBER &&
        (factor->kind == EXPR_NUMBER || is_whole_fraction(factor)))
        return reject(scanner, place,
                      "two numbers stand side by side; put '+' or '*' between them");
    if (factor && before->kind == EXPR_NUMBER && factor->kind == EXPR_NEGATE &&
        factor->left->kind == EXPR_NUMBER)
        return reject(
            scanner, place,
            "this could be a factor or a power of ten; write '*', or an exponent such as 2.5e-1");
    return binary(scanner, EXPR_MULTIPLY, product, factor);
}

static Expr *parse_product(Scanner *scanner)
{
    Expr *product = parse_signed(scanner);
    for (bool after_slash = false, after_single = false; product;) {
        const char *end = scanner->rest.text;
        scan_space(scanner);
        bool is_double = scan_sees(scanner, "//");
        if (is_double && scanner->reader->syntax == SYNTAX_PYTHON)
            return reject(scanner, scanner->rest.place, "'//' rounds down in Python; write '/'");
        if (is_double && after_single)
            return reject(scanner, scanner->rest.place,
                          "Julia takes '//' before '/'; add brackets");
        bool slash = scan_accept(scanner, "// / ./ ⁄ ∕ ÷");
        if (slash)
            product = binary(scanner, EXPR_DIVIDE, product, parse_signed(scanner));
        else if (scan_accept(scanner, "* .* × · ⋅ ∗ \\cdot \\times"))
            product = binary(scanner, EXPR_MULTIPLY, product, parse_signed(scanner));
        else if (sees_bare_factor(scanner, scanner->rest.text != end))
            product = parse_bare_factor(scanner, product, after_slash);
        else
            break;
        after_slash = slash;
        after_single = slash && !is_double;
    }
    return product;
}

static Expr *parse_sum(Scanner *scanner)
{
    Expr *sum = parse_product(scanner);
    while (sum) {
        if (scan_accept(scanner, "+"))
            sum = binary(scanner, EXPR_ADD, sum, parse_product(scanner));
        else if (scan_accept(scanner, MINUS_SIGNS))
            sum = binary(scanner, EXPR_SUBTRACT, sum, parse_product(scanner));
        else
            break;
    }
    return sum;
}

static Expr *parse_group(Scanner *scanner)
{
    Expr *group = parse_sum(scanner);
    if (group && is_latex(scanner) && scan_accept(scanner, "\\over"))
        return binary(scanner, EXPR_DIVIDE, group, parse_sum(scanner));
    return group;
}

Expr *expr_parse(ExprReader *reader, Span span)
{
    Scanner scanner = {reader, span, 0};
    Expr *expr = parse_group(&scanner);
    if (!expr || scanner.rest.length == 0)
        return expr;
    if (scan_sees(&scanner, ",") && is_digit(scan_peek(&scanner, 1)))
        return reject(&scanner, scanner.rest.place,
                      "is this a decimal comma? Write a point, or put a space after a comma that "
                      "separates entries");
    if (scan_sees(&scanner, ".") && reader->syntax == SYNTAX_DECIMAL_COMMA)
        return reject(&scanner, scanner.rest.place,
                      "this file has both decimal commas and points, so either could group "
                      "thousands; use one kind");
    return expected(&scanner, "an operator or the end of the entry");
}

Expr *expr_combine(ExprReader *reader, ExprKind op, Expr *left, Expr *right)
{
    Scanner scanner = {.reader = reader};
    return binary(&scanner, op, left, right);
}

const char *expr_parse_name(ExprReader *reader, Span span)
{
    Scanner scanner = {reader, span, 0};
    scan_space(&scanner);
    const char *name = scan_name(&scanner);
    scan_space(&scanner);
    return scanner.rest.length == 0 ? name : NULL;
}

bool parse_rational(fmpq_t out, Span span)
{
    prk_error ignored;
    Source source = {.label = "", .text = ""};
    Pool pool = {0};
    ExprReader reader = {.pool = &pool, .source = &source, .error = &ignored};
    const Expr *expr = expr_parse(&reader, span);
    bool ok = expr && expr_get_fmpq(out, expr);
    pool_clear(&pool);
    return ok;
}
