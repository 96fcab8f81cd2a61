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
} Whole;

static Whole parse_choice(Test *test);

/* Beyond ASCII, the sign of a character is the compiler's choice. */
static Whole parse_character(Test *test, const char *text)
{
    static const char escapes[] = "abtnvfr\\'\"?", meanings[] = "\a\b\t\n\v\f\r\\'\"?";
    const char *end = text + (*text != '\0');
    long code = (unsigned char)*text;
    if (*text == '\\' && is_one_of(text[1], escapes)) {
        code = (unsigned char)meanings[strchr(escapes, text[1]) - escapes];
        end++;
    } else if (*text == '\\') {
        bool is_hex = text[1] == 'x';
        code = strtol(text + 1 + is_hex, (char **)&end, is_hex ? 16 : 8);
        test->failed = end == text + 1 + is_hex || end > text + 4;
    }
    test->failed = test->failed || !*text || *end != '\0';
    return (Whole){(uint64_t)(code > 127 ? code - 256 : code), false, code > 127};
}

static Whole parse_literal(Test *test, const char *text)
{
    char digits[80] = "", *suffix;
    for (size_t length = 0; *text && length + 1 < sizeof digits; text++)
        if (*text != '\'')
            digits[length++] = lower_case(*text);
    bool is_binary = starts_with(digits, "0b");
    uint64_t bits = strtoull(digits + (is_binary ? 2 : 0), &suffix, is_binary ? 2 : 0);
    test->failed = *text || suffix[strspn(suffix, "ulz")];
    return (Whole){bits, strchr(suffix, 'u') || bits > INT64_MAX, false};
}

static Whole parse_operand(Test *test)
{
    if ((test->failed = test->failed || is_empty(test->rest) || test->depth > MAX_NESTING))
        return (Whole){0};
    const Token *token = test->rest.at++;
    if (token->kind == TOKEN_NAME)
        return (Whole){token_is(token, "true"), false, !token_among(token, "true false")};
    if (token->kind == TOKEN_TEXT)
        return parse_character(test, token->text);
    if (token->kind == TOKEN_NUMBER)
        return parse_literal(test, token->text);
    if ((test->failed = !token_among(token, "( ! ~ - +")))
        return (Whole){0};
    test->depth++;
    Whole x = token_is(token, "(") ? parse_choice(test) : parse_operand(test);
    test->depth--;
    test->failed = test->failed || (token_is(token, "(") && !skip_token(&test->rest, ")"));
    uint64_t results[] = {x.bits, x.bits, !x.bits, ~x.bits, 0 - x.bits};
    return (Whole){results[strcspn("(+!~-", token->text)], x.is_unsigned && !token_is(token, "!"),
                   x.is_assumed};
}

/* What C leaves undefined, such as 1/0 and 1 << 64, counts as assumed. */
static Whole apply(const char *sign, Whole left, Whole right)
{
    static const char *const signs[] = {"||", "&&", "==", "!=", "<", ">", "<=", ">=", "|",
                                        "^",  "&",  "<<", ">>", "+", "-", "*",  "/",  "%"};
    enum { COMPARISONS = 8 };
    uint64_t x = left.bits, y = right.bits;
    bool is_shift = is_among(sign, "<< >>"),
         is_unsigned = left.is_unsigned || (right.is_unsigned && !is_shift),
         is_less = is_unsigned ? x < y : (int64_t)x < (int64_t)y, is_more = x != y && !is_less;
    uint64_t quotient = y == 0            ? 0
                        : is_unsigned     ? x / y
                        : y == UINT64_MAX ? 0 - x
                                          : (uint64_t)((int64_t)x / (int64_t)y),
             halved = is_unsigned || x <= INT64_MAX ? x >> y % 64 : ~(~x >> y % 64);
    uint64_t results[] = {x || y,   x && y,   x == y, x != y, is_less,  is_more,
                          !is_more, !is_less, x | y,  x ^ y,  x & y,    x << y % 64,
                          halved,   x + y,    x - y,  x * y,  quotient, x - y * quotient};
    int which = word_index(sign, signs, COUNT_OF(signs));
    /* One side settles 0 && X and 1 || X. */
    bool settling = same(sign, "||"),
         is_settled = is_among(sign, "|| &&") && ((!left.is_assumed && (x != 0) == settling) ||
                                                  (!right.is_assumed && (y != 0) == settling)),
         is_undefined = is_shift ? y > 63 : y == 0 && is_among(sign, "/ %");
    return (Whole){results[which], is_unsigned && which >= COMPARISONS,
                   ((left.is_assumed || right.is_assumed) && !is_settled) || is_undefined};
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
                   chosen.is_assumed || condition.is_assumed};
}

Truth evaluate_condition(Tokens tokens)
{
    Test test = {.rest = tokens};
    Whole value = parse_choice(&test);
    bool is_valid = !test.failed && is_empty(test.rest);
    return (Truth){is_valid && value.bits != 0, value.is_assumed || !is_valid};
}
