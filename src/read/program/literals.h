/* Numbers as programs spell them. */
#ifndef READ_PROGRAM_LITERALS_H
#define READ_PROGRAM_LITERALS_H

#include "read/program/token.h"
#include "read/program/value.h"

Value *number_of_token(Program *program, const Token *token);
/* What a string such as "1/3" spells. */
Value *number_of_text(Program *program, const char *text, size_t place);
/* For a name that the file does not define: a constant such as pi or ONE, or else unknown. */
Value *value_of_undefined(Program *program, const Token *name);
#define HAS_NO_VALUE "'%.40s' has no value; --set gives it one"
/* What --set gives the name, or the unknown that a comment declares it to be; else NULL. */
Value *given_value(Program *program, const Token *name);
/* Notes that a number of single precision is not what it is written as. */
Value *check_single(Program *program, Value *number);

/* A variable's number under its name, which exports keep. */
Value *as_constant(Program *program, Value *number, const Token *name);
/* Declares the constants that a draft's entries use. */
void declare_constants(Program *program, Draft *draft);

#endif
