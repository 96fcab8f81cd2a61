#include "read/program/calls.h"
#include "read/program/scope.h"
#include "read/program/types.h"

/* The arrays that a call's arguments lead to. */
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

/* As in memset(A, 0, n), which leaves an array of zeros as it is. */
static bool has_zero_argument(const Call *call)
{
    EACH_ARGUMENT(call)
        if (is_known(argument->value) && !argument->value->expr)
            return true;
    return false;
}

static void assume_unchanged(Program *program, const Call *call, Value *value)
{
    if (!value->is_constant)
        FILE_NOTE(program, &value->notes, "assumed", call->name->place,
                  "%.40s is not read, and was taken not to change the arrays that it is given",
                  call->meaning);
}

static void assume_only_read(Program *program, const Call *call, const Argument *argument)
{
    Reach found = {0};
    reach(program, &found, argument->variable ? argument->variable->value : argument->value,
          DEEPEST);
    for (size_t n = 0; n < found.count && !has_trait(program, PASSES_COPIES); n++)
        assume_unchanged(program, call, found.arrays[n]);
}

/* A name such as print_table suggests that the function only reads, and does not show it. */
static bool suggests_reading(Program *program, const Call *call)
{
    const char *name = words_of(program, call->meaning);
    return has_piece(name, "print assert") ||
           has_word(name, "free disp display show plot imshow spy save savetxt savez dump write "
                          "log warn check");
}

static bool says_it_changes(const Program *program, const Call *call)
{
    return strchr(call->meaning, '!') || argument_named(program, call, "out");
}

/* A function from elsewhere may change any array that it is given. One that is given a whole table,
 * or whose result is used in a script, is taken to read it, with a warning. */
static void doubt_arguments(Program *program, const Call *call)
{
    Reach found = {0};
    size_t place = call->name->place;
    const char *cause = PHRASE(program, "%.40s may change it", call->meaning);
    bool changes = says_it_changes(program, call), copies = strstr(call->meaning, "cpy") != NULL;
    /* C++ may take an entry or a number by reference, and Fortran always does. */
    bool by_reference = is_in(program, FORTRAN) || (is_in(program, CPP) && call->is_statement);
    if (call->receiver && (is_list(call->receiver) || call->receiver->kind == VALUE_UNKNOWN))
        spoil(program, call->receiver, place, cause);
    else if (call->receiver)
        reach(program, &found, call->receiver, DEEPEST - 1);
    EACH_ARGUMENT(call) {
        bool is_source = copies && argument > call->arguments;
        if (is_source && !same(call->meaning, "memcpy"))
            assume_only_read(program, call, argument);
        if (!has_trait(program, PASSES_COPIES) && !is_source)
            reach(program, &found,
                  by_reference && argument->variable ? argument->variable->value : argument->value,
                  DEEPEST);
        ValueKind kind = argument->variable ? argument->variable->value->kind : VALUE_NONE;
        if (kind == VALUE_NUMBER && by_reference && call->is_statement &&
            argument->tokens.at->kind == TOKEN_NAME)
            forget(program, argument->tokens.at, cause);
        if (kind == VALUE_BLANK && !has_trait(program, PASSES_COPIES) && !has_zero_argument(call) &&
            !has_piece(words_of(program, call->meaning), "alloc zero clear"))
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
            assume_unchanged(program, call, array);
    }
}

/* Fresh memory, or a new object that is given only sizes. */
static bool makes_blank(Program *program, const Call *call)
{
    EACH_ARGUMENT(call)
        if (has_numbers(program, argument->value) &&
            (is_list(argument->value) || argument->value->type < TYPE_WHOLE) &&
            !is_in(program, MATLAB))
            return false;
    const char *name = words_of(program, call->meaning);
    return !call->receiver &&
           (has_piece(name, "alloc") || has_word(name, "new create empty default struct dict") ||
            (is_constructor(program, call) && call->count == 0));
}

static Value *call_unknown(Program *program, const Call *call)
{
    Value *result =
        UNKNOWN(program, call->name->place,
                "prk does not run code, and does not know what %.40s gives", call->meaning);
    result->is_computed = true;
    EACH_ARGUMENT(call)
        if (is_in(program, PYTHON | JULIA) && !is_constructor(program, call) &&
            !computes_anew(call))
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
    Value *result = call_builtin(program, call, function != NULL);
    if (result)
        return result;
    bool may_only_read = !function && !says_it_changes(program, call);
    if (may_only_read && (only_reads(call) || suggests_reading(program, call))) {
        for (size_t n = 0; n < call->count && !only_reads(call); n++)
            assume_only_read(program, call, &call->arguments[n]);
        return call_unknown(program, call);
    }
    if (program->trials == 0)
        program->collector->take_call(program, call);
    result = function ? program->follow(program, function, call) : NULL;
    if (!result)
        doubt_arguments(program, call);
    if (result && result->kind != VALUE_UNKNOWN)
        return result;
    return makes_blank(program, call) ? value_new(program, VALUE_BLANK, call->name->place)
                                      : call_unknown(program, call);
}
