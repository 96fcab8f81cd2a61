/* The words of which a program's names are made. */
#ifndef READ_PROGRAM_WORDS_H
#define READ_PROGRAM_WORDS_H

#include "read/program/value.h"

/* In lower case, with one space between each two: "b embed t" for bEmbed_t. */
const char *words_of(Program *program, const char *spelling);
/* Whether such a name holds one of these words, or a word that has one of these pieces in it. */
bool has_word(const char *name, const char *words);
static inline bool has_piece(const char *name, const char *pieces)
{
    return span_has_any(span_of(name), pieces);
}

#endif
