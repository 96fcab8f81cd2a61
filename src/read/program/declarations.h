/* Declarations, which give a variable its type and an array its shape. */
#ifndef READ_PROGRAM_DECLARATIONS_H
#define READ_PROGRAM_DECLARATIONS_H

#include "read/program/token.h"
#include "read/program/value.h"

/* Each is false if the statement is none of its own. */
/* C, C++ and Java. */
bool run_declaration(Program *program, Tokens statement);
/* From declarations_fortran.c; also DATA, PARAMETER, ALLOCATE and IMPLICIT. */
bool run_fortran_declaration(Program *program, Tokens statement);
/* An array that nothing has been put in. */
Value *unset_array(Program *program, const long *sizes, size_t rank, NumberType type, size_t place);

#endif
