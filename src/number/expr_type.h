/* What an exported expression computes with. Whole numbers do not divide exactly in Python or
 * Julia, and Julia's overflow, so the printer must know where they arise. */
#ifndef NUMBER_EXPR_TYPE_H
#define NUMBER_EXPR_TYPE_H

#include "number/expr.h"

typedef struct {
    bool is_whole; /* of an integer type */
    bool is_wide;  /* in Julia: big or symbolic, so that nothing done with it overflows */
    slong bits;    /* if it is not wide, a bound for its numerator and denominator */
} ExprType;

ExprType expr_type(const Expr *expr, Syntax syntax);

/* Whether Julia would do this + - * or / in machine integers, and they might not hold it. */
bool expr_may_overflow(const Expr *expr);

/* Whether a literal is a fraction that no tableau would take for rounded, in either spelling. */
bool literal_get_exact(fmpq_t value, const Expr *literal);

#endif
