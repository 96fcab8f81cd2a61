/* The arithmetic of #if. */
#ifndef READ_PROGRAM_CONDITIONS_H
#define READ_PROGRAM_CONDITIONS_H

#include "read/program/token.h"

typedef struct {
    bool value;
    bool is_assumed; /* it rests on a name that the file does not define */
    bool is_lost;    /* the file decides it, in a way that prk does not follow */
} Truth;

/* For a test whose macros have been expanded. A name counts as 0, and a call of one is false. */
Truth evaluate_condition(Tokens test);

#endif
