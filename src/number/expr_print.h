/* Expressions in each language, kept exact where the language allows. */
#ifndef NUMBER_EXPR_PRINT_H
#define NUMBER_EXPR_PRINT_H

#include "number/expr.h"

/* NULL is zero. */
void expr_print(Text *out, const Expr *expr, ExprStyle style);
char *expr_text(const Expr *expr, ExprStyle style, Pool *pool);
/* A name that the language accepts and does not reserve. Different names stay different. */
void name_print(Text *out, const char *name, ExprStyle style);

#endif
