/* Expressions that prk puts together from others. */
#ifndef PRK_NUMBER_EXPR_BUILD_H
#define PRK_NUMBER_EXPR_BUILD_H

#include "number/expr.h"

/* NULL, with an error, past the limits. */
Expr *expr_node(ExprReader *reader, ExprKind kind, Expr *left, Expr *right, size_t place);

/* In the rest, NULL is zero. So after a limit, only the reader's error tells that a result is void.
 */
Expr *expr_of_whole(ExprReader *reader, slong value, size_t place);
Expr *expr_of_fmpq(ExprReader *reader, const fmpq_t value, size_t place);
/* For + - * / and, with no `right`, negation. It leaves out zeros and factors of 1. */
Expr *expr_arithmetic(ExprReader *reader, ExprKind op, Expr *left, Expr *right);
/* One fraction in place of arithmetic on exact numbers, unless that would look rounded. Any other
 * expression stays as it is. */
Expr *expr_fold(ExprReader *reader, Expr *expr);

#endif
