#include "read/program/token.h"

bool ends_operand(const Token *token)
{
    return token->kind == TOKEN_SIGN ? token_among(token, ") ] } ' .'")
                                     : token->kind != TOKEN_BREAK && token->kind != TOKEN_END;
}

const Token *find_token(Tokens tokens, const char *words)
{
    while (!is_empty(tokens) && !token_among(tokens.at, words))
        tokens.at = after(tokens.at);
    return is_empty(tokens) ? tokens.end : tokens.at;
}

bool cut_tokens(Tokens *rest, const char *separators, Tokens *piece)
{
    if (is_empty(*rest))
        return false;
    *piece = (Tokens){rest->at, find_token(*rest, separators)};
    *rest = from(*rest, piece->end + 1);
    return true;
}

Span tokens_span(const Source *source, Tokens tokens)
{
    size_t begin = tokens.at->place,
           end = is_empty(tokens) ? begin : tokens.end[-1].place + tokens.end[-1].length;
    return source_span(source, begin, end > begin ? end : begin);
}
