/* Entries and cases of a multirate GARK scheme, in the ratio M and the number l of a micro-step. */
#ifndef PRK_SCHEME_MICRO_STEP_H
#define PRK_SCHEME_MICRO_STEP_H

#include "scheme/draft.h"

/* What stands for l and M: numbers, or the unknowns themselves. */
typedef struct {
    Expr *l, *ratio;
} MicroStep;

bool mentions_micro_step(const Expr *expr);
/* The expression at that step. After an error, which is in the reading, the result is void. */
Expr *at_micro_step(Reading *reading, Expr *expr, MicroStep step);

/* In l, and in M too if `with_ratio`. NO_POLYNOMIAL if it is none, or rounds anything down. */
enum { NO_POLYNOMIAL = 1 << 14 };
int micro_step_degree(const Expr *expr, bool with_ratio);

/* The first case of a coupling that applies to micro-step l of M. NULL after an error. */
const DraftArray *case_at(Reading *reading, const Draft *draft, int kind, int l, int ratio);

typedef enum { FIRST_STEP, MIDDLE_STEPS, LAST_STEP, STEP_KINDS } StepKind;
/* The case that applies to such steps for every M from `least` on, or NULL if prk cannot show that
 * there is one. */
const DraftArray *lasting_case(Reading *reading, const Draft *draft, int kind, StepKind steps,
                               int least);

#endif
