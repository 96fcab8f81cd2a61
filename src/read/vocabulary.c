#include "read/vocabulary.h"
#include "base/text.h"

#include <string.h>

enum { LONGEST_KEY = 160 };

/* A name is a tag, a stem and perhaps a mark, in any order. The earlier rows are the plainer. */
static const struct {
    Role role;
    const char *stems, *marks;
} SPELLINGS[] = {{ROLE_A, "a", NULL},
                 {ROLE_B, "b w", NULL},
                 {ROLE_C, "c", NULL},
                 {ROLE_DIAGONAL, "a", "diagonal diag"},
                 {ROLE_BHAT, "b w", "hat star bar embedded embedding embed emb low alt"},
                 {ROLE_BHAT, "embedded embedding", NULL},
                 {ROLE_ERROR, "b w", "error err diff"},
                 {ROLE_ERROR, "e error err", NULL},
                 {ROLE_EITHER, "b w", "tilde 2 e"},
                 {ROLE_B, "b", "1"},
                 {ROLE_EITHER, "d", NULL},
                 {ROLE_DENSE, "b", "interp dense"},
                 {ROLE_DENSE, "dense p", NULL},
                 {ROLE_DENSE_CONSTANT, "denseconstant", NULL}};

bool labels_weights(const char *key)
{
    return is_among(key, "b b^t bᵀ b_i b_j b1 weights bhat b_hat b̂ b* b^ bstar b2 embedded");
}

const char *letter_for(const char *word)
{
    return is_among(word, "alpha alph")                                ? "a"
           : is_among(word, "weights weight beta")                     ? "b"
           : is_among(word, "nodes abscissae abscissas abscissa gamm") ? "c"
                                                                       : word;
}

/* Whether the key without one of the pieces, and then one of `more`, is the tag. */
static bool leaves_tag(const char *key, const char *tag, const char *pieces, const char *more)
{
    const char *piece;
    FOR_EACH_WORD(piece, length, pieces) {
        for (const char *at = key; *at && strlen(key) < LONGEST_KEY; at++) {
            if (strncmp(at, piece, length) != 0)
                continue;
            char rest[LONGEST_KEY] = "";
            memcpy(rest, key, (size_t)(at - key));
            memcpy(rest + (at - key), at + length, strlen(at + length));
            if (more ? leaves_tag(rest, tag, more, NULL) : same(rest, tag))
                return true;
        }
    }
    return false;
}

bool is_made_of(const char *key, const char *tag, const char *stems)
{
    return leaves_tag(key, tag, stems, NULL);
}

Meaning meaning_of(const char *key, const char *tag)
{
    for (size_t n = 0; n < COUNT_OF(SPELLINGS) && strlen(key) > strlen(tag); n++)
        if (leaves_tag(key, tag, SPELLINGS[n].stems, SPELLINGS[n].marks))
            return (Meaning){SPELLINGS[n].role, (int)n};
    return (Meaning){ROLE_NONE, 0};
}
