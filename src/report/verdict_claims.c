#include "report/verdict_claims.h"

#include "report/phrases.h"

#include "scheme/runge_kutta.h"

enum { SHOWN_REPAIRS = 3, LONGEST_SPELLING = 160 };

/* Whether the column c has lowered the order that was found. */
static bool fails_with_c(const Verdict *verdict, const ClaimResult *claim)
{
    const Order *usual = claim->kind == CLAIM_ORDER            ? &verdict->analysis.order
                         : claim->kind == CLAIM_EMBEDDED_ORDER ? &verdict->embedded
                                                               : NULL;
    return usual && claim->status == CLAIM_FAILS && claim->found.count > 0 &&
           claim->found.values[0] < usual->order;
}

static void show_claim(Document *document, const Verdict *verdict, const ClaimResult *claim)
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
        add_paragraph(document, TONE_BAD, "The claim %s fails: prk finds %s%s.", claimed, found,
                      fails_with_c(verdict, claim) ? " with the given c, where f depends on t"
                                                   : "");
    else if (claim->status == CLAIM_FAILS && claim->kind == CLAIM_SSP_COEFFICIENT)
        add_paragraph(document, TONE_BAD,
                      "The claim %s fails: it is for a tableau of one part. Several have "
                      "monotonicity thresholds.",
                      claimed);
    else if (claim->kind == CLAIM_SSP_COEFFICIENT && found && !same(found, claim->shown.claimed))
        add_paragraph(document, TONE_PLAIN, "Note: %s holds to its digits; prk finds %s.", claimed,
                      found);
    else if (claim->status == CLAIM_FAILS)
        add_paragraph(document, TONE_BAD, "The claim %s fails: this scheme has no such property.",
                      claimed);
    if ((claim->kind == CLAIM_A_STABLE || claim->kind == CLAIM_L_STABLE) &&
        verdict->analysis.meant.parts > 1)
        add_paragraph(document, TONE_PLAIN,
                      "Note: %s is about each implicit part alone, not about the parts together.",
                      claim->shown.key);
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

static void show_repair(Document *document, const Verdict *verdict, const Repair *repair,
                        const char *lead)
{
    const prk_repair *change = &repair->change;
    const prk_tableau *tableau = verdict->analysis.tableau;
    bool name_part = is_runge_kutta(&tableau->written) && tableau->written.parts > 1 &&
                     (!tableau->form || same(change->array, "beta"));
    int stage = same(change->array, "c") ? change->column : change->row;
    Text place = {0};
    text_add(&place, change->array);
    if (change->row)
        text_printf(&place, "[%d]", change->row);
    text_printf(&place, "[%d]", change->column);
    if (name_part)
        text_printf(&place, " of part %d", change->part);
    if (observation(verdict) && stage)
        text_printf(&place, " in %s",
                    call_name(tableau, change->part - 1, stage - 1, &document->pool));
    else if (change->line)
        text_printf(&place, " (line %d%s%s)", change->line, change->file ? " of " : "",
                    change->file ? change->file : "");
    add_paragraph(document, TONE_PLAIN, "%s %s is " CODE("%s") ", and " CODE("%s") " fits%s.", lead,
                  place.data, change->found, change->suggested,
                  repair->is_typo ? " (one slip)" : "");
    text_clear(&place);
    if (change->spelling)
        show_spelling(document, change);
}

/* The best, what it needs besides, and then its alternatives. Returns how many there are to choose
 * from. */
static size_t show_changes(Document *document, const Verdict *verdict)
{
    const Repair *repairs = verdict->repairs.repairs;
    size_t count = verdict->repairs.count, choices = count;
    while (choices > 0 && repairs[choices - 1].change.is_further)
        choices--;
    if (count > 0)
        show_repair(document, verdict, repairs, "Repair:");
    for (size_t i = choices; i < count; i++)
        show_repair(document, verdict, &repairs[i], "And:");
    for (size_t i = 1; i < choices && i < SHOWN_REPAIRS; i++)
        show_repair(document, verdict, &repairs[i], "Or:");
    return choices;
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
    if (show_changes(document, verdict) > SHOWN_REPAIRS)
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

static void show_looser(Document *document, const Verdict *verdict, const Order *order,
                        const char *kind)
{
    if (order->looser_order == 0)
        return;
    const char *within = precision_phrase(document, false, order->looser_residual);
    const char *advice = pool_printf(&document->pool, " " CODE("--tol %s") " accepts it.",
                                     within + strlen("to within "));
    add_paragraph(document, TONE_PLAIN,
                  "Note: %s %d holds %s, which is more than the digits explain.%s", kind,
                  order->looser_order, within, verdict->shown.claims_hold == PRK_NO ? "" : advice);
}

static void show_near_misses(Document *document, const Verdict *verdict)
{
    const Order *order = &verdict->analysis.order;
    show_looser(document, verdict, order, "order");
    show_looser(document, verdict, &verdict->embedded, "embedded order");
    if (verdict->separable.looser_order > order->looser_order)
        show_looser(document, verdict, &verdict->separable, "separable order");
    if (lower_with_c(order, &verdict->with_c) != order)
        show_looser(document, verdict, &verdict->with_c, "with the given c, order");
    if (verdict->accepting_tolerance)
        add_paragraph(document, TONE_PLAIN, "With " CODE("--tol %s") " %s.",
                      verdict->accepting_tolerance,
                      verdict->claim_count > 1 ? "all the claims hold" : "the claim holds");
}

static void show_cautions(Document *document, const Verdict *verdict)
{
    const Analysis *analysis = &verdict->analysis;
    const Order *order = &analysis->order;
    show_near_misses(document, verdict);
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
    if (observation(verdict) && observation(verdict)->epsilon == DBL_EPSILON && order->looser_order)
        add_paragraph(
            document, TONE_PLAIN,
            "Note: a solver that works in floats needs " CODE(
                "precision=single") " in "
                                    "its trace. One in doubles may have short or float constants.");
    if (analysis->entries.approximated && !observation(verdict))
        add_paragraph(document, TONE_PLAIN,
                      "Note: some entries have no exact form that prk can use. They were taken to "
                      "110 digits, which is no proof.");
}

void show_claims(Document *document, const Verdict *verdict)
{
    if (verdict->claim_count > 0 && verdict->shown.claims_hold == PRK_YES)
        add_paragraph(document, TONE_GOOD,
                      verdict->claim_count == 1 ? "Its one claim holds." : "All %zu claims hold.",
                      verdict->claim_count);
    for (size_t i = 0; i < verdict->claim_count; i++)
        show_claim(document, verdict, &verdict->claims[i]);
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
    for (size_t i = verdict->reader_warning_count; i < verdict->shown_warning_count; i++)
        add_paragraph(document, TONE_BAD, "Warning: %s.", verdict->warnings[i].message);
}
