#include "report/phrases.h"

enum { LONGEST_NUMBER = 44 };

const char *order_phrase(Document *document, const Order *order)
{
    return pool_printf(&document->pool, order->status == ORDER_DECIDED ? "%d" : "at least %d",
                       order->order);
}

/* Rounded up, so that it stays a bound. */
const char *precision_phrase(Document *document, bool exactly, Real residual)
{
    if (exactly)
        return "exactly";
    if (real_is_zero(residual))
        residual = APPROXIMATION_TOLERANCE;
    return pool_printf(&document->pool, "to within %s",
                       rounded_real(document, real_round_up(residual), 1));
}

const char *answer_phrase(prk_answer answer)
{
    return answer == PRK_YES ? "yes" : answer == PRK_NO ? "no" : "not decided";
}

const char *finding_phrase(Document *document, Finding finding)
{
    if (finding.holds != PRK_YES)
        return answer_phrase(finding.holds);
    return pool_printf(&document->pool, "yes, %s",
                       precision_phrase(document, finding.exactly, finding.residual));
}

const char *list_phrase(Document *document, const PartList *list)
{
    Text text = {0};
    part_list_print(&text, list);
    return text_into_pool(&text, &document->pool);
}

const char *reach_phrase(Document *document, Reach reach)
{
    if (isnan(reach.value))
        return "not decided";
    const char *decimal = rounded(document, reach.value, 6);
    if (!reach.exact || strlen(reach.exact) > LONGEST_NUMBER)
        return decimal;
    return pool_printf(&document->pool, strlen(reach.exact) <= 3 ? MATH("%s") : MATH("%s ≈ %s"),
                       reach.exact, decimal);
}

const char *failure_phrase(Document *document, const Failure *failure)
{
    Pool *pool = &document->pool;
    Span rest = span_of(failure->text.condition), formula, value;
    span_split(&rest, " = ", &formula);
    span_split(&rest, ", needs ", &value);
    int length = (int)formula.length;
    if (value.length <= LONGEST_NUMBER || real_is_nan(failure->residual))
        return pool_printf(pool, MATH("%.*s = %.*s") ", needs " MATH("%s"), length, formula.text,
                           (int)value.length, value.text, rest.text);
    return pool_printf(pool, MATH("%.*s ≈ %s %c %s") ", needs " MATH("%s"), length, formula.text,
                       rest.text, failure->residual.mantissa < 0 ? '-' : '+',
                       rounded_real(document, real_abs(failure->residual), 4), rest.text);
}

const char *number_phrase(Document *document, const Ring *ring, const Num *x)
{
    const char *text = num_text(ring, x, &document->pool);
    bool fits = strlen(text) <= LONGEST_NUMBER || ring_is(ring, RING_FUNCTION);
    return fits ? pool_printf(&document->pool, MATH("%s"), text)
                : pool_printf(&document->pool, MATH("%s…"),
                              rounded_real(document, num_get_real(ring, x), 17));
}

const char *formula_list(Document *document, const char *const *items, const char *suffix)
{
    Text list = {0};
    for (; *items; items++)
        text_printf(&list, "%s" MATH("%s%s"), list.length ? ", " : "", *items, suffix);
    return text_into_pool(&list, &document->pool);
}
