#include "number/expr_print.h"
#include "number/expr.h"
#include "number/expr_type.h"
#include "number/scanner.h"

typedef enum { BINDS_SUM, BINDS_PRODUCT, BINDS_POWER, BINDS_ATOM } Binding;

typedef struct {
    Text *out;
    ExprStyle style;
} Printer;

static void print(const Printer *printer, const Expr *expr, Binding least);

static bool is_whole(const Expr *expr)
{
    return expr->kind == EXPR_NUMBER && !strpbrk(expr->text, ".e");
}

static const Expr *visible(const Printer *printer, const Expr *expr)
{
    return printer->style.keep_constants ? expr : expr_unwrap(expr);
}

/* Python and Julia would give a float for it, unless it is spelt as a fraction. */
static bool is_whole_fraction(const Printer *printer, const Expr *expr)
{
    Syntax syntax = printer->style.syntax;
    return expr->kind == EXPR_DIVIDE && (syntax == SYNTAX_PYTHON || syntax == SYNTAX_JULIA) &&
           expr_type(expr->right, syntax).is_whole && expr_type(expr->left, syntax).is_whole;
}

static Binding binding(const Printer *printer, const Expr *expr)
{
    Syntax syntax = printer->style.syntax;
    if (expr->kind == EXPR_ADD || expr->kind == EXPR_SUBTRACT)
        return BINDS_SUM;
    if (syntax == SYNTAX_PYTHON && is_whole_fraction(printer, expr))
        return BINDS_ATOM;
    if (syntax == SYNTAX_JULIA && expr->kind == EXPR_NUMBER) {
        ExprType type = expr_type(expr, syntax);
        return type.is_whole || type.is_wide ? BINDS_ATOM : BINDS_PRODUCT;
    }
    if (expr->kind == EXPR_NEGATE || expr->kind == EXPR_MULTIPLY || expr->kind == EXPR_DIVIDE)
        return BINDS_PRODUCT;
    if (expr->kind == EXPR_NUMBER && syntax == SYNTAX_LATEX && strchr(expr->text, 'e'))
        return BINDS_PRODUCT;
    return expr->kind == EXPR_POWER ? BINDS_POWER : BINDS_ATOM;
}

static bool starts_with_minus(const Printer *printer, const Expr *expr)
{
    expr = visible(printer, expr);
    bool has_left_operand = expr->kind >= EXPR_ADD && expr->kind <= EXPR_DIVIDE;
    return expr->kind == EXPR_NEGATE ||
           (has_left_operand && starts_with_minus(printer, expr->left));
}

/* Keeps two signs from meeting. */
static void print_after_sign(const Printer *printer, const Expr *expr, Binding least)
{
    print(printer, expr, starts_with_minus(printer, expr) ? BINDS_ATOM : least);
}

static void print_between(const Printer *printer, const char *before, const Expr *expr,
                          const char *after)
{
    text_add(printer->out, before);
    print(printer, expr, BINDS_SUM);
    text_add(printer->out, after);
}

/* Julia computes with the types of its operands, so one big operand is enough. */
static void print_operand(const Printer *printer, const Expr *expr, Binding least, bool widen)
{
    if (widen && printer->style.syntax == SYNTAX_JULIA && !expr_type(expr, SYNTAX_JULIA).is_wide)
        print_between(printer, "big(", expr, ")");
    else
        print(printer, expr, least);
}

static void print_left(const Printer *printer, const Expr *expr, Binding least)
{
    print_operand(printer, expr->left, least,
                  printer->style.syntax == SYNTAX_JULIA && expr_may_overflow(expr));
}

/* A rounded decimal keeps its digits, which tell how precise it is. */
static void print_julia_number(Text *out, const Expr *expr)
{
    fmpq_t value;
    fmpq_init(value);
    if (literal_get_exact(value, expr)) {
        char *fraction = fmpq_get_str(NULL, 10, value);
        for (const char *c = fraction; *c; c++)
            text_printf(out, *c == '/' ? "%c/" : "%c", *c);
        flint_free(fraction);
    } else {
        text_printf(out, "big\"%s\"", expr->text);
    }
    fmpq_clear(value);
}

/* Python forbids 007. */
static const char *without_leading_zeros(const char *literal)
{
    while (literal[0] == '0' && is_digit(literal[1]))
        literal++;
    return literal;
}

static void print_number(const Printer *printer, const Expr *expr)
{
    const char *text = expr->text, *exponent = strchr(text, 'e');
    Syntax syntax = printer->style.syntax;
    if (syntax == SYNTAX_PYTHON)
        text_printf(printer->out, is_whole(expr) ? "%s" : "Fraction(\"%s\")",
                    without_leading_zeros(text));
    else if (syntax == SYNTAX_JULIA)
        print_julia_number(printer->out, expr);
    else if (syntax == SYNTAX_LATEX && exponent)
        text_printf(printer->out, "%.*s" LATEX_EXPONENT "%s}", (int)(exponent - text), text,
                    exponent + 1);
    else
        text_add(printer->out, text);
}

static void print_quotient(const Printer *printer, const Expr *expr)
{
    Syntax syntax = printer->style.syntax;
    bool negative = expr->left->kind == EXPR_NEGATE;
    const Expr *top = negative ? expr->left->left : expr->left;
    if (syntax == SYNTAX_LATEX) {
        print_between(printer, negative ? "-\\frac{" : "\\frac{", top, "}");
        print_between(printer, "{", expr->right, "}");
    } else if (!is_whole_fraction(printer, expr)) {
        print_left(printer, expr, BINDS_PRODUCT);
        text_add_char(printer->out, '/');
        print(printer, expr->right, BINDS_POWER);
    } else if (syntax == SYNTAX_PYTHON) {
        print_between(printer, "Fraction(", expr->left, ", ");
        print_between(printer, "", expr->right, ")");
    } else {
        print_left(printer, expr, top->kind == EXPR_NUMBER ? BINDS_PRODUCT : BINDS_ATOM);
        text_add(printer->out, "//");
        print(printer, expr->right, BINDS_ATOM);
    }
}

static void print_product(const Printer *printer, const Expr *expr)
{
    const Expr *right = visible(printer, expr->right);
    bool needs_dot = right->kind != EXPR_NAME && right->kind != EXPR_PI && right->kind < EXPR_SQRT;
    print_left(printer, expr, BINDS_PRODUCT);
    text_add(printer->out, printer->style.syntax != SYNTAX_LATEX ? "*"
                           : needs_dot                           ? " \\cdot "
                                                                 : "\\,");
    print(printer, right, BINDS_POWER);
}

static void print_base(const Printer *printer, const Expr *power)
{
    Syntax syntax = printer->style.syntax;
    const Expr *base = power->left, *exponent = power->right;
    bool has_fractions = syntax == SYNTAX_PYTHON || syntax == SYNTAX_JULIA;
    bool whole_base = has_fractions && expr_type(base, syntax).is_whole;
    bool whole_exponent =
        is_whole(expr_unwrap(exponent->kind == EXPR_NEGATE ? exponent->left : exponent));
    if (syntax == SYNTAX_PYTHON && (whole_base || !whole_exponent)) {
        /* The root of a Fraction is a float, and that of SymPy's number S(x) is exact. */
        print_between(printer, whole_exponent ? "Fraction(" : "S(", base, ")");
    } else if (whole_base && expr_type(exponent, syntax).is_whole) {
        /* Julia's integers have no negative powers. */
        text_add(printer->out, "big(");
        print(printer, base, BINDS_ATOM);
        text_add(printer->out, "//1)");
    } else {
        print_operand(printer, base, BINDS_ATOM, true);
    }
}

static void print_power(const Printer *printer, const Expr *expr)
{
    Syntax syntax = printer->style.syntax;
    print_base(printer, expr);
    if (syntax == SYNTAX_LATEX) {
        print_between(printer, "^{", expr->right, "}");
        return;
    }
    text_add(printer->out, syntax == SYNTAX_PYTHON ? "**" : "^");
    /* Julia would round an exponent such as 1//3 to a double. */
    print_operand(printer, expr->right, BINDS_ATOM,
                  syntax == SYNTAX_JULIA && !expr_type(expr->right, syntax).is_whole);
}

static void print_call(const Printer *printer, const Expr *expr)
{
    static const char *const plain[] = {"sqrt(", "cbrt(", "sin(", "cos("};
    static const char *const latex[] = {"\\sqrt{", "\\sqrt[3]{", "\\sin(", "\\cos("};
    static const char *const mathematica[] = {"Sqrt[", "CubeRoot[", "Sin[", "Cos["};
    Syntax syntax = printer->style.syntax;
    int function = (int)expr->kind - EXPR_SQRT;
    if (syntax == SYNTAX_LATEX)
        print_between(printer, latex[function], expr->left, expr->kind <= EXPR_CBRT ? "}" : ")");
    else if (syntax == SYNTAX_MATHEMATICA)
        print_between(printer, mathematica[function], expr->left, "]");
    else if (syntax == SYNTAX_MATLAB && expr->kind == EXPR_CBRT)
        print_between(printer, "nthroot(", expr->left, ", 3)");
    else {
        text_add(printer->out, plain[function]);
        print_operand(printer, expr->left, BINDS_SUM, true);
        text_add_char(printer->out, ')');
    }
}

static void print_latex_name(Text *out, const char *name)
{
    size_t letters = 0;
    while (is_letter(name[letters]))
        letters++;
    const char *index = name + letters;
    if (strspn(index, "0123456789") == strlen(index) &&
        (letters == 1 || is_greek_name(name, letters))) {
        text_printf(out, "%s%.*s", letters > 1 ? "\\" : "", (int)letters, name);
        if (*index)
            text_printf(out, "_{%s}", index);
        return;
    }
    text_add(out, "\\mathit{");
    for (; *name; name++)
        text_printf(out, *name == '_' ? "\\%c" : "%c", *name);
    text_add_char(out, '}');
}

/* Trailing underscores do not count, so that adding one cannot make two names meet. */
static bool is_reserved(const char *name, bool beside_arrays)
{
    static const char words[] =
        " False None True and as assert async await break case catch class const continue def del "
        "do elif else elseif end except export finally for from function global if import in is "
        "lambda let local module nonlocal not or pass quote raise return struct switch try using "
        "while with yield Fraction Rational symbols real_root equations unknowns nonzero ";
    static const char arrays[] =
        " A b bhat c dense dense_constant big nthroot copysign S BigInt BigFloat Real Num ";
    size_t length = strlen(name);
    while (name[length - 1] == '_')
        length--;
    Text word = {0};
    text_printf(&word, " %.*s ", (int)length, name);
    bool reserved = strstr(words, word.data) != NULL;
    while (is_digit(name[length - 1]))
        length--;
    text_truncate(&word, 0);
    text_printf(&word, " %.*s ", (int)length, name);
    reserved = reserved || (beside_arrays && strstr(arrays, word.data));
    text_clear(&word);
    return reserved;
}

void name_print(Text *out, const char *name, ExprStyle style)
{
    if (style.syntax == SYNTAX_LATEX) {
        print_latex_name(out, name);
    } else if (style.syntax == SYNTAX_MATHEMATICA) {
        /* Capitals start built-in names, and _ is a pattern. */
        text_add(out, *name < 'a' ? "$u" : "");
        for (; *name; name++)
            text_add_char(out, (char)(*name == '_' ? '$' : *name));
    } else {
        text_printf(out,
                    style.syntax >= SYNTAX_PYTHON && is_reserved(name, style.beside_arrays) ? "%s_"
                                                                                            : "%s",
                    name);
    }
}

static void print_bare(const Printer *printer, const Expr *expr)
{
    Syntax syntax = printer->style.syntax;
    switch (expr->kind) {
    case EXPR_NUMBER:
        print_number(printer, expr);
        break;
    case EXPR_NAME:
        name_print(printer->out, expr->text, printer->style);
        break;
    case EXPR_PI:
        text_add(printer->out, syntax == SYNTAX_LATEX         ? "\\pi"
                               : syntax == SYNTAX_MATHEMATICA ? "Pi"
                               : syntax == SYNTAX_JULIA       ? "big(pi)"
                                                              : "pi");
        break;
    case EXPR_NEGATE:
        text_add_char(printer->out, '-');
        print_after_sign(printer, expr->left, BINDS_PRODUCT);
        break;
    case EXPR_ADD:
    case EXPR_SUBTRACT:
        print_left(printer, expr, BINDS_SUM);
        text_add_char(printer->out, expr->kind == EXPR_ADD ? '+' : '-');
        print_after_sign(printer, expr->right, BINDS_PRODUCT);
        break;
    case EXPR_MULTIPLY:
        print_product(printer, expr);
        break;
    case EXPR_DIVIDE:
        print_quotient(printer, expr);
        break;
    case EXPR_POWER:
        print_power(printer, expr);
        break;
    default:
        print_call(printer, expr);
    }
}

static void print(const Printer *printer, const Expr *expr, Binding least)
{
    expr = visible(printer, expr);
    bool bracketed = binding(printer, expr) < least;
    bool latex = printer->style.syntax == SYNTAX_LATEX;
    if (bracketed)
        text_add(printer->out, latex ? "\\left(" : "(");
    print_bare(printer, expr);
    if (bracketed)
        text_add(printer->out, latex ? "\\right)" : ")");
}

void expr_print(Text *out, const Expr *expr, ExprStyle style)
{
    Printer printer = {out, style};
    if (!expr)
        text_add_char(out, '0');

    else
        print(&printer, expr, BINDS_SUM);
}

char *expr_text(const Expr *expr, ExprStyle style, Pool *pool)
{
    Text text = {0};
    expr_print(&text, expr, style);
    return text_into_pool(&text, pool);
}
