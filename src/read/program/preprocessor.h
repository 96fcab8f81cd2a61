/* C's preprocessor, as far as one file shows it. */
#ifndef READ_PROGRAM_PREPROCESSOR_H
#define READ_PROGRAM_PREPROCESSOR_H

#include "read/program/tokenizer.h"
#include "scheme/draft.h"

/* Replaces the tokens by those that the compiler would see. Each has the place of its use. */
void expand_macros(Reading *reading, TokenList *list, bool is_cpp, Pool *pool);

typedef struct {
    bool value;
    bool is_assumed; /* by an undefined name, or by what C leaves to the compiler */
} Truth;

/* For a test whose macros have been expanded. A name counts as 0. A call of one, or what else is no
 * expression of whole numbers, is assumed to be false. */
Truth evaluate_condition(Tokens test);

#endif
