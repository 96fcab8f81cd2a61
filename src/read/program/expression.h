/* The value of an expression. It is understood to its last token, or it is unknown. */
#ifndef READ_PROGRAM_EXPRESSION_H
#define READ_PROGRAM_EXPRESSION_H

#include "read/program/functions.h"
#include "read/program/subscripts.h"

Value *evaluate(Program *program, Tokens tokens);
/* For an expression whose value is not used. */
void evaluate_statement(Program *program, Tokens tokens);
/* Several, with commas between them, make a list. */
Value *evaluate_tuple(Program *program, Tokens tokens);

/* From expression_brackets.c. */
/* What ( [ or { encloses. */
Value *evaluate_bracket(Program *program, const Token *bracket);
Index evaluate_index(Program *program, Value *array, const Token *bracket);
void evaluate_arguments(Program *program, Call *call, const Token *bracket);
/* For tokens that start with a type of Fortran, such as real(kind=wp) or real*4. */
NumberType fortran_type(Program *program, Tokens type);
/* Gives a number, or a list as it is written, the place of the tokens that spell it. */
Value *spelt(Program *program, Value *value, Tokens tokens);

/* Operators and operands nest in each other. The second is in expression_operands.c. */
struct Parser;
Value *parse_unary(struct Parser *parser);
Value *parse_postfix(struct Parser *parser);

#endif
