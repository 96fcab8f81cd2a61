/* A verdict with all its evidence. */
#ifndef EXACT_VERDICT_H
#define EXACT_VERDICT_H

#include "exact/rates.h"
#include "exact/repair.h"
#include "exact/structure.h"

typedef struct {
    ClaimKind kind;
    enum { CLAIM_HOLDS, CLAIM_EXCEEDED, CLAIM_FAILS, CLAIM_UNDECIDED } outcome;
    PartList claimed, found; /* `found` is empty if the scheme has no such property */
} ClaimResult;

/* Orders of convergence, by Split and then max or L1; -1 where there is no expectation. */
typedef struct {
    int orders[2][2];
    bool at_least; /* all A_k are equal, which gives lower bounds */
} Expectation;

typedef struct {
    prk_verdict shown; /* first, so that a pointer to it is a pointer to this */
    Analysis analysis;
    Order embedded, separable, part_orders[MAX_PARTS];
    int part_order_values[MAX_PARTS];
    AbscissaMismatch abscissae;

    Finding symplectic, separably_symplectic, stiffly_accurate[MAX_PARTS];
    Finding equal_matrices, equal_products;
    SecondErrors second_errors;
    PartList evaluations, interior_evaluations;
    int *unused_stages; /* from 1 */
    size_t unused_count;
    prk_answer independent; /* only sought if `detailed` */
    const char *dependence;
    bool detailed;

    Rates rates;
    Reach per_part, joint;
    Expectation expected;

    ClaimResult claims[CLAIM_KINDS];
    size_t claim_count;
    Repairs repairs;
} Verdict;

static inline const Verdict *verdict_of(const prk_verdict *verdict)
{
    return (const Verdict *)verdict;
}

/* From expectation.c. */
Expectation expect_convergence(const Analysis *analysis);

/* From outcome.c: compares the claims with the rest of the verdict, and looks for repairs. */
void settle_claims(Verdict *verdict, const prk_options *options);

#endif
