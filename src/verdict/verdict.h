/* A verdict with all its evidence. */
#ifndef VERDICT_VERDICT_H
#define VERDICT_VERDICT_H

#include "repair/repair.h"
#include "repair/suspects.h"
#include "stability/rates.h"
#include "stability/roots.h"
#include "structure/abscissae.h"
#include "structure/krylov.h"
#include "verdict/ratios.h"
#include "words/interface.h"

typedef struct {
    prk_claim shown;
    ClaimKind kind;
    enum { CLAIM_HOLDS, CLAIM_EXCEEDED, CLAIM_FAILS, CLAIM_UNDECIDED } status;
    PartList claimed, found; /* `found` is empty if the scheme has no such property */
} ClaimResult;

typedef struct {
    prk_verdict shown; /* first, so that a pointer to it is a pointer to this */
    Analysis analysis;
    Order embedded, separable, part_orders[MAX_PARTS];
    int part_order_values[MAX_PARTS];
    Order dense, weak, weak_orders[MAX_PARTS];
    Finding dense_ends_at_b;
    Ratios *ratios; /* if there are any, the analysis is that of the worst */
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
    Expectation expected[PROBLEM_KINDS];

    Claims claimed; /* by the file and by --expect */
    ClaimResult claims[CLAIM_KINDS];
    size_t claim_count;
    Repairs repairs;
    prk_near_miss near_miss;
    const Family *other_type; /* as which the same arrays do better, or NULL */
    int other_type_order;
    prk_warning *warnings;
    size_t warning_count, reader_warning_count;
    size_t own_reader_warning_count; /* those that are not about the whole file */
} Verdict;

static inline const Verdict *verdict_of(const prk_verdict *verdict)
{
    return (const Verdict *)verdict;
}

#endif
