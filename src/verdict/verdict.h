/* A verdict with all its evidence. */
#ifndef VERDICT_VERDICT_H
#define VERDICT_VERDICT_H

#include "repair/repair.h"
#include "repair/suspects.h"
#include "scheme/abscissae.h"
#include "scheme/runge_kutta.h"
#include "stability/rates.h"
#include "stability/roots.h"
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
    Abscissae abscissae;
    Order with_c, embedded_with_c; /* where f depends on t */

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
    const char *accepting_tolerance; /* with which the failing claims hold, or NULL */
    const Family *other_type;        /* as which the same arrays do better, or NULL */
    int other_type_order;
    prk_warning *warnings;
    size_t warning_count, reader_warning_count;
    size_t shown_warning_count; /* the rest repeat what a written verdict says in its own words */
    size_t own_reader_warning_count; /* those that are not about the whole file */
} Verdict;

static inline const Verdict *verdict_of(const prk_verdict *verdict)
{
    return (const Verdict *)verdict;
}

static inline bool is_claimed(const Verdict *verdict, ClaimKind kind)
{
    return verdict->claimed.of[kind].count > 0;
}

/* An infinitesimal method's c is among its arrays, and time is one of its fast leaves. */
static inline bool has_times(const Verdict *verdict)
{
    return verdict->abscissae.given || !is_runge_kutta(&verdict->analysis.meant);
}

/* NULL unless the scheme is from a trace. */
static inline const Observed *observation(const Verdict *verdict)
{
    return verdict->analysis.tableau->draft->observed;
}

static inline bool has_dense_samples(const Verdict *verdict)
{
    return observation(verdict) && observation(verdict)->sample_count > 0;
}

static inline bool loses_constants(const Verdict *verdict)
{
    return verdict->analysis.entries.loses_constants[OUTPUT_RESULT];
}

/* The first, unless it is known to fall to the second where f depends on t. */
static inline const Order *lower_with_c(const Order *usual, const Order *with_c)
{
    return with_c->status == ORDER_DECIDED && with_c->order < usual->order ? with_c : usual;
}

/* Other pairs, too, may gain one order there by chance. */
static inline bool is_for_separable_problems(const Verdict *verdict)
{
    const Order *order = &verdict->analysis.order;
    int gain = FLINT_MAX(verdict->separable.order, verdict->separable.looser_order) -
               FLINT_MAX(order->order, order->looser_order);
    bool is_meant =
        verdict->separably_symplectic.holds == PRK_YES ||
        (is_claimed(verdict, CLAIM_SEPARABLE_ORDER) && !is_claimed(verdict, CLAIM_ORDER));
    return !verdict->ratios && gain >= (is_meant ? 1 : 2);
}

#endif
