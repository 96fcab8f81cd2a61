#include "report/verdict_ratios.h"
#include "base/json_out.h"
#include "report/phrases.h"

/* Whether every M from 2 to the last checked has the verdict's order. */
static bool is_uniform(const Ratios *ratios)
{
    for (int ratio = 2; ratio <= LAST_CHECKED_RATIO; ratio++)
        if (ratios->orders[ratio].order != ratios->orders[ratios->worst].order)
            return false;
    return true;
}

const char *ratio_phrase(Document *document, const Verdict *verdict)
{
    const Ratios *ratios = verdict->ratios;
    int ratio = verdict->analysis.tableau->draft->ratio;
    if (!ratios)
        return ratio ? pool_printf(&document->pool, " at M = %d", ratio) : "";
    if (ratios->beyond.status == ORDER_DECIDED)
        return " for large M";
    const char *more = is_uniform(ratios) ? "" : " or more";
    return ratios->proved_from
               ? pool_printf(&document->pool, "%s for every M ≥ %d", more, ratios->proved_from)
               : pool_printf(&document->pool, "%s for M = 2 to %d", more, LAST_CHECKED_RATIO);
}

static const char *orders_at(Document *document, const Verdict *verdict, int ratio)
{
    const char *order = order_phrase(document, &verdict->ratios->orders[ratio]);
    return !verdict->analysis.meant.embedded
               ? order
               : pool_printf(&document->pool, "%s, embedded %s", order,
                             order_phrase(document, &verdict->ratios->embedded[ratio]));
}

static void show_notes(Document *document, const Verdict *verdict)
{
    const Ratios *ratios = verdict->ratios;
    if (ratios->orders[1].order < verdict->analysis.order.order)
        add_paragraph(document, TONE_PLAIN,
                      "Note: at M = 1 the order is only %d. Claims are about M ≥ 2.",
                      ratios->orders[1].order);
    if (ratios->first_failing)
        add_paragraph(document, TONE_BAD, "The claims first fail at M = %d.",
                      ratios->first_failing);
}

void show_ratios(Document *document, const Verdict *verdict)
{
    const Ratios *ratios = verdict->ratios;
    if (!ratios)
        return;
    show_notes(document, verdict);
    for (int first = 1, last; first <= LAST_CHECKED_RATIO; first = last + 1) {
        const char *orders = orders_at(document, verdict, first);
        for (last = first;
             last < LAST_CHECKED_RATIO && same(orders, orders_at(document, verdict, last + 1));)
            last++;
        add_fact(
            document,
            pool_printf(&document->pool, last > first ? "M = %d to %d" : "M = %d", first, last),
            "order %s", orders);
    }
    const char *embedded =
        ratios->embedded_beyond.order > 0
            ? pool_printf(&document->pool, ", embedded %d,", ratios->embedded_beyond.order)
            : "";
    if (ratios->proved_from)
        add_fact(document, "Larger M",
                 "order %d%s is proved: each residual is zero as a function of M",
                 ratios->beyond.order, embedded);
    else
        add_fact(document, "Larger M", "not proved, since %s", ratios->obstacle);
    add_fact(document, "", "what follows is for M = %d; " CODE("--set M=") " picks another",
             ratios->worst);
}

void add_ratios(Text *out, const Verdict *verdict)
{
    const Ratios *ratios = verdict->ratios;
    int ratio = verdict->analysis.tableau->draft->ratio;
    json_count(out, "ratio", ratio ? ratio : -1);
    json_count(out, "proved_from_ratio", verdict->shown.proved_from_ratio);
    if (!ratios) {
        json_null(out, "orders_by_ratio");
        return;
    }
    json_open(out, "orders_by_ratio", '[');
    for (ratio = 1; ratio <= LAST_CHECKED_RATIO; ratio++) {
        json_open(out, NULL, '{');
        json_count(out, "ratio", ratio);
        json_count(out, "order", decided_order(&ratios->orders[ratio]));
        json_count(out, "embedded_order", decided_order(&ratios->embedded[ratio]));
        json_close(out, '}');
    }
    json_close(out, ']');
}
