/* Proofs of the convergence theorem's two assumptions, for upwind advection at one ν.
 * docs/mathematics.md has the arguments. */
#ifndef NUMERIC_PROOFS_H
#define NUMERIC_PROOFS_H

#include "numeric/upwind.h"
#include "stability/function.h"
#include "structure/analysis.h"

typedef struct {
    const Analysis *analysis;
    const PartList *rates;
    Ratio ratios[MAX_PARTS]; /* R_k; fewer than the parts if nothing can be proved of W */
    int count;
} Prover;

typedef struct {
    const char *exact_nu;   /* as a fraction; NULL if ten digits give it exactly */
    bool bounded;           /* ‖W‖∞, for all m */
    prk_answer contractive; /* ‖R‖∞ <= 1, for all large m */
} Proof;

/* For an explicit scheme. */
void prover_init(Prover *prover, const Analysis *analysis, const PartList *rates);
void prover_clear(Prover *prover);

/* `upwind` is at that ν. The proofs have budgets of their own. */
Proof prove_at(const Prover *prover, Upwind *upwind, const fmpq_t nu, Pool *pool);

#endif
