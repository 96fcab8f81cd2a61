#include "report/headline.h"
#include "design/conditions.h"
#include "report/phrases.h"
#include "report/verdict_ratios.h"
#include "verdict/near_miss.h"

/* "order 3, exactly", with `where` after the number. */
static void add_order(Text *line, Document *document, const Verdict *verdict, const Order *order,
                      const char *where)
{
    const Analysis *analysis = &verdict->analysis;
    if (order->order == 0) {
        text_add(line, order->status != ORDER_DECIDED ? "order not decided"
                       : loses_constants(verdict)     ? "order 0 (it does not keep constants)"
                       : is_runge_kutta(&analysis->meant)
                           ? "order 0 (the weights do not sum to 1)"
                           : "order 0 (a condition of order 1 fails)");
        return;
    }
    bool is_exact = order_is_exact(order) && !analysis->entries.approximated;
    text_printf(line, "order %s%s, %s%s", order_phrase(document, order), where,
                observation(verdict) ? "observed " : "",
                precision_phrase(document, is_exact, order->max_residual));
    if (!analysis->tableau->unknowns)
        return;
    const char *const *divisors = divisor_texts(analysis->tableau, &document->pool);
    text_printf(line, ", for all values%s%s", *divisors ? " with " : "",
                formula_list(document, divisors, " ≠ 0"));
}

static void add_orders(Text *line, Document *document, const Verdict *verdict)
{
    static const char SEPARABLE[] = " on separable problems";
    const Order *order = &verdict->analysis.order, *near = nearly_holding(verdict);
    bool separable = is_for_separable_problems(verdict);
    if (near)
        text_printf(line, "nearly order %d%s, with a residual of %s; ", near->looser_order,
                    separable ? SEPARABLE : "", rounded_real(document, near->looser_residual, 2));
    if (separable && verdict->separable.order > order->order) {
        add_order(line, document, verdict, &verdict->separable, SEPARABLE);
        text_add(line, "; in general ");
    } else if (near) {
        text_add(line, "as it stands, ");
    }
    add_order(line, document, verdict, order, ratio_phrase(document, verdict));
    if (lower_with_c(order, &verdict->with_c) != order)
        text_printf(line, ", but order %d where f depends on t", verdict->with_c.order);
}

static void add_part_orders(Text *line, Document *document, const Verdict *verdict)
{
    const Coefficients *scheme = &verdict->analysis.meant;
    bool any_is_higher = false;
    for (int k = 0; is_runge_kutta(scheme) && k < scheme->parts; k++)
        any_is_higher =
            any_is_higher || verdict->part_orders[k].order > verdict->analysis.order.order;
    for (int k = 0; any_is_higher && k < scheme->parts; k++)
        text_printf(line, "%s%s",
                    k == 0                  ? "; the parts alone have orders "
                    : k + 1 < scheme->parts ? ", "
                                            : " and ",
                    order_phrase(document, &verdict->part_orders[k]));
}

static void add_property(Text *line, prk_answer answer, const char *name)
{
    if (answer != PRK_UNKNOWN)
        text_printf(line, "; %s%s", answer == PRK_YES ? "" : "not ", name);
}

const char *verdict_orders_phrase(Document *document, const Verdict *verdict)
{
    Text line = {0};
    add_orders(&line, document, verdict);
    return text_into_pool(&line, &document->pool);
}

const char *verdict_headline(Document *document, const Verdict *verdict)
{
    Text line = {0};
    text_printf(&line, "%s: ", verdict->analysis.tableau->name);
    add_orders(&line, document, verdict);
    /* With several ratios, the rest is known for only one. */
    if (!verdict->ratios) {
        add_property(&line, verdict->shown.internally_consistent, "internally consistent");
        add_property(&line, verdict->shown.conservative, "conservative");
        add_part_orders(&line, document, verdict);
    }
    return text_into_pool(&line, &document->pool);
}
