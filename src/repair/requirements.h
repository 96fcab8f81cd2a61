/* What claims require of the entries. */
#ifndef REPAIR_REQUIREMENTS_H
#define REPAIR_REQUIREMENTS_H

#include "structure/analysis.h"

/* A claim that all of some conditions hold up to an order. */
typedef struct {
    Question question;
    int order;
} OrderClaim;

enum { MAX_ORDER_CLAIMS = MAX_PARTS + 5 };

/* Whether the scheme has such a property at all. */
bool claim_applies(ClaimKind kind, const Coefficients *scheme);
/* Those that apply to the scheme. Returns their number. */
size_t list_order_claims(OrderClaim *list, const Claims *claims, const Coefficients *scheme);

static inline bool is_claimed_true(const Claims *claims, ClaimKind kind)
{
    return claims->of[kind].count > 0 && claims->of[kind].values[0] > 0;
}

/* Whether the entries satisfy every claim that depends on their values. The column c is
 * taken to be the row sums. */
bool entries_satisfy_claims(const Entries *entries, const Claims *claims, Budget *budget);

#endif
