/* Gives variables, members and entries their values. */
#ifndef READ_PROGRAM_ASSIGNMENT_H
#define READ_PROGRAM_ASSIGNMENT_H

#include "read/program/token.h"
#include "read/program/value.h"

/* A statement with one of the ASSIGNERS outside brackets. */
void run_assignment(Program *program, Tokens statement, bool declares);
/* The target is a name, perhaps with members and subscripts. An array there is replaced, not
 * filled. Returns its variable, or NULL. */
Variable *bind_target(Program *program, Tokens target, Value *value);
void bind_variable(Program *program, Variable *variable, Value *value, size_t place);
/* Every variable that the tokens name may have changed. */
void forget_all(Program *program, Tokens tokens, const char *cause);

#endif
