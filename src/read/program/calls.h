/* What a call gives, and what it may change. */
#ifndef READ_PROGRAM_CALLS_H
#define READ_PROGRAM_CALLS_H

#include "read/program/functions.h"

Value *make_call(Program *program, const Call *call);

/* NULL unless prk knows the function by its name. A file's own definition overrides all but roots
 * and powers. */
Value *call_builtin(Program *program, const Call *call, bool is_defined);
/* Standard functions that change no argument. The results of the first share no entries either. */
bool computes_anew(const Call *call);
bool only_reads(const Call *call);

#endif
