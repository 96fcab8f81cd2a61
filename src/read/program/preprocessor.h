/* C's preprocessor, as far as one file shows it. */
#ifndef READ_PROGRAM_PREPROCESSOR_H
#define READ_PROGRAM_PREPROCESSOR_H

#include "read/program/tokenizer.h"
#include "scheme/draft.h"

/* Replaces the tokens by those that the compiler would see. Each has the place at which it is used.
 * All branches of a condition that prk cannot follow are kept, with their tokens marked as `lost`.
 * False, with an error, past the limits. */
bool expand_macros(Reading *reading, TokenList *list, bool is_cpp, Pool *pool);

typedef struct {
    bool value;
    bool is_assumed; /* it rests on a name that the file does not define */
    bool is_lost;    /* the file decides it, in a way that prk does not follow */
} Truth;

/* For a test whose macros have been expanded. A name counts as 0, and a call of one is false. */
Truth evaluate_condition(Tokens test);

#endif
