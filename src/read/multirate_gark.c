#include "read/multirate_gark.h"
#include "number/expr_build.h"
#include "number/expr_parse.h"

enum { MAX_CASES = 200 };

DraftPart *base_method(Reading *reading, Draft *draft, Span name)
{
    while (draft->part_count < 2)
        draft_add_part(reading, draft, draft->place);
    DraftPart *part = &draft->parts[span_is(name, "fast")];
    if (part->row_count > 0)
        MISREAD(reading, name.place, "'%s' is given twice", excerpt(reading, name));
    part->place = name.place;
    return part;
}

bool is_coupling(Span name)
{
    return span_is(name, "fast_slow") || span_is(name, "slow_fast");
}

/* The signs of left − right for which each holds. A spelling stands before those that it starts
 * with. */
static const struct {
    const char *spelling, *signs;
} RELATIONS[] = {{"<=", "-0"}, {"≤", "-0"}, {">=", "0+"}, {"≥", "0+"}, {"!=", "-+"},
                 {"≠", "-+"},  {"==", "0"}, {"=", "0"},   {"<", "-"},  {">", "+"}};

/* Cuts off the text before the next relation, and the relation. Without one, `signs` is NULL. */
static Span cut_side(Span *rest, const char **signs)
{
    Span text = *rest;
    *signs = NULL;
    for (size_t at = 0; at < text.length; at++) {
        for (size_t i = 0; i < COUNT_OF(RELATIONS); i++) {
            if (!span_starts(span_from(text, at), RELATIONS[i].spelling))
                continue;
            *signs = RELATIONS[i].signs;
            *rest = span_from(text, at + strlen(RELATIONS[i].spelling));
            return span_slice(text, 0, at);
        }
    }
    return text;
}

static void add_comparisons(Reading *reading, DraftArray *array, Span chain)
{
    ExprReader *reader = &reading->expressions;
    const char *signs, *next;
    Span first = cut_side(&chain, &signs);
    if (!signs)
        MISREAD(reading, first.place, "a case needs a comparison such as l = 1, or else; not '%s'",
                excerpt(reading, first));
    Expr *left = signs ? expr_parse(reader, span_trim(first)) : NULL;
    for (; left && signs; signs = next) {
        Expr *right = expr_parse(reader, span_trim(cut_side(&chain, &next)));
        size_t count = array->when.count;
        *POOL_PUSH(&reading->pool, array->signs, count) = signs;
        *POOL_PUSH(&reading->pool, array->when.cells, array->when.count) =
            (Cell){expr_arithmetic(reader, EXPR_SUBTRACT, left, right), left->place, 0};
        left = right;
    }
}

DraftArray *coupling_add_case(Reading *reading, Draft *draft, Span name, Span when, size_t place)
{
    if (draft->array_count == MAX_CASES)
        TOO_MUCH(reading, place, "more cases than the limit of %d", MAX_CASES);
    int kind = span_is(name, "fast_slow") ? BLOCK_FAST_SLOW : BLOCK_SLOW_FAST;
    DraftArray *array = draft_push_array(reading, draft, kind, 0, place);
    when = span_trim(when);
    if (when.length == 0 || span_is(when, "else"))
        return array;
    for (Span chain;
         !has_error(reading) && span_split(&when, span_has(when, "&&") ? "&&" : " and ", &chain);)
        add_comparisons(reading, array, chain);
    return array;
}
