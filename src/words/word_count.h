/* Counts words from the pattern of zeros alone, so that a refusal comes at once. */
#ifndef WORDS_WORD_COUNT_H
#define WORDS_WORD_COUNT_H

#include "scheme/coefficients.h"

/* The highest degree, up to `degree`, within the limit on words; -1 if none is cut off. */
int affordable_degree(const Coefficients *scheme, int degree, size_t most_words);

#endif
