/* The assignments in a MATLAB, Python or Julia script. Nothing is ever run. */
#ifndef READ_SCRIPT_H
#define READ_SCRIPT_H

#include "read/readers.h"

typedef struct {
    const char *name;
    Span target, value;
} Statement;

typedef struct {
    Statement *statements;
    size_t count;
} Script;

/* Sets the reading's syntax, and takes header comments into the draft. */
bool read_script(Reading *reading, Draft *draft, Script *script);

#endif
