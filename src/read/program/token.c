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

size_t count_pieces(Tokens tokens, const char *separators)
{
    size_t count = 0;
    for (Tokens piece; cut_tokens(&tokens, separators, &piece);)
        count++;
    return count;
}

const Token *end_of_template(Tokens tokens)
{
    int depth = 0;
    do {
        depth +=
            token_is(tokens.at, "<") - token_is(tokens.at, ">") - 2 * token_is(tokens.at, ">>");
        tokens.at = after(tokens.at);
    } while (depth > 0 && !is_empty(tokens));
    return depth == 0 ? tokens.at : NULL;
}
