/* What a call gives, and what it may change. */
#ifndef READ_PROGRAM_CALLS_H
#define READ_PROGRAM_CALLS_H

#include "read/program/functions.h"

Value *make_call(Program *program, const Call *call);

/* The functions that prk knows by name. The first three are NULL for any other call. */
/* Roots, powers and the like, which a file's own definition does not override. */
Value *call_mathematics(Program *program, const Call *call);
/* Arrays, and changes of type. */
Value *call_conversion(Program *program, const Call *call);
/* Macros and functions from elsewhere whose name shows what they do. The result has a note. */
Value *call_by_guess(Program *program, const Call *call);
/* Standard functions that change no argument. The results of the first share no entries either. */
bool computes_anew(const Call *call);
bool only_reads(const Call *call);

#endif
