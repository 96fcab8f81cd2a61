/* Expressions as exact numbers. */
#ifndef NUMBER_EVALUATE_H
#define NUMBER_EVALUATE_H

#include "number/expr.h"
#include "number/ring.h"

typedef enum {
    EVALUATED,
    EVALUATION_FAILED,
    FIELD_TOO_SMALL, /* call evaluator_extend, and evaluate everything again */
    BEYOND_FIELDS    /* transcendental, or of too high a degree */
} Evaluation;

typedef struct KnownRoot KnownRoot;

typedef struct {
    const Source *source;
    prk_error *error;
    Field *field; /* owned; NULL while all is rational */
    Ring ring;
    Unknowns *unknowns; /* borrowed; those of the function ring, which learn of its divisors */
    Budget budget;
    Pool pool;
    KnownRoot *known; /* roots are slow to find, and tableaux repeat them */
    size_t known_count;
    qqbar_t missing;
    const char *missing_text;
} Evaluator;

void evaluator_init(Evaluator *evaluator, const Source *source, prk_error *error);
void evaluator_clear(Evaluator *evaluator);

/* Adds the missing root, which ends the old ring. False, with no change, if it cannot. */
bool evaluator_extend(Evaluator *evaluator);

/* Into the evaluator's ring. The expression has no unknowns. */
Evaluation evaluate_number(Evaluator *evaluator, Num *out, const Expr *expr);

/* Into a function ring over the evaluator's field. */
Evaluation evaluate_function(Evaluator *evaluator, const Ring *functions, Num *out,
                             const Expr *expr);

/* False unless it is a rational number, found without roots. NULL is zero. */
bool expr_get_fmpq(fmpq_t out, const Expr *expr);

/* From roots.c. Each replaces x by the result. */
Evaluation take_root(Evaluator *evaluator, Num *x, ulong degree);
Evaluation take_cosine(Evaluator *evaluator, Num *x, const fmpq_t half_turns);
void forget_roots(Evaluator *evaluator);

#endif
