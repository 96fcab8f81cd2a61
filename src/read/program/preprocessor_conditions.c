/* The arithmetic of #if. */
#include "read/program/preprocessor.h"

#include <stdlib.h>

typedef struct {
    Tokens rest;
    int depth;
    bool failed;
} Test;

/* As the preprocessor has it: 64 bits, which an unsigned operand makes unsigned. */
typedef struct {
    uint64_t bits;
    bool is_unsigned, is_assumed;
    bool is_lost; /* which matters only if it is used, unlike in 0 && 1/0 */
} Whole;

static Whole parse_choice(Test *test);

static Whole parse_operand(Test *test)
{
    if ((test->failed = test->failed || is_empty(test->rest) || test->depth > MAX_NESTING))
        return (Whole){0};
    const Token *token = test->rest.at++;
    if (token->kind == TOKEN_NAME)
        return (Whole){token_is(token, "true"), false, !token_among(token, "true false"), false};
    if (!token_among(token, "( ! ~ - +")) {
        char *suffix;
        uint64_t bits = strtoull(token->text, &suffix, 0);
        test->failed = token->kind != TOKEN_NUMBER || suffix[strspn(suffix, "uUlL")];
        return (Whole){bits, strpbrk(suffix, "uU") || bits > INT64_MAX, false, false};
    }
    test->depth++;
    Whole x = token_is(token, "(") ? parse_choice(test) : parse_operand(test);
    test->depth--;
    test->failed = test->failed || (token_is(token, "(") && !skip_token(&test->rest, ")"));
    uint64_t results[] = {x.bits, x.bits, !x.bits, ~x.bits, 0 - x.bits};
    return (Whole){results[strcspn("(+!~-", token->text)], x.is_unsigned && !token_is(token, "!"),
                   x.is_assumed, x.is_lost};
}

/* Division and shifts are followed only for numbers that are not negative. */
static Whole apply(const char *sign, Whole left, Whole right)
{
    static const char *const signs[] = {"||", "&&", "==", "!=", "<", ">", "<=", ">=", "|",
                                        "^",  "&",  "<<", ">>", "+", "-", "*",  "/",  "%"};
    enum { COMPARISONS = 8 };
    uint64_t x = left.bits, y = right.bits;
    bool is_unsigned = left.is_unsigned || right.is_unsigned,
         is_less = is_unsigned ? x < y : (int64_t)x < (int64_t)y, is_more = x != y && !is_less;
    bool is_lost = left.is_lost || (is_among(sign, "/ %") && y == 0) ||
                   (is_among(sign, "<< >>") && y > 63) ||
                   (is_among(sign, "/ % >>") && (x | y) > INT64_MAX);
    uint64_t results[] = {x || y,      x && y,   x == y, x != y, is_less,       is_more,
                          !is_more,    !is_less, x | y,  x ^ y,  x & y,         x << y % 64,
                          x >> y % 64, x + y,    x - y,  x * y,  y ? x / y : 0, y ? x % y : 0};
    int which = word_index(sign, signs, COUNT_OF(signs));
    /* One side settles 0 && X and 1 || X. */
    bool settling = same(sign, "||"),
         is_settled = is_among(sign, "|| &&") && ((!left.is_assumed && (x != 0) == settling) ||
                                                  (!right.is_assumed && (y != 0) == settling));
    bool skips_right = is_among(sign, "|| &&") && (x != 0) == settling;
    return (Whole){results[which], is_unsigned && which >= COMPARISONS,
                   (left.is_assumed || right.is_assumed) && !is_settled,
                   is_lost || (right.is_lost && !skips_right)};
}

static Whole parse(Test *test, size_t level)
{
    static const char *const levels[] = {"||",    "&&",        "|",     "^",   "&",
                                         "== !=", "< > <= >=", "<< >>", "+ -", "* / %"};
    if (level == COUNT_OF(levels))
        return parse_operand(test);
    Whole left = parse(test, level + 1);
    for (const Token *sign = test->rest.at; skip_token(&test->rest, levels[level]);
         sign = test->rest.at)
        left = apply(sign->text, left, parse(test, level + 1));
    return left;
}

static Whole parse_choice(Test *test)
{
    Whole condition = parse(test, 0);
    if (!skip_token(&test->rest, "?"))
        return condition;
    test->depth++;
    Whole first = parse_choice(test);
    test->failed = !skip_token(&test->rest, ":") || test->failed;
    Whole second = parse_choice(test), chosen = condition.bits ? first : second;
    test->depth--;
    return (Whole){chosen.bits, first.is_unsigned || second.is_unsigned,
                   chosen.is_assumed || condition.is_assumed, chosen.is_lost || condition.is_lost};
}

Truth evaluate_condition(Tokens tokens)
{
    Test test = {.rest = tokens};
    Whole value = parse_choice(&test);
    if (!test.failed && !value.is_lost && is_empty(test.rest))
        return (Truth){value.bits != 0, value.is_assumed, false};
    while (!is_empty(tokens) && tokens.at->kind != TOKEN_NAME)
        tokens.at++;
    return (Truth){false, true, is_empty(tokens)};
}
