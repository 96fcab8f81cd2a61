/* The names that files give to a tableau's arrays, in every format. */
#ifndef READ_VOCABULARY_H
#define READ_VOCABULARY_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    ROLE_NONE,
    ROLE_A,
    ROLE_DIAGONAL,
    ROLE_B,
    ROLE_BHAT,
    ROLE_ERROR,  /* b − bhat */
    ROLE_EITHER, /* bhat in some codes, and b − bhat in others */
    ROLE_C,
    ROLE_DENSE,
    ROLE_DENSE_CONSTANT,
    ROLE_COUNT
} Role;

/* A key is a name in lower case, without separators. A tag is what the names of one part's arrays
 * share, such as "imp" in aimp and bimphat. */
typedef struct {
    Role role;
    int rank; /* of two names for one role, the lower is the plainer */
} Meaning;

Meaning meaning_of(const char *key, const char *tag);
static inline Role role_of(const char *key, const char *tag)
{
    return meaning_of(key, tag).role;
}
static inline bool is_embedding(Role role)
{
    return role == ROLE_BHAT || role == ROLE_ERROR || role == ROLE_EITHER;
}

/* In .prk and CSV. That list is closed, since any other word may be a file's own constant. */
bool labels_weights(const char *key);
/* The letter that a word such as "weights" stands for, or else the word. */
const char *letter_for(const char *word);
/* Whether the key is the tag with one of the stems put in somewhere. */
bool is_made_of(const char *key, const char *tag, const char *stems);

#endif
