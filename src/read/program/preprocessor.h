/* C's preprocessor, as far as one file shows it. */
#ifndef READ_PROGRAM_PREPROCESSOR_H
#define READ_PROGRAM_PREPROCESSOR_H

#include "read/program/tokenizer.h"
#include "scheme/draft.h"

/* Replaces the tokens by those that the compiler would see. Each has the place at which it is used.
 * False, with an error, past the limits. */
bool expand_macros(Reading *reading, TokenList *list, Pool *pool);

#endif
