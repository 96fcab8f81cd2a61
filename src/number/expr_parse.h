/* Recursive descent: group → sum → product → signed → power → primary. */
#ifndef NUMBER_EXPR_PARSE_H
#define NUMBER_EXPR_PARSE_H

#include "number/expr.h"

/* The whole span must be one expression. NULL after an error. */
Expr *expr_parse(ExprReader *reader, Span span);
/* left op right, for a reader that must scale its entries. NULL after an error. */
Expr *expr_combine(ExprReader *reader, ExprKind op, Expr *left, Expr *right);
/* The span as a name, with Greek letters and subscripts spelt out; NULL if it is none. */
const char *expr_parse_name(ExprReader *reader, Span span);

/* False unless the text is a rational number. */
bool parse_rational(fmpq_t out, Span span);

#endif
