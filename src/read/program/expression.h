/* The value of an expression. It is understood to its last token, or it is unknown. */
#ifndef READ_PROGRAM_EXPRESSION_H
#define READ_PROGRAM_EXPRESSION_H

#include "read/program/functions.h"
#include "read/program/subscripts.h"

/* The value of a statement is not used. */
Value *evaluate_as(Program *program, Tokens tokens, bool is_statement);
static inline Value *evaluate(Program *program, Tokens tokens)
{
    return evaluate_as(program, tokens, false);
}
/* Several, with commas between them, make a list. */
Value *evaluate_tuple(Program *program, Tokens tokens);

/* From expression_brackets.c. */
/* What ( [ or { encloses. */
Value *evaluate_bracket(Program *program, const Token *bracket);
Index evaluate_index(Program *program, Value *array, const Token *bracket);
void evaluate_arguments(Program *program, Call *call, const Token *bracket);
/* For tokens that start with a type of Fortran, such as real(kind=wp) or real*4. */
NumberType fortran_type(Program *program, Tokens type);
/* A number, or a list as it is written, gets the place of the tokens. */
Value *evaluate_spelt(Program *program, Tokens tokens);

/* What the operators in expression.c share with the operands in expression_operands.c. */
typedef struct {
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
    return unknown_for(parser->program, parser->rest.at->place,
                       "prk cannot follow this expression");
}

Value *parse_unary(Parser *parser);
Value *parse_postfix(Parser *parser);

#endif
