/* Words as text. The letter 0 stands for Z, the sum of all the Z_k. */
#ifndef WORDS_WORD_TEXT_H
#define WORDS_WORD_TEXT_H

#include "words/words.h"

#include "base/memory.h"

/* As a person would write it: "Z Z_2/4" for Z_1 Z_2/4 + Z_2 Z_2/4. */
char *polynomial_text(const prk_polynomial *polynomial, int parts, Pool *pool);

#endif
