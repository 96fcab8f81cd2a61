/* Tables that a program hands on: to a call, or as a function's result. */
#ifndef READ_ARRAYS_HANDOVER_H
#define READ_ARRAYS_HANDOVER_H

#include "read/program/functions.h"
#include "read/program/scope.h"

void take_tables_of_call(Program *program, const Call *call);
void take_tables_of_result(Program *program, Tokens returned, Value *value);

#endif
