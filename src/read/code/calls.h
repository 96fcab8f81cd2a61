/* What a call gives, which tables it is handed, and what it may change. */
#ifndef PRK_READ_CODE_CALLS_H
#define PRK_READ_CODE_CALLS_H

#include "read/code/functions.h"

Value *make_call(Program *program, const Call *call);

#endif
