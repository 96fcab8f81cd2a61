/* What sets one programming language apart from the others. Lists are words with one space between
 * each two. */
#ifndef READ_PROGRAM_LANGUAGE_H
#define READ_PROGRAM_LANGUAGE_H

#include "base/source.h"

typedef enum { BLOCKS_BY_BRACES, BLOCKS_BY_INDENT, BLOCKS_BY_END } BlockStyle;

typedef enum {
    /* The text */
    PREPROCESSED = 1 << 0,    /* #define and #if */
    FIXED_FORM = 1 << 1,      /* columns 1 to 6 mark comments, labels and continuation */
    FORTRAN_STYLE = 1 << 2,   /* no letter case; its declarations, implicit types and (/ /) */
    NESTED_COMMENTS = 1 << 3, /* a block comment may hold others */
    TYPES_FIRST = 1 << 4,     /* double x = ...; casts; lists in braces */
    /* Numbers */
    DIVIDES_WHOLES = 1 << 5, /* 1/2 is 0 */
    COEFFICIENTS = 1 << 6,   /* 2x is a product, and 1//2 a fraction; f(x) = ... is a function */
    QUOTED_NUMBERS = 1 << 7, /* "1/2" is a number */
    /* Arrays */
    MATRIX_LITERALS = 1 << 8, /* [1 2; 3 4] and A' */
    ONLY_MATRICES = 1 << 9,   /* of reals, which grow when they are written; a^b^c is (a^b)^c */
    COLUMN_MAJOR = 1 << 10,
    ROUND_INDEX = 1 << 11, /* A(i,j) */
    LISTS = 1 << 12, /* [..] is no array, slices of arrays share their entries, and -1 is the end */
    /* Variables */
    ASSIGNS_COPIES = 1 << 13,
    PASSES_COPIES = 1 << 14,
    SHARES_VARIABLES = 1 << 15 /* a function's assignments reach outer variables */
} Trait;

typedef struct {
    const char *name, *extensions;
    const char *marks; /* text that tells the language where no extension does; ~ is a space */
    unsigned traits;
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

/* NULL if there is none. The extension is in lower case. */
const Language *language_of_extension(const char *extension);
/* The first whose marks are in the text, or NULL. */
const Language *language_of_text(Span text);

#endif
