/* Decides whether tableaux that stand side by side are the parts of one scheme. */
#include "read/document/cues.h"
#include "read/split.h"
#include "read/sums.h"

#define WORDS_OF_A_PAIR                                                                            \
    "imex additive partitioned double~tableau double~tableaux double~butcher implicit-explicit "   \
    "ark prk multirate"
#define WORDS_OF_SEVERAL "methods schemes examples"

static bool fits(const Draft *first, const Draft *next)
{
    return !first->family && !next->family && next->part_count == 1 &&
           first->part_count < MAX_PARTS && !first->c.given &&
           first->parts[0].row_count == next->parts[0].row_count;
}

static const char *saying(Reading *reading, const char *word)
{
    return pool_printf(&reading->pool, "the text near them says '%s'", word);
}

/* Returns the cue that decides, or NULL if the two are not neighbours. */
static const char *decide(Reading *reading, Span text, const Shown *first, const Shown *next,
                          bool *joins)
{
    Span both = span_slice(text, first->whole.place, span_end(next->whole));
    Span gap = span_slice(text, span_end(first->whole), next->whole.place);
    Span raw = source_span(&reading->source, gap.place, span_end(gap));
    bool is_spacing = span_past(gap, SYNTAX_LATEX, ", ; &").length == 0 && !span_has(gap, "$");
    bool is_beside = next->is_continued || (!next->is_named && is_spacing);
    bool is_near = is_beside || (gap.length < 400 && !span_has_any(gap, BOUNDARIES " \\caption"));
    bool has_accent = first->mark != next->mark && first->mark != '1' && next->mark != '1';
    *joins = span_has(raw, "prk together");
    if (*joins || span_has(raw, "prk apart"))
        return "a comment says so";
    if (!is_near)
        return NULL;
    const char *word = word_near(reading, text, both, "unrelated");
    if (word)
        return saying(reading, word);
    const DraftPart *x = first->draft->parts, *y = next->draft->parts;
    if (x->bhat.given != y->bhat.given)
        return "only one has embedded weights";
    word = word_near(reading, text, both, WORDS_OF_A_PAIR);
    /* "Pair" also means a method with its embedding, or any two methods. */
    if (!word && (is_beside || !y->bhat.given) && !share_nothing(x, y))
        word = word_near(reading, text, both, "pair");
    if ((*joins = word != NULL))
        return saying(reading, word);
    if ((*joins = has_accent))
        return "their names differ by an accent";
    if ((word = word_near(reading, text, both, WORDS_OF_SEVERAL)))
        return saying(reading, word);
    if (is_explicit_part(x) == is_explicit_part(y) && word_near(reading, text, both, "left") &&
        word_near(reading, text, both, "right"))
        return "the text near them names the left and the right one";
    *joins = is_beside && !next->is_named;
    return *joins ? "they stand in one formula" : "nothing near them speaks of a pair";
}

static void join(Reading *reading, Shown *first, const Shown *next)
{
    Draft *draft = first->draft;
    PartList *orders = &draft->claims.of[CLAIM_PART_ORDERS];
    if (draft->part_count == 1 && first->orders[0] && orders->count == 0)
        orders->values[orders->count++] = first->orders[0];
    if (orders->count == (int)draft->part_count && next->orders[0])
        orders->values[orders->count++] = next->orders[0];
    else if (orders->count <= (int)draft->part_count && first->orders[0])
        orders->count = 0;
    if (first->orders[1] || !first->orders[0] != !next->orders[0])
        reading_warn(reading, draft, "assumed", next->whole.place,
                     "not all the orders beside these weights are claims of the joined scheme; "
                     "--apart checks them");
    draft_join(reading, draft, next->draft);
    draft->name = draft->name ? draft->name : next->draft->name;
    draft->is_joined = true;
    first->whole.length =
        FLINT_MAX(first->whole.length, span_end(next->whole) - first->whole.place);
}

bool join_neighbours(Reading *reading, Span text, Shown *first, const Shown *next)
{
    bool joins = false;
    if (reading->options->apart || !first->draft || !fits(first->draft, next->draft))
        return false;
    const char *cue = decide(reading, text, first, next, &joins);
    if (joins) {
        reading_warn(
            reading, first->draft, "parts_joined", next->draft->place,
            "this array and the one before it were taken as parts of one scheme, since %s; "
            "--apart checks each as a method of its own",
            cue);
        join(reading, first, next);
    } else if (cue) {
        reading_warn(
            reading, next->draft, "parts_apart", next->draft->place,
            "this array and the one before it were taken as separate methods, since %s; a "
            "line '%% prk together' between them gives one scheme, whose order may be lower",
            cue);
    }
    return joins;
}
