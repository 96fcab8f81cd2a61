#include "report/verdict_claims.h"
#include "design/conditions.h"
#include "report/phrases.h"
#include "report/verdict_ratios.h"
#include "scheme/runge_kutta.h"

enum { SHOWN_REPAIRS = 3, LONGEST_SPELLING = 160 };

static const char *order_headline(Document *document, const Verdict *verdict)
{
    const Analysis *analysis = &verdict->analysis;
    const Order *order = &analysis->order;
    const char *how = precision_phrase(
        document, order_is_exact(order) && !analysis->entries.approximated, order->max_residual);
    if (order->order == 0)
        return order->status != ORDER_DECIDED     ? "order not decided"
               : is_runge_kutta(&analysis->meant) ? "order 0 (the weights do not sum to 1)"
                                                  : "order 0 (a condition of order 1 fails)";
    if (!analysis->tableau->unknowns)
        return pool_printf(&document->pool, "order %s%s, %s", order_phrase(document, order),
                           ratio_phrase(document, verdict), how);
    const char *const *divisors = divisor_texts(analysis->tableau, &document->pool);
    return pool_printf(&document->pool, "order %s%s, exactly, for all values%s%s",
                       order_phrase(document, order), ratio_phrase(document, verdict),
                       *divisors ? " with " : "", formula_list(document, divisors, " ≠ 0"));
}

static const char *property(prk_answer answer, const char *yes, const char *no)
{
    return answer == PRK_YES ? yes : answer == PRK_NO ? no : "";
}

const char *verdict_headline(Document *document, const Verdict *verdict)
{
    const prk_verdict *shown = &verdict->shown;
    /* The other properties are known for one ratio only. */
    if (verdict->ratios)
        return pool_printf(&document->pool, "%s: %s", verdict->analysis.tableau->name,
                           order_headline(document, verdict));
    return pool_printf(&document->pool, "%s: %s%s%s", verdict->analysis.tableau->name,
                       order_headline(document, verdict),
                       property(shown->internally_consistent, "; internally consistent",
                                "; not internally consistent"),
                       property(shown->conservative, "; conservative", "; not conservative"));
}

static void show_claim(Document *document, const ClaimResult *claim)
{
    const char *claimed =
                   pool_printf(&document->pool, "%s = %s", claim->shown.key, claim->shown.claimed),
               *found = claim->shown.found;
    if (claim->status == CLAIM_UNDECIDED)
        add_paragraph(document, TONE_BAD, "The claim %s could not be decided.", claimed);
    else if (claim->status == CLAIM_EXCEEDED)
        add_paragraph(document, TONE_PLAIN, "Note: the claim is %s, and prk finds more: %s.",
                      claimed, found);
    else if (claim->status == CLAIM_FAILS && found)
        add_paragraph(document, TONE_BAD, "The claim %s fails: prk finds %s.", claimed, found);
    else if (claim->status == CLAIM_FAILS)
        add_paragraph(document, TONE_BAD, "The claim %s fails: this scheme has no such property.",
                      claimed);
}

/* Markdown cannot escape a backtick within code. */
static const char *as_code(Document *document, const char *text, size_t length)
{
    return pool_printf(&document->pool, strchr(text, '`') ? "%.*s" : CODE("%.*s"), (int)length,
                       text);
}

/* The two lines start alike, so that the difference stands out. Half a correction is of no use. */
static void show_spelling(Document *document, const prk_repair *change)
{
    const char *corrected = change->suggested_spelling;
    size_t length = utf8_prefix(change->spelling, LONGEST_SPELLING);
    bool is_cut = change->spelling[length] != '\0';
    add_paragraph(document, TONE_PLAIN, "The file has %s%s",
                  as_code(document, change->spelling, length), is_cut ? " ..." : "");
    if (corrected && !is_cut)
        add_paragraph(document, TONE_PLAIN, "Change it to %s",
                      as_code(document, corrected, strlen(corrected)));
}

static void show_repair(Document *document, const Repair *repair, const char *lead, bool name_part)
{
    const prk_repair *change = &repair->change;
    Text place = {0};
    text_add(&place, change->array);
    if (change->row)
        text_printf(&place, "[%d]", change->row);
    text_printf(&place, "[%d]", change->column);
    if (name_part)
        text_printf(&place, " of part %d", change->part);
    if (change->line)
        text_printf(&place, " (line %d)", change->line);
    add_paragraph(document, TONE_PLAIN, "%s %s is " CODE("%s") ", and " CODE("%s") " fits%s.", lead,
                  place.data, change->found, change->suggested,
                  repair->is_typo ? " (one slip)" : "");
    text_clear(&place);
    if (change->spelling)
        show_spelling(document, change);
}

static void show_repairs(Document *document, const Verdict *verdict)
{
    const Repairs *repairs = &verdict->repairs;
    if (repairs->restored_order > 0 && repairs->count > 0)
        add_paragraph(document, TONE_BAD, "One changed entry would give %sorder %d.",
                      repairs->restores_embedded ? "embedded " : "", repairs->restored_order);
    if (repairs->weights == WEIGHTS_SWAPPED)
        add_paragraph(
            document, TONE_PLAIN,
            "Repair: b and bhat are swapped. With the two rows exchanged, the claims hold.");
    if (repairs->weights == WEIGHTS_DIFFERENCE)
        add_paragraph(
            document, TONE_PLAIN,
            "Repair: the second row of weights holds b − bhat. Subtract it from b to get bhat.");
    for (size_t i = 0; i < repairs->count && i < SHOWN_REPAIRS; i++)
        show_repair(document, &repairs->repairs[i], i ? "Or:" : "Repair:",
                    is_runge_kutta(&verdict->analysis.meant) && verdict->analysis.meant.parts > 1);
    if (repairs->count > SHOWN_REPAIRS)
        add_paragraph(
            document, TONE_PLAIN,
            "Other entries fit too, so the claims do not single one out; --json lists more.");
    if (!repairs->searched || repairs->restored_order > 0 || repairs->weights != WEIGHTS_AS_GIVEN)
        return;
    if (repairs->cut_short)
        add_paragraph(
            document, TONE_PLAIN,
            "The search for a wrong entry reached its limit on work before it had tried them all.");
    else if (repairs->count == 0)
        add_paragraph(document, TONE_PLAIN,
                      "No change of one entry was found that restores the claims.");
    if (repairs->suspects.count > 0)
        add_paragraph(document, TONE_PLAIN, "The failures point to %s.", repairs->suspects.all);
}

static void show_looser(Document *document, const Order *order, const char *kind)
{
    if (order->looser_order == 0)
        return;
    const char *within = precision_phrase(document, false, order->looser_residual);
    add_paragraph(document, TONE_PLAIN,
                  "Note: %sorder %d holds %s, which is more than the digits explain. " CODE(
                      "--tol %s") " accepts it.",
                  kind, order->looser_order, within, within + strlen("to within "));
}

static void show_cautions(Document *document, const Verdict *verdict)
{
    const Analysis *analysis = &verdict->analysis;
    const Order *order = &analysis->order;
    const AbscissaMismatch *c = &verdict->abscissae;
    show_looser(document, order, "");
    if (verdict->embedded.looser_order > 0)
        show_looser(document, &verdict->embedded, "embedded ");
    if (verdict->separable.looser_order > order->looser_order)
        show_looser(document, &verdict->separable, "separable ");
    if (order->status == ORDER_TOO_FEW_DIGITS)
        add_paragraph(document, TONE_PLAIN,
                      "Note: the entries have too few digits to decide order %d.",
                      order->order + 1);
    else if (order->status == ORDER_AT_LIMIT)
        add_paragraph(document, TONE_PLAIN, "Note: the search reached its limit at order %d.",
                      order->order + 1);
    else if (real_less(real_of(1e-5L), order->tolerance) && analysis->entries.radii)
        add_paragraph(document, TONE_PLAIN,
                      "Note: with so few digits, an error of %s in a condition would not show.",
                      rounded_real(document, order->tolerance, 1));
    if (analysis->entries.approximated)
        add_paragraph(document, TONE_PLAIN,
                      "Note: some entries have no exact form that prk can use. They were taken to "
                      "110 digits, which is no proof.");
    if (c->stage >= 0)
        add_paragraph(
            document, TONE_BAD,
            "The column c gives " CODE("%s") " for stage %d, but that row of A%s sums to " CODE(
                "%s") ". prk uses the sums.",
            c->written, c->stage + 1,
            analysis->meant.parts > 1 ? pool_printf(&document->pool, " in part %d", c->part + 1)
                                      : "",
            c->sum);
}

void show_claims(Document *document, const Verdict *verdict)
{
    if (verdict->claim_count > 0 && verdict->shown.claims_hold == PRK_YES)
        add_paragraph(document, TONE_GOOD,
                      verdict->claim_count == 1 ? "Its one claim holds." : "All %zu claims hold.",
                      verdict->claim_count);
    for (size_t i = 0; i < verdict->claim_count; i++)
        show_claim(document, &verdict->claims[i]);
    if (verdict->other_type)
        add_paragraph(document, TONE_BAD,
                      "Is the type right? As " CODE("%s") " instead of " CODE(
                          "%s") ", the same arrays have order %d%s.",
                      verdict->other_type->name, verdict->analysis.meant.family->name,
                      verdict->other_type_order,
                      verdict->claim_count ? ", and the claims hold" : "");
    show_repairs(document, verdict);
    show_cautions(document, verdict);
    /* The reader's warnings have been shown as the file was read. */
    for (size_t i = verdict->reader_warning_count; i < verdict->warning_count; i++)
        add_paragraph(document, TONE_BAD, "Warning: %s.", verdict->warnings[i].message);
}
