/* What a call gives, and what it may change. */
#ifndef READ_PROGRAM_CALLS_H
#define READ_PROGRAM_CALLS_H

#include "read/program/functions.h"

Value *make_call(Program *program, const Call *call);

#endif
