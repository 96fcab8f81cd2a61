#include "read/program/expression.h"
#include "read/program/arithmetic.h"
#include "read/program/scope.h"
#include "read/program/types.h"

/* MATLAB takes a^b^c from the left, and differs from Octave once a sign is in the chain. */
static Value *parse_power(Parser *parser)
{
    Program *program = parser->program;
    Value *base = parse_postfix(parser);
    while (!parser->failed && begins_with(parser->rest, program->language->powers)) {
        const Token *sign = take(parser);
        if (!is_in(program, MATLAB))
            return binary_operation(program, sign->text, base, parse_unary(parser), sign->place);
        bool is_negative = skip_token(&parser->rest, "-"),
             is_signed = is_negative || skip_token(&parser->rest, "+");
        Value *exponent = parse_postfix(parser);
        if (is_signed && begins_with(parser->rest, program->language->powers))
            return fail(parser);
        base = binary_operation(
            program, sign->text, base,
            is_negative ? unary_operation(program, EXPR_NEGATE, exponent, sign->place) : exponent,
            sign->place);
    }
    return base;
}

/* &x. A pointer into an array shares its entries. A number whose address is taken may be changed
 * anywhere, and so becomes unknown. */
static Value *parse_address(Parser *parser)
{
    Program *program = parser->program;
    bool is_mutable = skip_token(&parser->rest, "mut");
    const Token *name = parser->rest.at;
    Value *value = parse_unary(parser),
          *whole = name->kind == TOKEN_NAME ? value_of(program, name->text, name->place) : NULL;
    if (whole && (is_mutable || (whole->kind == VALUE_NUMBER && is_in(program, C_FAMILY))))
        forget(program, name, "its address is taken");
    if (!whole || whole == value || !is_in(program, C_FAMILY))
        return value;
    return may_share(program, unknown_for(program, name->place, "prk does not follow addresses"),
                     whole);
}

#define ARRAY_MACROS "SArray SMatrix SVector MArray MMatrix MVector"

/* Julia's @name x. */
static Value *parse_macro(Parser *parser)
{
    const Token *name = parser->rest.at + 1;
    parser->rest.at += 2;
    Value *value = parse_unary(parser);
    if (token_among(name, ARRAY_MACROS))
        return value;
    if (token_is(name, "big"))
        return converted(parser->program, value, TYPE_REAL);
    Value *result =
        UNKNOWN(parser->program, name->place, "prk does not run the macro @%.40s", name->text);
    return may_share(parser->program, result, value);
}

static Value *parse_prefixed(Parser *parser)
{
    Program *program = parser->program;
    const Token *sign = parser->rest.at;
    /* Compilers of Fortran differ on how far a sign after an operator reaches. */
    if (is_in(program, FORTRAN) && begins_with(parser->rest, "+ -") &&
        token_among(sign - 1, "/ **") &&
        begins_with(from(parser->rest, after(sign + 1)), "* / ** ("))
        return fail(parser);
    if (skip_token(&parser->rest, "+"))
        return parse_unary(parser);
    if (skip_token(&parser->rest, "- √ ∛"))
        return unary_operation(program,
                               *sign->text == '-'    ? EXPR_NEGATE
                               : token_is(sign, "√") ? EXPR_SQRT
                                                     : EXPR_CBRT,
                               parse_unary(parser), sign->place);
    if (is_in(program, C_FAMILY | RUST) && skip_token(&parser->rest, "&"))
        return parse_address(parser);
    if (begins_with(parser->rest, "@") && sign + 2 < parser->rest.end &&
        sign[1].kind == TOKEN_NAME &&
        (opens(from(parser->rest, sign + 2), "[") || token_among(sign + 1, ARRAY_MACROS " big")))
        return parse_macro(parser);
    return parse_power(parser);
}

Value *parse_unary(Parser *parser)
{
    Program *program = parser->program;
    Value *value = ++program->depth > MAX_NESTING ? NULL : parse_prefixed(parser);
    program->depth--;
    if (value)
        return value;
    TOO_MUCH(program->reading, parser->rest.at->place,
             "the expression is nested deeper than the limit of %d", MAX_NESTING);
    return fail(parser);
}

static int precedence(const Program *program, const Token *sign)
{
    if (sign->kind == TOKEN_NAME)
        return token_is(sign, "as") && is_in(program, C_FAMILY | RUST) ? 4 : 0;
    if (token_among(sign, "// .//"))
        return is_in(program, JULIA) ? 3 : 2;
    return token_among(sign, "+ - .+ .-") ? 1 : token_among(sign, "* / .* ./ % ÷") ? 2 : 0;
}

static Value *parse_binary(Parser *parser, int least)
{
    Program *program = parser->program;
    Value *left = parse_unary(parser);
    while (!parser->failed && !is_empty(parser->rest) &&
           precedence(program, parser->rest.at) > least && !has_failed(program)) {
        const Token *sign = take(parser);
        if (sign->kind != TOKEN_NAME)
            left = binary_operation(program, sign->text, left,
                                    parse_binary(parser, precedence(program, sign)), sign->place);
        else if (!is_empty(parser->rest) &&
                 type_named(program, (Tokens){sign + 1, sign + 2}) != TYPE_ANY)
            left =
                converted(program, left, type_named(program, (Tokens){sign + 1, take(parser) + 1}));
        else
            left = fail(parser);
    }
    return left;
}

/* What is not understood is still read for its calls, its assignments and the arrays that it may
 * share. */
static Value *read_on(Parser *parser, Tokens all, Value *first)
{
    Program *program = parser->program;
    Value *result =
        UNKNOWN(program, parser->rest.at < all.end ? parser->rest.at->place : all.at->place,
                "prk cannot follow '%s'", span_excerpt(source_of(program, all), &program->pool));
    may_share(program, result, first);
    while (!is_empty(parser->rest) && !has_failed(program)) {
        const Token *token = parser->rest.at;
        bool steps =
            token_among(token, "++ --") || (token_is(token, ">>") && is_in(program, C_FAMILY));
        if (parser->root && (steps ? ends_operand(token - 1) : token_among(token, ASSIGNERS)))
            forget(program, parser->root, "it is assigned in code that prk cannot follow");
        if (steps && token + 1 < all.end && token[1].kind == TOKEN_NAME)
            forget(program, token + 1, "it is assigned in code that prk cannot follow");
        parser->failed = false;
        may_share(program, result,
                  token_among(token, "if else for in and or not is") ? NULL
                                                                     : parse_binary(parser, 0));
        parser->rest.at += parser->rest.at == token;
    }
    return result;
}

Value *evaluate_as(Program *program, Tokens tokens, bool is_statement)
{
    Parser parser = {program, tokens, .is_statement = is_statement};
    Value *value = parse_binary(&parser, 0);
    return parser.failed || !is_empty(parser.rest) ? read_on(&parser, tokens, value) : value;
}
