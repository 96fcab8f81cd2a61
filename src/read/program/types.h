/* Which kind of number a declared type holds. */
#ifndef READ_PROGRAM_TYPES_H
#define READ_PROGRAM_TYPES_H

#include "read/program/token.h"
#include "read/program/words.h"

/* Both are TYPE_ANY unless a type of number is named. */
NumberType type_of_name(Program *program, const char *name);
NumberType type_named(Program *program, Tokens tokens);
/* Of Fortran's real(kind). A kind that the file does not show is taken to be a wide one. */
NumberType type_of_kind(const Value *kind);

/* Does nothing outside a struct. */
void declare_member(Program *program, const char *name, NumberType type, bool is_array);
/* What the file's structs declare a member of this name to be, or TYPE_ANY. */
NumberType member_type(Program *program, const char *name, bool is_indexed);

#endif
