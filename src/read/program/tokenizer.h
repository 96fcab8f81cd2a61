/* Cuts a program into tokens by the rules of its language, so that comments and strings are never
 * data. */
#ifndef READ_PROGRAM_TOKENIZER_H
#define READ_PROGRAM_TOKENIZER_H

#include "read/program/language.h"
#include "read/program/token.h"

typedef struct {
    Token *tokens; /* release with free */
    size_t count, capacity;
    Span *comments; /* those that start with "prk " */
    size_t comment_count;
} TokenList;

void token_list_add(TokenList *list, Token token);
/* Lines end with a TOKEN_BREAK. The texts live in the pool. */
TokenList tokenize(const Source *source, const Language *language, Pool *pool);
/* Pairs the brackets, leaves only the breaks that end a statement or a row, and gives the tokens
 * between the TOKEN_ENDs that it adds. `unclosed` is a bracket that is never closed, or NULL. */
Tokens pair_brackets(TokenList *list, const Language *language, const Token **unclosed);

/* Marks the bytes that a word left behind when it was joined across lines. Its token spans them. */
enum { MOVED_AWAY = 1 };

/* The text with its comment lines blank and its continued lines joined. Every place stays. */
const char *as_free_form(const Source *source, Pool *pool);

#endif
