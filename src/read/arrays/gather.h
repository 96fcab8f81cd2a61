/* Finds the tables in a block, an object, a call or a result. */
#ifndef READ_ARRAYS_GATHER_H
#define READ_ARRAYS_GATHER_H

#include "read/program/functions.h"
#include "read/program/scope.h"

/* Takes the variables that have been set since the last table, up to a place. */
void take_tables_of_scope(Program *program, Scope *scope, size_t until);
/* Also looks in the objects and lists that it holds. `title` may be NULL. */
void take_tables_of_value(Program *program, Value *value, const char *title);

void take_tables_of_call(Program *program, const Call *call);
void take_tables_of_result(Program *program, Tokens returned, Value *value);

#endif
