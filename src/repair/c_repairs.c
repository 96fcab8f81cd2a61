#include "repair/c_repairs.h"
#include "order/order_with_c.h"
#include "repair/spelling.h"

enum { MOST_MISMATCHES = 8 };

static bool keeps_orders(const Entries *entries, const Abscissae *abscissae, const Claims *claims,
                         Budget *budget)
{
    const PartList *of = claims->of;
    Order method = {.order =
                        FLINT_MAX(of[CLAIM_ORDER].values[0], of[CLAIM_ORDER_WITH_C].values[0])},
          embedded = {.order = entries->written.embedded ? of[CLAIM_EMBEDDED_ORDER].values[0] : 0};
    return find_order_with_c(entries, abscissae, false, &method, budget, NULL).order ==
               method.order &&
           find_order_with_c(entries, abscissae, true, &embedded, budget, NULL).order ==
               embedded.order;
}

static prk_repair to_row_sum(const prk_tableau *tableau, const Mismatch *mismatch, Pool *pool)
{
    const Source *source = &tableau->reading->source;
    prk_repair change = {.array = "c",
                         .part = mismatch->part + 1,
                         .column = mismatch->stage + 1,

                         .found = mismatch->written,
                         .suggested = mismatch->sum};
    locate_repair(&change, source, mismatch->cell, pool);
    return change;
}

CRepairs find_c_repairs(const prk_tableau *tableau, const Entries *entries, const Claims *claims,
                        Budget *budget, Pool *pool)
{
    CRepairs repairs = {0};
    Abscissae all = compare_abscissae(tableau, entries, pool), left = all;
    Mismatch harmless[MOST_MISMATCHES];
    if (all.count > MOST_MISMATCHES || keeps_orders(entries, &all, claims, budget))
        return repairs;
    left.mismatches = harmless;
    left.count = 0;
    for (size_t i = 0; i < all.count; i++) {
        harmless[left.count++] = all.mismatches[i];
        if (keeps_orders(entries, &left, claims, budget))
            continue;
        left.count--;
        *POOL_PUSH(pool, repairs.changes, repairs.count) =
            to_row_sum(tableau, &all.mismatches[i], pool);
    }
    return budget_is_spent(budget) ? (CRepairs){0} : repairs;
}
