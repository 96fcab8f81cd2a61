/* Each language's own arithmetic, on numbers and arrays. */
#ifndef READ_PROGRAM_ARITHMETIC_H
#define READ_PROGRAM_ARITHMETIC_H

#include "read/program/value.h"

/* `sign` is as the program spells it, such as * or ./ or **. */
Value *binary_operation(Program *program, const char *sign, Value *left, Value *right,
                        size_t place);
/* Negation, a root, a sine or a cosine, entry by entry. */
Value *unary_operation(Program *program, ExprKind kind, Value *operand, size_t place);
/* A copy as a variable of that type would hold it. */
Value *converted(Program *program, const Value *value, NumberType type);
/* Makes an array of a list. Its entries are whole only if all are, as in NumPy and Julia. */
Value *as_array(Program *program, const Value *list, NumberType type);

/* It shares the entries. */
Value *transposed(Program *program, Value *matrix);
/* For [1 2; 3 4]: `blocks` is a list of rows, each a list of numbers and arrays. */
Value *concatenated(Program *program, const Value *blocks);

#endif
