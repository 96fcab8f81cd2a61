#include "design/mri_losses.h"

static Order order_of(const Entries *entries, bool embedded, int enough)
{
    Budget budget = {MAX_ORDER_WORK};
    OrderSearch search = {.question = {.embedded = embedded}, .enough = enough};
    return find_order(entries, search, &budget, NULL);
}

/* The result, as it is written and as it was before its entries were rounded. */
typedef struct {
    const Construction *job;
    Reading *reading;
    Entries written, computed;
} Result;

static bool is_rounded(const Result *result)
{
    return ring_is(&result->computed.written.ring, RING_BALL);
}

static bool refuse_digits(const Result *result, const char *property)
{
    const Construction *job = result->job;
    return FAIL(job->error, PRK_ERROR_UNSUITED,
                "%s has too few digits for the new scheme to keep its %s; give its entries "
                "exactly, or with more digits",
                (job->base->is_rounded ? job->base : job->inner)->tableau->name, property);
}

static bool compare_orders(const Result *result, bool embedded)
{
    const char *kind = embedded ? "embedded order" : "order";
    Order own = order_of(&result->job->base->entries, embedded, 0),
          found = order_of(&result->written, embedded, own.order + 1);
    /* Before blaming the inner method, see that the loss was there before the rounding. */
    bool falls_short =
        found.order < own.order + (own.status != ORDER_DECIDED && found.status == ORDER_DECIDED);
    if (falls_short && is_rounded(result) &&
        order_of(&result->computed, embedded, found.order + 1).order > found.order)
        return refuse_digits(result, kind);
    if (found.order > own.order && !order_is_exact(&found) && own.status == ORDER_DECIDED)
        reading_warn(result->reading, NULL, "order_by_rounding", NO_PLACE,
                     "the table has %s %d; the scheme passes for a higher one, but only at its own "
                     "precision, which is coarser",
                     kind, own.order);
    else if (found.order < own.order && found.status == ORDER_DECIDED)
        reading_warn(result->reading, NULL, "order_lost", NO_PLACE,
                     "the table has %s %d, but with %s as its inner method the scheme has %s %d; "
                     "an inner method of higher order keeps more",
                     kind, own.order, result->job->inner->tableau->name, kind, found.order);
    else if (found.order < own.order)
        reading_warn(result->reading, NULL, "order_undecided", NO_PLACE,
                     "the table has %s %d, but the scheme could only be shown to have at least %d",
                     kind, own.order, found.order);
    return true;
}

/* An inner method keeps a table's consistency, but the table's verdict says nothing of the
 * embedding's. */
static bool compare_consistency(const Result *result)
{
    if (result->job->base->consistent.holds != PRK_YES ||
        decide_consistency(&result->written).holds != PRK_NO)
        return true;
    if (decide_consistency(&result->computed).holds != PRK_NO)
        return refuse_digits(result, "internal consistency");
    reading_warn(result->reading, NULL, "consistency_lost", NO_PLACE,
                 "the table is internally consistent, but the scheme is not, which also affects "
                 "its stage order and W%s",
                 result->written.written.embedded ? "; the stages of the embedding count too" : "");
    return true;
}

bool compare_with_table(prk_tableau *built, const Construction *job)
{
    /* A tolerance has gone into the digits already. */
    Result result = {
        job,
        built->reading,
        entries_of(built, options_or_defaults(NULL)),
        {.written = job->scheme, .precision = job->scheme.ring.precision, .max_order = MAX_ORDER}};
    const Reading *inner = job->inner->tableau->reading;
    for (size_t i = 0; i < inner->warning_count; i++)
        reading_warn(built->reading, NULL, inner->warning_list[i].code, NO_PLACE,
                     "in the inner method, %s", inner->warning_list[i].message);
    if (job->base->meant.embedded && !built->written.embedded)
        reading_warn(built->reading, NULL, "embedding_left_out", NO_PLACE,
                     "the table's embedding is implicit, so the scheme has no bhat");
    return compare_orders(&result, false) &&
           (!built->written.embedded || compare_orders(&result, true)) &&
           compare_consistency(&result);
}
