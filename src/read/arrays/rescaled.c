#include "read/arrays/rescaled.h"
#include "number/enclose.h"

static bool have_same_shape(const Value *x, const Value *y)
{
    return is_list(x) && is_list(y) && x->count == y->count && x->count > 0 &&
           rank_of(x) == rank_of(y);
}

static bool differ(const Value *x, const Value *y)
{
    if (x->kind != y->kind || x->count != y->count)
        return true;
    for (size_t i = 0; is_list(x) && i < x->count; i++)
        if (differ(x->items[i], y->items[i]))
            return true;
    return x->kind == VALUE_NUMBER && expr_estimate(x->expr) != expr_estimate(y->expr);
}

Variable *rescaled_array(Program *program, Tokens expression, const Value *value)
{
    Variable *found = NULL;
    if (!has_numbers(program, value))
        return NULL;
    for (const Token *at = expression.at; at < expression.end; at++) {
        Variable *named =
            at->kind == TOKEN_NAME && !token_is(at - 1, ".") ? look_up(program, at->text) : NULL;
        if (named && is_list(named->value) && found && named != found)
            return NULL;
        found = named && is_list(named->value) ? named : found;
    }
    return found && rank_of(value) <= 2 && have_same_shape(found->value, value) &&
                   differ(found->value, value)
               ? found
               : NULL;
}
