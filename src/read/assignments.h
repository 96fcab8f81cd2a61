/* The assignments in a MATLAB, Python or Julia script. Nothing is ever run. */
#ifndef READ_ASSIGNMENTS_H
#define READ_ASSIGNMENTS_H

#include "read/reader.h"

/* An assignment to part of an array. The index is all that follows the name: "(2,1)", "[1][0]". */
typedef struct {
    Span target, index, value;
} Edit;

typedef struct {
    const char *name;
    Span target, value;
    Edit *edits;
    size_t edit_count;
} Statement;

typedef struct {
    Statement *statements;
    size_t count, edit_count;
} Script;

/* Sets the reading's syntax, and takes header comments into the draft. */
bool read_script(Reading *reading, Draft *draft, Script *script);

/* The statement that assigns to this name; NULL if there is none. */
Statement *script_find(Reading *reading, const Script *script, Span name);

/* The A of A(2,1) or A[1][0]. */
Span name_before_index(Span text);

bool is_zeros(Span value);

#endif
