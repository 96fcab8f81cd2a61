/* The tables in what a function returns. */
#ifndef PRK_READ_CODE_RETURNS_H
#define PRK_READ_CODE_RETURNS_H

#include "read/code/scope.h"

/* For the expression after `return`. */
void read_return(Program *program, Tokens tokens);

#endif
