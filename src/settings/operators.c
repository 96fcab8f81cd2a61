#include "settings/operators.h"

#include "number/expr_parse.h"
#include "number/ring.h"
#include "number/spell.h"

/* A decimal of this many places may be a rounded fraction. */
enum { ROUNDED_PLACES = 7, MOST_WEIGHT_BITS = 200 };

const Operator OPERATORS[NAMED_OPERATORS] = {
    {"upwind", "0:1", 0},
    {"upwind2", "-1:-1/2,0:3/2", 0},
    {"upwind3", "-1:-1/6,0:5/6,1:1/3", 0},
    {"upwind5", "-2:2/60,-1:-13/60,0:47/60,1:27/60,2:-3/60", 0},
    {"central2", "0:1/2,1:1/2", 0},
    {"central4", "-1:-1/12,0:7/12,1:7/12,2:-1/12", 0},
    {"diffusion", "0:1,1:-1", 0},
    {"dg1", "0:1", 1},
    {"dg2", "0:1", 2},
    {"dg3", "0:1", 3},
};

const char *operator_name(size_t index)
{
    return index < NAMED_OPERATORS ? OPERATORS[index].name : NULL;
}

/* Long waves feel the last digit of 0.1666666667, so it must mean 1/6. */
static void undo_rounding(fmpq_t weight, Span text)
{
    size_t point = span_find(text, "."), places = 0;
    while (point + places + 1 < text.length && is_digit(text.text[point + places + 1]))
        places++;
    if (places < ROUNDED_PLACES)
        return;
    double radius = pow(10, -(double)FLINT_MIN(places, DBL_DIG));
    arb_t ball;
    fmpq_t simplest;
    arb_init(ball);
    fmpq_init(simplest);
    arb_set_fmpq(ball, weight, MOST_WEIGHT_BITS);
    mag_set_d(arb_radref(ball), radius);
    simplest_in_ball(simplest, ball);
    if (!fmpq_is_zero(simplest) && pow(fmpz_get_d(fmpq_denref(simplest)), 2) * radius < 1e-3)
        fmpq_set(weight, simplest);
    fmpq_clear(simplest);
    arb_clear(ball);
}

static bool parse_offset(Span text, int *offset)
{
    text = span_trim(text);
    bool is_negative = span_starts(text, "-");
    if (!span_get_int(span_from(text, is_negative || span_starts(text, "+")), 0, MAX_STENCIL_OFFSET,
                      offset))
        return false;
    *offset = MAX_STENCIL_OFFSET + (is_negative ? -*offset : *offset);
    return true;
}

/* NULL, or what is wrong with the item that is left in `item`. */
static const char *parse_weights(fmpq *weights, Span stencil, Span *item)
{
    bool seen[STENCIL_WIDTH] = {false};
    while (span_split(&stencil, ",", item)) {
        Span weight = *item, offset;
        int at;
        if (!span_split(&weight, ":", &offset) || !weight.text)
            return "is no offset:weight, as in -1:-1/6,0:5/6,1:1/3";
        if (!parse_offset(offset, &at))
            return "needs a whole offset from -10 to 10";
        if (seen[at])
            return "repeats an offset";
        seen[at] = true;
        if (!parse_rational(&weights[at], weight))
            return "needs a decimal or a fraction as its weight";
        undo_rounding(&weights[at], weight);
        if (fmpq_height_bits(&weights[at]) > MOST_WEIGHT_BITS)
            return "has a weight of more than 60 digits";
    }
    return NULL;
}

bool operator_of_stencil(Operator *space, Span stencil, Pool *pool, prk_error *error)
{
    fmpq *weights = _fmpq_vec_init(STENCIL_WIDTH);
    Ring ring = ring_rational();
    Span item = stencil;
    Text spelt = {0};
    const char *fault = parse_weights(weights, stencil, &item);
    for (int at = 0; !fault && at < STENCIL_WIDTH; at++)
        if (!fmpq_is_zero(&weights[at]))
            text_printf(&spelt, "%s%d:%s", spelt.length ? "," : "", at - MAX_STENCIL_OFFSET,
                        num_text(&ring, &(Num){.rational = weights[at]}, pool));
    _fmpq_vec_clear(weights, STENCIL_WIDTH);
    if (fault)
        return FAIL(error, PRK_ERROR_INPUT, "--stencil: '%s' %s", span_excerpt(item, pool), fault);
    if (spelt.length == 0)
        return FAIL(error, PRK_ERROR_INPUT, "--stencil needs a weight that is not 0");
    *space = (Operator){"stencil", text_into_pool(&spelt, pool), 0};
    return true;
}

fmpq *operator_weights(const Operator *space)
{
    fmpq *weights = _fmpq_vec_init(STENCIL_WIDTH);
    Span item;
    parse_weights(weights, span_of(space->stencil), &item);
    return weights;
}
