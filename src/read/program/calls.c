#include "read/program/calls.h"
#include "read/arrays/gather.h"
#include "read/arrays/names.h"
#include "read/arrays/rescaled.h"
#include "read/program/builtins.h"

#define EACH_ARGUMENT(call)                                                                        \
    for (const Argument *argument = (call)->arguments;                                             \
         argument != END_OF((call)->arguments, (call)->count); argument++)

static bool is_constructor(const Program *program, const Call *call)
{
    return *call->meaning >= 'A' && *call->meaning <= 'Z' && !call->is_statement &&
           !is_in(program, C_FAMILY);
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
    return arrays == 1 && program->target && has_word(name_of(program, program->target), "a alpha");
}

/* The arguments are a table of their own if they give its arrays their names, or are all there is
 * of it. */
static bool is_own_table(Program *program, const Call *call)
{
    bool has_matrix = false, is_renamed = false;
    EACH_ARGUMENT(call)
    {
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
    EACH_ARGUMENT(call)
    {
        const char *name = argument->keyword ? argument->keyword
                                             : pool_printf(&program->pool, "#%zu",
                                                           (size_t)(argument - call->arguments));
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

/* Given A and b/6, a constructor surely takes b/6 for the weights. Another function may. */
static void doubt_rescaled(Program *program, const Call *call)
{
    bool has_matrix = false;
    EACH_ARGUMENT(call)
    has_matrix = has_matrix || holds_matrix(program, argument->value);
    EACH_ARGUMENT(call)
    {
        const Variable *variable = has_matrix && call->count > 1 && !argument->variable
                                       ? rescaled_array(program, argument->tokens, argument->value)
                                       : NULL;
        size_t place = argument->tokens.at->place;
        if (variable && is_constructor(program, call))
            spoil(program, variable->value, place, "it is changed where it is handed on");
        else if (variable)
            variable->value->notes =
                join_notes(program, variable->value->notes,
                           note_new(program, "assumed", place,
                                    "%.40s was taken as it is set, and not as %.40s gets it",
                                    variable->spelling, call->meaning));
    }
}

static void hand_over(Program *program, const Call *call)
{
    Scope *scope = NULL;
    size_t arrays = 0, newest = 0;
    doubt_rescaled(program, call);
    EACH_ARGUMENT(call)
    {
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
    if (scope->handed_at > 0 && newest > scope->handed_at)
        take_tables_of_scope(program, scope, scope->handed_at);
    const Function *function = function_named(program, call->meaning);
    scope->callee = function ? function->node : NULL;
    const Argument *order = argument_named(program, call, "order");
    const char *title = title_in(program, call);
    scope->handed_at = call->name->place;
    scope->handed_title = title && scope == program->scope ? title : scope->handed_title;
    scope->handed_order = order && scope == program->scope ? order->value : scope->handed_order;
}

typedef struct {
    Value *arrays[2 * MAX_PARAMETERS];
    size_t count, filled, longest;
    bool has_matrix, is_repeated;
} Reach;

/* A list of other arrays, or something unknown that may share them. */
static bool is_holder(const Value *value)
{
    if (!is_list(value) || value->is_array || value->count == 0)
        return value->kind == VALUE_UNKNOWN;
    const Value *first = value->items[0];
    return (first->is_held || first->kind == VALUE_UNKNOWN) && first->count > 0;
}

static void reach(Program *program, Reach *found, Value *value, int depth)
{
    bool only_holds = is_holder(value);
    for (size_t i = 0;
         only_holds && depth > 0 && i < value->count && spend(program, 1, value->place); i++)
        reach(program, found, value->items[i], depth - 1);
    for (const Variable *field = value->variables;
         field && depth > 0 && spend(program, 1, value->place); field = field->next)
        reach(program, found, field->value, depth - 1);
    if (!is_list(value) || (only_holds && depth < DEEPEST))
        return;
    for (size_t n = 0; n < found->count; n++) {
        found->is_repeated = found->is_repeated || (found->arrays[n] == value && depth == DEEPEST);
        if (found->arrays[n] == value)
            return;
    }
    if (found->count == COUNT_OF(found->arrays)) {
        spoil(program, value, value->place, "it is one of too many arrays in one call");
        return;
    }
    found->arrays[found->count++] = value;
    found->filled += has_numbers(program, value);
    found->has_matrix =
        found->has_matrix ||
        (has_numbers(program, value) &&
         (holds_matrix(program, value) || (found->longest > 0 && value->count != found->longest)));
    found->longest = FLINT_MAX(found->longest, value->count);
}

static bool has_zero_argument(const Call *call)
{
    EACH_ARGUMENT(call)
    if (is_known(argument->value) && !argument->value->expr)
        return true;
    return false;
}

/* A function from elsewhere may change any array that it is given. One that is given a whole table,
 * or whose result is used in a script, is taken to read it, with a warning. */
static void doubt_arguments(Program *program, const Call *call)
{
    Reach found = {0};
    size_t place = call->name->place;
    const char *cause = pool_printf(&program->pool, "%.40s may change it", call->meaning);
    bool changes = strchr(call->meaning, '!') || argument_named(program, call, "out"),
         only_first = strstr(call->meaning, "cpy") != NULL;
    /* C++ may take an entry or a number by reference, and Fortran always does. */
    bool by_reference = is_in(program, FORTRAN) || (is_in(program, CPP) && call->is_statement);
    if (call->receiver && (is_list(call->receiver) || call->receiver->kind == VALUE_UNKNOWN))
        spoil(program, call->receiver, place, cause);
    else if (call->receiver)
        reach(program, &found, call->receiver, DEEPEST - 1);
    EACH_ARGUMENT(call)
    {
        if (!has_trait(program, PASSES_COPIES) && (!only_first || argument == call->arguments))
            reach(program, &found,
                  by_reference && argument->variable ? argument->variable->value : argument->value,
                  DEEPEST);
        ValueKind kind = argument->variable ? argument->variable->value->kind : VALUE_NONE;
        if (kind == VALUE_NUMBER && by_reference && call->is_statement &&
            argument->tokens.at->kind == TOKEN_NAME)
            forget(program, argument->tokens.at, cause);
        if (kind == VALUE_BLANK && !has_trait(program, PASSES_COPIES) && !has_zero_argument(call) &&
            !has_piece(name_of(program, call->meaning), "alloc zero clear"))
            spoil(program, argument->variable->value, place, cause);
    }
    changes = changes || (found.is_repeated && is_in(program, PYTHON) && !found.has_matrix);
    bool is_trusted =
        !changes && ((found.has_matrix && found.filled > 1) || is_in(program, JULIA) ||
                     (is_in(program, PYTHON) && !call->is_statement));
    for (size_t n = 0; n < found.count; n++) {
        Value *array = found.arrays[n];
        bool is_filled = has_numbers(program, array);
        bool stays_zero =
            has_zero_argument(call) || (is_trusted && found.filled > 1 && array->count == 1);
        if (array->is_constant || (!changes && !is_filled && stays_zero))
            continue;
        if (!is_trusted || (!is_filled && !is_in(program, JULIA | PYTHON)))
            spoil(program, array, place, cause);
        else if (!is_constructor(program, call))
            array->notes = join_notes(
                program, array->notes,
                for_file(note_new(
                    program, "assumed", place,
                    "%.40s is not read, and was taken not to change the arrays that it is given",
                    call->meaning)));
    }
}

/* Fresh memory, or a new object that is given only sizes. */
static bool makes_blank(Program *program, const Call *call)
{
    EACH_ARGUMENT(call)
    if (has_numbers(program, argument->value) &&
        (is_list(argument->value) || argument->value->type < TYPE_WHOLE) && !is_in(program, MATLAB))
        return false;
    Name name = name_of(program, call->meaning);
    return !call->receiver &&
           (has_piece(name, "alloc") || has_word(name, "new create empty default struct dict") ||
            (is_constructor(program, call) && call->count == 0));
}

static Value *call_unknown(Program *program, const Call *call)
{
    Value *result =
        unknown(program, call->name->place,
                "prk does not run code, and does not know what %.40s gives", call->meaning);
    EACH_ARGUMENT(call)
    if (is_in(program, PYTHON | JULIA) && !is_constructor(program, call))
        may_share(program, result, argument->value);
    /* A copy of a list shares its rows. */
    if (is_in(program, PYTHON) && call->receiver && is_list(call->receiver) &&
        !call->receiver->is_array)
        may_share(program, result, call->receiver);
    return result;
}

Value *make_call(Program *program, const Call *call)
{
    Function *function = call->is_member ? NULL : function_named(program, call->meaning);
    Value *result = call_mathematics(program, call);
    if (!result && !function)
        result = call_conversion(program, call);
    if (!result && !function)
        result = call_by_guess(program, call);
    if (result)
        return result;
    if (!function && only_reads(program, call) && !argument_named(program, call, "out"))
        return call_unknown(program, call);
    if (program->trials == 0 && is_own_table(program, call))
        take_own_table(program, call);
    else if (program->trials == 0)
        hand_over(program, call);
    result = function ? program->follow(program, function, call) : NULL;
    if (!result)
        doubt_arguments(program, call);
    if (result && result->kind != VALUE_UNKNOWN)
        return result;
    return makes_blank(program, call) ? value_new(program, VALUE_BLANK, call->name->place)
                                      : call_unknown(program, call);
}
