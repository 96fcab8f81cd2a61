#include "read/arrays/returns.h"
#include "read/arrays/gather.h"
#include "read/arrays/rescaled.h"
#include "read/program/assignment.h"
#include "read/program/expression.h"

static bool holds(const Value *tuple, const Value *value)
{
    for (size_t i = 0; i < tuple->count; i++)
        if (tuple->items[i] == value)
            return true;
    return false;
}

/* In `return A, b/6`, the table has b/6. */
static void keep_returned_values(Program *program, Tokens tokens, const Value *tuple)
{
    size_t n = 0;
    if (opens(tokens, "([") && after(tokens.at) == tokens.end)
        tokens = inside_of(tokens.at);
    if (!is_list(tuple) || !has_token(tokens, ","))
        return;
    for (Tokens piece; n < tuple->count && cut_tokens(&tokens, ",", &piece); n++) {
        Variable *variable = rescaled_array(program, piece, tuple->items[n]);
        if (variable && variable->owner == program->scope->variables &&
            !holds(tuple, variable->value))
            bind_variable(program, variable, tuple->items[n], variable->place);
    }
}

/* What a function returns counts as a variable: getA() gives the class its A. */
void read_return(Program *program, Tokens tokens)
{
    if (is_empty(tokens))
        return;
    Value *value = evaluate_tuple(program, tokens);
    Scope *function = program->scope;
    if (program->trials > 0 || value->is_held)
        return;
    keep_returned_values(program, tokens, value);
    take_tables_of_value(program, value, NULL);
    if (is_list(value) && value->is_literal && function->node->kind == NODE_FUNCTION &&
        function->variables->text && function->parent->node->kind == NODE_TYPE) {
        Variable *member = need_field(program, function->parent->variables,
                                      function->variables->text, value->place);
        member->value = value_copy(program, value);
        member->is_fresh = true;
    }
}
