/* What a name says about the array or the function that has it. */
#ifndef READ_ARRAYS_NAMES_H
#define READ_ARRAYS_NAMES_H

#include "read/program/token.h"
#include "read/program/value.h"

typedef struct {
    const char
        *words; /* in lower case, with one space between each two: "b embed t" for bEmbed_t */
    const char
        *key; /* without spaces or words that say nothing, and with a for alpha, b for weights */
    const char
        *tag; /* if it can name a matrix, the key without its a: "imp" for a_imp; else NULL */
} Name;

Name name_of(Program *program, const char *spelling);
/* Whether the name holds one of these words, or a word that has one of these pieces in it. */
bool has_word(Name name, const char *words);
bool has_piece(Name name, const char *pieces);
/* Whether the key is the tag with one of the stems and, unless they are NULL, one of the marks put
 * in somewhere. */
bool is_made_of(const char *key, const char *tag, const char *stems, const char *marks);
/* What two matrices' tags share, if they differ as those of one scheme's parts do; else NULL. */
const char *common_tag(Program *program, const char *tag, const char *other);
/* TYPE_ANY unless the tokens name a type of number. */
NumberType type_named(Program *program, Tokens tokens);

#endif
