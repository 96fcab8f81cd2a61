/* What expression.c, which has the operators, shares with expression_operands.c. */
#ifndef READ_PROGRAM_EXPRESSION_PARSER_H
#define READ_PROGRAM_EXPRESSION_PARSER_H

#include "read/program/token.h"
#include "read/program/value.h"

typedef struct Parser {
    Program *program;
    Tokens rest;
    bool failed, is_statement;
    const Token *root; /* the name at the start of the last operand */
} Parser;

static inline const Token *take(Parser *parser)
{
    const Token *token = parser->rest.at;
    parser->rest = from(parser->rest, after(token));
    return token;
}

static inline Value *fail(Parser *parser)
{
    parser->failed = true;
    return unknown(parser->program, parser->rest.at->place, "prk cannot follow this expression");
}

#endif
