/* Reads a program from top to bottom, for the values that it gives its variables. Nothing is run:
 * no condition is decided, and no loop is repeated. */
#ifndef READ_PROGRAM_STATEMENTS_H
#define READ_PROGRAM_STATEMENTS_H

#include "read/program/outline.h"
#include "read/program/value.h"

/* Shows the values that it finds to the program's collector. */
void read_program(Program *program, const Node *file);

#endif
