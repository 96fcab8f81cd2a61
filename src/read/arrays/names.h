/* What a name says about the array that has it. */
#ifndef READ_ARRAYS_NAMES_H
#define READ_ARRAYS_NAMES_H

#include "read/program/words.h"
#include "read/vocabulary.h"

typedef struct {
    const char *words;
    /* The words without spaces and fillers, with a for alpha and b for weights: "aimp" for
     * alpha_imp. */
    const char *key;
    /* If it can name a matrix, the key without its a: "imp". Else NULL. */
    const char *tag;
} Name;

Name name_of(Program *program, const char *spelling);
static inline bool is_called_matrix(Name name)
{
    return has_word(name.words, "a butcher tableau");
}
/* What two matrices' tags share, if they differ as those of one scheme's parts do; else NULL. */
const char *common_tag(Program *program, const char *tag, const char *other);

#endif
