#include "read/program/arithmetic.h"
#include "read/program/assignment.h"
#include "read/program/declarations.h"
#include "read/program/expression.h"
#include "read/program/scope.h"
#include "read/program/types.h"

/* Bounds such as (3, 0:2). */
static Value *array_of_bounds(Program *program, const Token *bracket, NumberType type)
{
    Index bounds =
        evaluate_index(program, value_new(program, VALUE_BLANK, bracket->place), bracket);
    long sizes[DEEPEST];
    bool is_shifted = false;
    for (size_t n = 0; n < bounds.count; n++) {
        Subscript *axis = &bounds.axes[n];
        sizes[n] = !axis->is_known                     ? 0
                   : !axis->is_range                   ? axis->first
                   : axis->has_first && axis->has_last ? axis->last - axis->first + 1
                                                       : 0;
        axis->first = axis->is_range && axis->has_first ? axis->first : 1;
        is_shifted = is_shifted || axis->first != 1;
    }
    Value *array = unset_array(program, sizes, bounds.count, type, bracket->place);
    if (is_shifted && (!is_list(array) || bounds.count > 2))
        return unknown_for(program, bracket->place, "prk cannot follow these bounds");
    array->base = (int)bounds.axes[0].first;
    for (size_t i = 0; bounds.count == 2 && is_list(array) && i < array->count; i++)
        array->items[i]->base = (int)bounds.axes[1].first;
    return array;
}

static void declare_entity(Program *program, Tokens entity, NumberType type, const Token *dimension,
                           bool is_constant)
{
    if (is_empty(entity) || entity.at->kind != TOKEN_NAME)
        return;
    Tokens name = {entity.at, entity.at + 1};
    const Token *bounds = opens(from(entity, name.end), "(") ? name.end : dimension,
                *equals = find_token(entity, "=");
    Variable *variable =
        type == TYPE_ANY ? variable_to_bind(program, name.at) : declare(program, name.at);
    variable->type = type == TYPE_ANY ? variable->type : type;
    declare_member(program, name.at->text, variable->type, bounds != NULL);
    if (bounds)
        bind_variable(program, variable, array_of_bounds(program, bounds, variable->type),
                      name.at->place);
    if (equals == entity.end)
        return;
    Value *value = evaluate_tuple(program, from(entity, equals + 1));
    Span spelling = source_of(program, entity);
    if (is_list(variable->value))
        write_entries(program, variable->value, value, spelling);
    else
        bind_variable(program, variable, value, spelling.place);
    if (variable->value->kind == VALUE_NUMBER)
        place_at(variable->value, spelling);
    if (is_constant)
        make_constant(variable->value);
}

static void run_type_statement(Program *program, Tokens statement)
{
    NumberType type =
        token_is(statement.at, "dimension") ? TYPE_ANY : fortran_type(program, statement);
    Tokens attributes = {statement.at, find_token(statement, "::")},
           rest = from(statement, attributes.end + 1), entity;
    if (attributes.end == statement.end) {
        attributes.end = statement.at;
        rest = from(statement, statement.at + 1 + token_is(statement.at + 1, "precision"));
        rest = from(rest, begins_with(rest, "*") ? after(rest.at + 1)
                          : opens(rest, "(")     ? after(rest.at)
                                                 : rest.at);
    }
    const Token *dimension = find_token(attributes, "dimension");
    while (cut_tokens(&rest, ",", &entity) && !has_failed(program))
        declare_entity(program, entity, type,
                       dimension < attributes.end && opens(from(attributes, dimension + 1), "(")
                           ? dimension + 1
                           : NULL,
                       has_token(attributes, "parameter"));
}

/* 3*0.5 is three entries. */
static Value *data_values(Program *program, Tokens rest)
{
    Value *values = list_new(program, true, rest.at->place);
    for (Tokens piece; cut_tokens(&rest, ",", &piece);) {
        const Token *star = find_token(piece, "*");
        long times = 1;
        if (star < piece.end && (!get_whole(evaluate(program, (Tokens){piece.at, star}), &times) ||
                                 times > MAX_ENTRIES / 2))
            return unknown_for(program, star->place, "this count is not known");
        Value *value = evaluate_tuple(program, star < piece.end ? from(piece, star + 1) : piece);
        while (times-- > 0 && !has_failed(program))
            list_add(program, values, value);
    }
    return values;
}

/* DATA names /values/, with the entries of an array in their storage order. */
static bool run_data(Program *program, Tokens rest)
{
    for (Tokens names, constants, name; cut_tokens(&rest, "/", &names);) {
        if (!cut_tokens(&rest, "/", &constants) || is_empty(constants))
            return false;
        Value *values = data_values(program, constants);
        size_t next = 0;
        for (names.at += begins_with(names, ","); cut_tokens(&names, ",", &name);) {
            Variable *whole = name.at + 1 == name.end ? look_up(program, name.at->text) : NULL;
            Value *entries = whole && is_list(whole->value)
                                 ? list_entries(program, whole->value)
                                 : list_new(program, true, name.at->place);
            if (!is_list(values) || name.at->kind != TOKEN_NAME ||
                next + FLINT_MAX(entries->count, 1) > values->count)
                return false;
            if (entries->count == 0)
                bind_target(program, name, values->items[next++]);
            for (size_t i = 0; i < entries->count; i++)
                *entries->items[i] =
                    *converted(program, values->items[next++], entries->items[i]->type);
        }
        if (next != values->count)
            return false;
    }
    return true;
}

/* The last token outside brackets, or the last bracket. */
static const Token *last_token(Tokens tokens)
{
    while (after(tokens.at) < tokens.end)
        tokens.at = after(tokens.at);
    return tokens.at;
}

/* IMPLICIT REAL*8 (A-H, O-Z), INTEGER (I). After IMPLICIT NONE, a name is declared elsewhere. */
static void run_implicit(Program *program, Tokens rest)
{
    NumberType *types = program->implicit.of;
    for (size_t n = 0; begins_with(rest, "none") && n < COUNT_OF(program->implicit.of); n++)
        types[n] = TYPE_UNSURE;
    for (Tokens piece, range; cut_tokens(&rest, ",", &piece);) {
        const Token *bracket = last_token(piece);
        NumberType type = fortran_type(program, (Tokens){piece.at, bracket});
        for (Tokens ranges = inside_of(bracket); cut_tokens(&ranges, ",", &range);)
            for (int c = 'a'; c <= 'z'; c++)
                if (c >= *range.at->text && c <= *range.end[-1].text)
                    types[c - 'a'] = type;
    }
}

bool run_fortran_declaration(Program *program, Tokens statement)
{
    const Token *word = statement.at;
    Tokens rest = from(statement, word + 1), piece;
    if (has_token(statement, "=") && !has_token(statement, "::"))
        return false;
    if (token_is(word, "data"))
        return run_data(program, rest);
    if (token_is(word, "implicit")) {
        run_implicit(program, rest);
        retype_parameters(program);
    } else if (token_is(word, "parameter") && is_bracketed(rest, "(")) {
        for (rest = inside_of(rest.at); cut_tokens(&rest, ",", &piece);)
            declare_entity(program, piece, TYPE_ANY, NULL, true);
    } else if (token_is(word, "allocate") && is_bracketed(rest, "(")) {
        for (rest = inside_of(rest.at); cut_tokens(&rest, ",", &piece);) {
            const Token *bounds = last_token(piece);
            if (bounds > piece.at && token_is(bounds, "(") && !has_token(piece, "="))
                bind_target(program, (Tokens){piece.at, bounds},
                            array_of_bounds(program, bounds, TYPE_UNSURE));
            else if (begins_with(piece, "source") &&
                     has_numbers(program, evaluate(program, from(piece, piece.at + 2))))
                forget_all(program, statement, "prk cannot follow this allocation");
        }
    } else if (token_among(word, "real double doubleprecision integer dimension") ||
               (token_among(word, "type class complex logical character") &&
                has_token(statement, "::"))) {
        run_type_statement(program, statement);
    } else {
        return false;
    }
    return true;
}
