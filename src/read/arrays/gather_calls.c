/* Tables that a program hands on: to a call, or as a function's result. */
#include "number/enclose.h"
#include "read/arrays/gather.h"
#include "read/arrays/names.h"
#include "read/program/assignment.h"

static bool differ(const Value *x, const Value *y)
{
    if (x->kind != y->kind || x->count != y->count)
        return true;
    for (size_t i = 0; is_list(x) && i < x->count; i++)
        if (differ(x->items[i], y->items[i]))
            return true;
    return x->kind == VALUE_NUMBER && expr_estimate(x->expr) != expr_estimate(y->expr);
}

/* The one array that the expression names, if the value has its shape and other entries. */
static Variable *rescaled_array(Program *program, Tokens expression, const Value *value)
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
    return found && rank_of(value) <= 2 && rank_of(found->value) == rank_of(value) &&
                   found->value->count == value->count && differ(found->value, value)
               ? found
               : NULL;
}

static const char *title_in(Program *program, const Call *call)
{
    const Argument *named = argument_named(program, call, "name");
    if (named && named->value->kind != VALUE_TEXT && named->tokens.at->kind == TOKEN_NAME &&
        !named->variable)
        return named->tokens.at->text;
    EACH_ARGUMENT(call)
        if (argument->value->kind == VALUE_TEXT && (named ? argument == named : !argument->keyword))
            return argument->value->text;
    const Argument *first = call->arguments;
    bool is_label = first->value->kind == VALUE_UNKNOWN && first->value->text &&
                    call->is_statement && is_in(program, C_FAMILY);
    return is_label                                                    ? first->value->text
           : is_constructor(program, call) || is_in(program, C_FAMILY) ? program->target
                                                                       : NULL;
}

/* As in A = wrap([[0, 0], [1, 0]]), whose result is the matrix and no table. */
static bool makes_matrix(Program *program, const Call *call)
{
    size_t arrays = 0;
    EACH_ARGUMENT(call)
        arrays += is_list(argument->value);
    return arrays == 1 && program->target &&
           has_word(name_of(program, program->target).words, "a alpha");
}

/* Whether the call itself shows the table: a matrix is written out in it, or keywords such as A=
 * and b= give the arrays their roles. Otherwise the variables are read under their own names. */
static bool is_own_table(Program *program, const Call *call)
{
    bool has_matrix = false, is_renamed = false;
    EACH_ARGUMENT(call) {
        bool is_matrix = holds_matrix(program, argument->value);
        if (!argument->keyword && is_matrix && argument->value->is_literal)
            return !makes_matrix(program, call);
        if (!argument->keyword || argument->value->kind == VALUE_NUMBER)
            continue;
        Name name = name_of(program, argument->keyword);
        has_matrix = has_matrix || (name.tag && (is_matrix || !argument->variable)) ||
                     rank_of(argument->value) == 3;
        is_renamed = is_renamed ||
                     ((name.tag || *name.key == 'b') &&
                      !(argument->variable && same(argument->variable->name, argument->keyword)));
    }
    return has_matrix && is_renamed;
}

static void take_own_table(Program *program, const Call *call)
{
    Value *object = value_new(program, VALUE_OBJECT, call->name->place);
    EACH_ARGUMENT(call) {
        const char *name = argument->keyword
                               ? argument->keyword
                               : PHRASE(program, "#%zu", (size_t)(argument - call->arguments));
        Variable *field = need_field(program, object, name, argument->tokens.at->place);
        field->spelling = argument->keyword ? name : "";
        field->value = argument->value;
        field->is_fresh = true;
    }
    const char *title = title_in(program, call);
    take_tables_of_value(program, object, title ? title : program->target);
}

/* The array that the argument is, or is a copy of, as in A.astype(float) and np.array(A). */
static const Variable *array_in(const Program *program, const Argument *argument)
{
    if (argument->variable)
        return is_list(argument->variable->value) ? argument->variable : NULL;
    for (const Token *at = argument->tokens.at;
         at < argument->tokens.end && argument->value->origin; at++) {
        const Variable *variable = at->kind == TOKEN_NAME ? look_up(program, at->text) : NULL;
        if (variable && is_list(variable->value) &&
            original(variable->value) == argument->value->origin)
            return variable;
    }
    return NULL;
}

/* In f(A, b/6), the weights may be b/6 and not b. For a constructor that is certain, so b is not
 * trusted; for another function it gets a warning. */
static void doubt_rescaled(Program *program, const Call *call)
{
    bool has_matrix = false;
    EACH_ARGUMENT(call)
        has_matrix = has_matrix || holds_matrix(program, argument->value);
    EACH_ARGUMENT(call) {
        const Variable *variable = has_matrix && call->count > 1 && !argument->variable
                                       ? rescaled_array(program, argument->tokens, argument->value)
                                       : NULL;
        size_t place = argument->tokens.at->place;
        if (variable && is_constructor(program, call))
            spoil(program, variable->value, place, "it is changed where it is handed on");
        else if (variable)
            NOTE(program, &variable->value->notes, "assumed", place,
                 "%.40s was taken as it is set, and not as %.40s gets it", variable->spelling,
                 call->meaning);
    }
}

/* A call that is given a matrix ends its table, so the same names may go on to hold the next. */
static void hand_over(Program *program, const Call *call)
{
    Scope *scope = NULL;
    size_t arrays = 0, newest = 0;
    doubt_rescaled(program, call);
    EACH_ARGUMENT(call) {
        const Variable *variable = array_in(program, argument);
        arrays += variable != NULL;
        if (!variable ||
            !(holds_matrix(program, variable->value) || name_of(program, variable->name).tag))
            continue;
        scope = scope_of(program, variable);
        newest = variable->place;
    }
    if (!scope || (arrays < 2 && !is_constructor(program, call) && !is_in(program, C_FAMILY)))
        return;
    if (scope->handover.place > 0 && newest > scope->handover.place)
        take_tables_of_scope(program, scope, scope->handover.place);
    const Function *function = function_named(program, call->meaning);
    scope->handover.callee = function ? function->node : NULL;
    const Argument *order = argument_named(program, call, "order");
    const char *title = title_in(program, call);
    scope->handover.place = call->name->place;
    scope->handover.title = title && scope == program->scope ? title : scope->handover.title;
    scope->handover.order = order && scope == program->scope ? order->value : scope->handover.order;
}

void take_tables_of_call(Program *program, const Call *call)
{
    (is_own_table(program, call) ? take_own_table : hand_over)(program, call);
}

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
    if (is_bracketed(tokens, "(["))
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
void take_tables_of_result(Program *program, Tokens returned, Value *value)
{
    Scope *function = program->scope;
    keep_returned_values(program, returned, value);
    take_tables_of_value(program, value, NULL);
    if (is_list(value) && value->is_literal && function->node->kind == NODE_FUNCTION &&
        function->variables->text && function->parent->node->kind == NODE_TYPE) {
        Variable *member = need_field(program, function->parent->variables,
                                      function->variables->text, value->place);
        member->value = value_copy(program, value);
        member->is_fresh = true;
    }
}
