/* Reading and writing entries, rows and slices. */
#ifndef READ_PROGRAM_SUBSCRIPTS_H
#define READ_PROGRAM_SUBSCRIPTS_H

#include "read/program/value.h"

/* In the language's own numbers. A range may leave out either end. */
typedef struct {
    bool is_known, is_range, has_first, has_last;
    long first, last;
} Subscript;

typedef struct {
    Subscript axes[DEEPEST];
    size_t count, place;
} Index;

/* What `end` stands for on an axis of an index with `count` subscripts, or -1. */
long extent_of(Program *program, Value *array, size_t axis, size_t count);
/* The entries themselves, not copies. With `to_write`, a blank or open array grows to have them.
 * Unknown, and sharing the array, if the index is not understood. */
Value *select_entries(Program *program, Value *array, const Index *index, bool to_write);
/* For an open array of the reader's own, with one subscript for each axis. */
Value *select_open(Program *program, Value *array, const Index *index);
/* As an expression reads them. */
Value *read_entries(Program *program, Value *array, const Index *index);
/* Overwrites the entries, or spoils them if the shapes differ. `spelling` is the assignment. */
void write_entries(Program *program, Value *entries, const Value *source, Span spelling);
/* The entries themselves, in the language's storage order. */
Value *list_entries(Program *program, Value *array);
/* From entries in the language's storage order, or by rows. */
Value *reshaped(Program *program, Value *array, const long *sizes, size_t rank, bool by_rows);

#endif
