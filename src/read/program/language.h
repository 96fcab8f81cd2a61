/* What sets one programming language apart from the others. Lists are words with one space between
 * each two. */
#ifndef READ_PROGRAM_LANGUAGE_H
#define READ_PROGRAM_LANGUAGE_H

#include "base/source.h"

typedef enum { BLOCKS_BY_BRACES, BLOCKS_BY_INDENT, BLOCKS_BY_END } BlockStyle;

/* Rules that belong to one language ask for it by name. JSON is read as Python's literals. */
typedef enum {
    PLAIN_C = 1 << 0,
    CPP = 1 << 1,
    JAVA = 1 << 2,
    RUST = 1 << 3,
    FORTRAN = 1 << 4,
    PYTHON = 1 << 5,
    JULIA = 1 << 6,
    MATLAB = 1 << 7,
    JSON = 1 << 8,
    C_FAMILY = PLAIN_C | CPP | JAVA
} LanguageId;

/* Rules that unrelated languages share. */
typedef enum {
    PREPROCESSED = 1 << 0,    /* #define and #if */
    FIXED_FORM = 1 << 1,      /* columns 1 to 6 mark comments, labels and continuation */
    NESTED_COMMENTS = 1 << 2, /* a block comment may hold others */
    DIVIDES_WHOLES = 1 << 3,  /* 1/2 is 0 */
    MATRIX_LITERALS = 1 << 4, /* [1 2; 3 4] and A' */
    COLUMN_MAJOR = 1 << 5,
    ROUND_INDEX = 1 << 6,     /* A(i,j) */
    ASSIGNS_COPIES = 1 << 7,  /* B = A copies the array */
    PASSES_COPIES = 1 << 8,   /* f(A) cannot change it */
    SHARES_VARIABLES = 1 << 9 /* a function's assignments reach outer variables */
} Trait;

typedef struct {
    const char *name, *extensions;
    const char *marks; /* text that tells the language where no extension does; ~ is a space */
    unsigned id, traits;
    BlockStyle blocks;
    int index_base;
    int whole_bits; /* whole numbers overflow beyond these; 0 if they never do */

    const char *line_comments, *block_comment[2], *continuation;
    const char *quotes; /* each ends at the same character; backslashes escape in `escaping` */
    const char *escaping;
    const char *long_quotes;    /* pairs of an opener and its closer */
    const char *exponents;      /* the letters that start an exponent */
    const char *signs, *powers; /* beyond those that all have */

    const char *functions, *types, *branches, *alternatives, *cases, *loops, *groups;
    const char *declarers; /* words before a name that is being defined */
    const char *quiet;     /* words that start a statement which changes no variable */
    const char *changers;  /* words that start one which may change any variable in it */
} Language;

static inline bool language_is(const Language *language, unsigned languages)
{
    return (language->id & languages) != 0;
}

/* NULL if there is none. The extension is in lower case. */
const Language *language_of_extension(const char *extension);
/* The first whose marks are in the text, or NULL. */
const Language *language_of_text(Span text);

#endif
