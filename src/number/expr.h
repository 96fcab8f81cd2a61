/* An entry as it was written: the one expression syntax behind every reader and writer. */
#ifndef NUMBER_EXPR_H
#define NUMBER_EXPR_H

#include "base/flint_compat.h"
#include "base/source.h"

typedef enum {
    EXPR_NUMBER,
    EXPR_NAME,
    EXPR_PI,
    EXPR_NEGATE,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_POWER,
    EXPR_SQRT,
    EXPR_CBRT,
    EXPR_SIN,
    EXPR_COS,
    EXPR_FLOOR /* only in multirate GARK schemes, and gone before anything is evaluated */
} ExprKind;

typedef struct Expr {
    ExprKind kind;
    int depth, size; /* with constants written out, once names are resolved */
    short unknown;   /* a resolved name with no definition: which unknown */
    bool has_unknown;
    struct Expr *left, *right; /* a resolved constant's definition is its `left` */
    const char *text;          /* a name, or a number spelt DIGITS[.DIGITS][eEXPONENT] */
    size_t place;
} Expr;

typedef enum {
    SYNTAX_PLAIN,
    SYNTAX_DECIMAL_COMMA,
    SYNTAX_LATEX,
    SYNTAX_PYTHON,
    SYNTAX_MATLAB, /* also reads Julia */
    SYNTAX_JULIA,
    SYNTAX_MATHEMATICA
} Syntax;

typedef struct {
    Pool *pool;
    const Source *source;
    Syntax syntax;
    prk_error *error;
    size_t nodes;
    bool knows_floor;
} ExprReader;

/* Between a literal's digits and its exponent, which ends with a brace. */
#define LATEX_EXPONENT "\\cdot10^{"

typedef struct {
    Syntax syntax;
    bool keep_constants; /* by name, instead of written out */
    bool beside_arrays;  /* in a script that uses the names A, b, bhat and c itself */
} ExprStyle;

static const ExprStyle PLAIN_STYLE = {SYNTAX_PLAIN, false, false};

/* Follows constants to their definitions. */
const Expr *expr_unwrap(const Expr *expr);

/* Whether it needs more than + - * / and whole powers. */
bool expr_has_roots(const Expr *expr);

/* The digits of a literal, as they were written. */
typedef struct {
    slong significant;
    slong places; /* the last digit is worth 10^-places */
} LiteralShape;

LiteralShape literal_shape(const char *literal);
void literal_get_fmpq(fmpq_t out, const char *literal);

#endif
