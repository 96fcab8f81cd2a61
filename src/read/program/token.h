/* The tokens of a program, and stretches of them. */
#ifndef READ_PROGRAM_TOKEN_H
#define READ_PROGRAM_TOKEN_H

#include "base/source.h"

typedef enum { TOKEN_END, TOKEN_NAME, TOKEN_NUMBER, TOKEN_TEXT, TOKEN_SIGN, TOKEN_BREAK } TokenKind;

typedef struct {
    TokenKind kind;
    bool spaced; /* white space comes before it */
    bool starts_line;
    const char *text;     /* a string's is what stands between its quotes */
    const char *spelling; /* of a name in Fortran, whose text is in lower case; else NULL */
    size_t place, length;
    size_t column;
    size_t inside; /* for a bracket that is closed: one more than the tokens inside it */
} Token;

/* Two TOKEN_END stand before a file's tokens and three after them, so a stretch's neighbours can
 * always be looked at. */
typedef struct {
    const Token *at, *end;
} Tokens;

static inline bool is_empty(Tokens tokens)
{
    return tokens.at >= tokens.end;
}

static inline bool token_is(const Token *token, const char *text)
{
    return token->kind != TOKEN_TEXT && *token->text == *text && same(token->text, text);
}

static inline bool token_among(const Token *token, const char *words)
{
    return token->kind != TOKEN_TEXT && token->kind != TOKEN_NUMBER && is_among(token->text, words);
}

static inline const char *spelling_of(const Token *name)
{
    return name->spelling ? name->spelling : name->text;
}

#define NAME_AT(name, at) (&(Token){.kind = TOKEN_NAME, .text = (name), .place = (at)})

/* The next token, or the one after the bracket that closes this. */
static inline const Token *after(const Token *token)
{
    return token + 1 + token->inside;
}

static inline Tokens inside_of(const Token *bracket)
{
    return (Tokens){bracket + 1, bracket + bracket->inside};
}

static inline bool opens(Tokens tokens, const char *brackets)
{
    return !is_empty(tokens) && tokens.at->inside > 0 && after(tokens.at) <= tokens.end &&
           is_one_of(*tokens.at->text, brackets);
}

static inline bool begins_with(Tokens tokens, const char *words)
{
    return !is_empty(tokens) && token_among(tokens.at, words);
}

static inline Tokens from(Tokens tokens, const Token *at)
{
    return (Tokens){at < tokens.end ? at : tokens.end, tokens.end};
}

/* Steps over the first token if it is one of the words. */
static inline bool skip_token(Tokens *tokens, const char *words)
{
    bool found = begins_with(*tokens, words);
    tokens->at += found;
    return found;
}

/* Whether one pair of these brackets encloses all the rest. */
static inline bool is_bracketed(Tokens tokens, const char *brackets)
{
    return opens(tokens, brackets) && after(tokens.at) == tokens.end;
}

static inline bool is_lone_name(Tokens tokens)
{
    return tokens.at + 1 == tokens.end && tokens.at->kind == TOKEN_NAME;
}

/* Whether an operand can end with this token. */
bool ends_operand(const Token *token);
/* The first of the words outside brackets, or the end. */
const Token *find_token(Tokens tokens, const char *words);
static inline bool has_token(Tokens tokens, const char *words)
{
    return find_token(tokens, words) < tokens.end;
}
/* Cuts off what comes before the first separator outside brackets. False once nothing is left. */
bool cut_tokens(Tokens *rest, const char *separators, Tokens *piece);
size_t count_pieces(Tokens tokens, const char *separators);
/* For tokens that start with the < of a template, the one after its >; or NULL. */
const Token *end_of_template(Tokens tokens);

#define ASSIGNERS "= += -= *= /= ^= **= %= //= |= &= .= .*= ./= .+= .-= :="

#endif
