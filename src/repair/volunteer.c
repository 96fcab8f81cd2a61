#include "repair/volunteer.h"

enum { MOST_STAGES_UNASKED = 40, HIGHEST_ORDER_UNASKED = 3 };

static Claims claims_of_orders(int order, int embedded)
{
    Claims claims = {0};
    claims.of[CLAIM_ORDER] = (PartList){1, {order}};
    claims.of[CLAIM_EMBEDDED_ORDER] = (PartList){embedded > 0, {embedded}};
    return claims;
}

/* One change that gains two whole orders meets more conditions than chance allows, and so does one
 * that gains an order and agrees with c. Sensible small schemes are often one entry from a better
 * one. */
static int least_gain(const Analysis *analysis, const Order *order, const Abscissae *suspect_rows)
{
    return suspect_rows ? 1 : order->order == 0 || analysis->entries.written.stages > 4 ? 2 : 3;
}

/* The repairs that give the method, or its embedding, the highest order. */
static Repairs volunteer(const Analysis *analysis, const Order *order,
                         const Abscissae *suspect_rows, Pool *pool)
{
    Repairs best = {0};
    bool embedded = order != &analysis->order;
    if (analysis->entries.written.stages > MOST_STAGES_UNASKED || order->status != ORDER_DECIDED)
        return best;
    for (int target = order->order + least_gain(analysis, order, suspect_rows); target <= MAX_ORDER;
         target++) {
        Claims claims = embedded ? claims_of_orders(analysis->order.order, target)
                                 : claims_of_orders(target, 0);
        Repairs repairs =
            find_repairs(analysis, &claims, suspect_rows,
                         suspect_rows ? QUICK_ANALYSIS_WORK : QUICK_ANALYSIS_WORK / 4, pool);
        if (repairs.count == 0 && (repairs.weights != WEIGHTS_DIFFERENCE || order->order > 0))
            break;
        best = repairs;
        best.restored_order = target;
        best.restores_embedded = embedded;
    }
    /* With few conditions, any of several entries will do, and only a slip is evidence. */
    while (best.restored_order < 3 && best.count > 0 && !best.repairs[best.count - 1].is_typo)
        best.count--;
    return best;
}

Repairs volunteer_repairs(const Analysis *analysis, const Order *embedded, Pool *pool)
{
    const Order *order = &analysis->order;
    if (embedded && decided_order(embedded) == 0 && decided_order(order) > 0)
        return volunteer(analysis, embedded, NULL, pool);
    return order->order <= HIGHEST_ORDER_UNASKED ? volunteer(analysis, order, NULL, pool)
                                                 : (Repairs){0};
}

Repairs repairs_from_c(const Analysis *analysis, const Order *embedded, const Abscissae *abscissae,
                       Pool *pool)
{
    Repairs repairs = volunteer(analysis, &analysis->order, abscissae, pool);
    if (repairs.count == 0 && embedded)
        repairs = volunteer(analysis, embedded, abscissae, pool);
    if (repairs.count > 0)
        return repairs;
    /* The entries meet these claims, so only c can be at fault. */
    Claims found = claims_of_orders(analysis->order.order, embedded ? embedded->order : 0);
    return find_repairs(analysis, &found, NULL, QUICK_ANALYSIS_WORK, pool);
}
