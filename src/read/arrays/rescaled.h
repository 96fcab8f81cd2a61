/* An array may get its last change where it is handed on, as in `return A, b/6`. */
#ifndef READ_ARRAYS_RESCALED_H
#define READ_ARRAYS_RESCALED_H

#include "read/program/scope.h"

/* The one array that the expression names, if its value has that array's shape and other entries.
 */
Variable *rescaled_array(Program *program, Tokens expression, const Value *value);

#endif
