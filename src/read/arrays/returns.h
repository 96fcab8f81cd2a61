/* The tables in what a function returns. */
#ifndef READ_ARRAYS_RETURNS_H
#define READ_ARRAYS_RETURNS_H

#include "read/program/scope.h"

/* For the expression after `return`. */
void read_return(Program *program, Tokens tokens);

#endif
