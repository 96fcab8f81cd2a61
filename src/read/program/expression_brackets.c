/* Lists, matrices, objects, subscripts and arguments. */
#include "read/program/arithmetic.h"
#include "read/program/expression.h"
#include "read/program/scope.h"
#include "read/program/types.h"

Value *evaluate_spelt(Program *program, Tokens tokens)
{
    Value *value = evaluate(program, tokens);
    if (value->kind == VALUE_OBJECT || (is_list(value) && !value->is_literal) || is_empty(tokens))
        return value;
    Value *own = is_list(value) ? value : shallow_copy(program, value);
    place_at(own, source_of(program, tokens));
    own->is_assigned = false;
    return own;
}

/* The name in `key: x`, `"key": x`, `.key = x`, `key = x` or `key => x`, which it cuts off; else
 * NULL. */
static const Token *cut_key(const Program *program, Tokens *piece, bool in_braces)
{
    const Token *key = piece->at + (begins_with(*piece, ". :") && !is_in(program, PYTHON));
    bool is_key = key + 2 < piece->end &&
                  (key->kind == TOKEN_NAME || key->kind == TOKEN_TEXT ||
                   (in_braces && key->kind == TOKEN_NUMBER)) &&
                  token_among(key + 1, in_braces ? ": = =>" : "= =>");
    if (is_key)
        piece->at = key + 2;
    return is_key ? key : NULL;
}

NumberType fortran_type(Program *program, Tokens type)
{
    if (!begins_with(type, "real"))
        return begins_with(type, "integer") ? TYPE_WHOLE : TYPE_REAL;
    Tokens rest = from(type, type.at + 1),
           kind = opens(rest, "(") ? inside_of(rest.at) : (Tokens){rest.at + 1, rest.at + 2};
    cut_key(program, &kind, false);
    return begins_with(rest, "( *") ? type_of_kind(evaluate(program, kind)) : TYPE_SINGLE;
}

static Value *evaluate_object(Program *program, Tokens rest, bool in_braces)
{
    Value *object = value_new(program, VALUE_OBJECT, rest.at->place);
    const char *target = program->target;
    for (Tokens piece; cut_tokens(&rest, ", ;", &piece) && !has_failed(program);) {
        /* Rust and Julia let a variable stand for the field of its name. */
        const Token *key = is_lone_name(piece) ? piece.at : cut_key(program, &piece, in_braces);
        if (is_empty(piece))
            continue;
        Variable *field =
            need_field(program, object, key ? key->text : PHRASE(program, "#%zu", piece.at->place),
                       piece.at->place);
        program->target = field->spelling = key ? key->text : "";
        field->value = evaluate_spelt(program, piece);
        NumberType type = member_type(program, field->name, is_list(field->value));
        field->value = type == TYPE_ANY ? field->value : converted(program, field->value, type);
        field->is_fresh = true;
    }
    program->target = target;
    return object;
}

static bool has_keys(const Program *program, Tokens rest, bool in_braces)
{
    for (Tokens piece; cut_tokens(&rest, ", ;", &piece);)
        if (cut_key(program, &piece, in_braces))
            return true;
    return false;
}

/* C's designator [1][0] = x. Plain entries after it fill the following places. `is_deep` says that
 * those are not at the end of the outer list, so that prk cannot place them. */
static void add_designated(Program *program, Value *list, Tokens piece, bool *is_deep)
{
    const Token *equals = find_token(piece, "=");
    Value *entry = list;
    list->is_open = true;
    *is_deep = after(piece.at) < equals;
    for (const Token *at = piece.at; at < equals; at = after(at)) {
        Index index = at->inside ? evaluate_index(program, entry, at) : (Index){.count = 1};
        entry = select_entries(program, entry, &index, true);
    }
    if (entry->is_unset)
        *entry = *evaluate_spelt(program, from(piece, equals + 1));
    else
        spoil(program, list, piece.at->place, "prk cannot follow this designator");
    *is_deep = *is_deep || list->count == 0 || entry != list->items[list->count - 1];
}

static Value *evaluate_list(Program *program, Tokens rest, size_t place)
{
    bool is_deep = false;
    Value *list = list_new(program, is_in(program, C_FAMILY | RUST | FORTRAN), place);
    list->is_literal = true;
    for (Tokens piece; cut_tokens(&rest, ",", &piece) && !has_failed(program);) {
        if (is_in(program, C_FAMILY) && opens(piece, "[") && has_token(piece, "=")) {
            add_designated(program, list, piece, &is_deep);
            continue;
        }
        Value *item = evaluate_spelt(program, piece);
        if (is_in(program, FORTRAN) && is_list(item) && !item->doubt) {
            Value *flat = list_entries(program, item);
            for (size_t i = 0; i < flat->count; i++)
                list_add(program, list, flat->items[i]);
        } else {
            list_add(program, list,
                     has_trait(program, ASSIGNS_COPIES) && is_list(item) && !item->is_literal
                         ? value_copy(program, item)
                         : item);
        }
        /* What is unpacked, or not understood in Fortran, may be any number of entries. */
        bool has_any_length =
            is_deep || begins_with(piece, "* #include") || (is_in(program, FORTRAN) && item->doubt);
        if (has_any_length && !list->doubt)
            list->doubt = item->doubt ? item->doubt : "prk cannot follow this list";
        if (list->doubt && !list->doubt_place)
            list->doubt_place = piece.at->place;
    }
    return list;
}

Value *evaluate_tuple(Program *program, Tokens tokens)
{
    bool is_tuple =
        has_token(tokens, ",") && is_in(program, PYTHON | JULIA) && !begins_with(tokens, "lambda");
    return is_tuple ? evaluate_list(program, tokens, tokens.at->place)
                    : evaluate_spelt(program, tokens);
}

/* Between [ and ], a space parts two entries unless an operator joins them: `a -b` is two, `a - b`
 * one. */
static const Token *end_of_entry(Tokens row)
{
    const Token *at = after(row.at);
    for (; at < row.end && !token_is(at, ","); at = after(at)) {
        bool is_signed = token_among(at, "+ -") && !at[1].spaced;
        if (at->spaced && ends_operand(at - 1) &&
            (at->kind != TOKEN_SIGN || is_signed || token_among(at, "( [ { √ ∛ @")))
            break;
    }
    return at < row.end ? at : row.end;
}

static Value *evaluate_matrix(Program *program, Tokens rest, size_t place)
{
    Value *blocks = list_new(program, false, place);
    bool is_column = true;
    for (Tokens row; cut_tokens(&rest, "; \n", &row) && !has_failed(program);) {
        Value *entries = list_new(program, false, row.at->place);
        for (row.at += begins_with(row, ","); !is_empty(row) && !has_failed(program);
             row.at += begins_with(row, ",")) {
            Tokens entry = {row.at, end_of_entry(row)};
            share_item(program, entries, evaluate_spelt(program, entry));
            is_column = is_column && entries->count == 1 && rank_of(entries->items[0]) < 2;
            row.at = entry.end;
        }
        if (entries->count > 0)
            share_item(program, blocks, entries);
        else if (token_is(row.end, ";") && token_is(row.end - 1, ";"))
            is_column = false;
    }
    Value *matrix = concatenated(program, blocks);
    matrix = is_column && is_in(program, JULIA) ? squeezed(program, matrix, 1) : matrix;
    matrix->is_literal = is_list(matrix);
    return matrix;
}

static Value *evaluate_square(Program *program, Tokens inside, size_t place)
{
    while (!is_empty(inside) && inside.end[-1].kind == TOKEN_BREAK)
        inside.end--;
    if (is_in(program, MATLAB) || (is_in(program, JULIA) && !has_token(inside, ",")))
        return evaluate_matrix(program, inside, place);
    long count;
    const Token *semicolon = find_token(inside, ";"), *colons = find_token(inside, "::");
    if (semicolon < inside.end)
        return get_whole(evaluate(program, from(inside, semicolon + 1)), &count)
                   ? filled_array(program, &count, 1,
                                  evaluate(program, (Tokens){inside.at, semicolon}))
                   : unknown_for(program, place, "its length is not known");
    bool is_typed = is_in(program, FORTRAN) && colons < inside.end;
    Value *list = evaluate_list(program, is_typed ? from(inside, colons + 1) : inside, place);
    if (is_typed)
        return converted(program, list, fortran_type(program, (Tokens){inside.at, colons}));
    /* In Julia, a list of numbers is an array, and a list of arrays shares them. */
    return is_in(program, JULIA) && rank_of(list) == 1 ? as_array(program, list, TYPE_ANY) : list;
}

Value *evaluate_bracket(Program *program, const Token *bracket)
{
    Tokens inside = inside_of(bracket);
    bool in_braces = token_is(bracket, "{");
    if (has_token(inside, "for"))
        return evaluate(program, inside);
    if (token_is(bracket, "["))
        return evaluate_square(program, inside, bracket->place);
    if ((in_braces || is_in(program, JULIA)) && has_keys(program, inside, in_braces))
        return evaluate_object(program, inside, in_braces);
    if (in_braces && is_empty(inside))
        return value_new(program, is_in(program, C_FAMILY) ? VALUE_LIST : VALUE_BLANK,
                         bracket->place);
    bool is_list = in_braces || is_empty(inside) ||
                   (has_token(inside, ",") && !is_in(program, C_FAMILY | FORTRAN | MATLAB));
    return is_list ? evaluate_list(program, inside, bracket->place) : evaluate(program, inside);
}

static bool get_bound(Program *program, Tokens tokens, bool *is_there, long *bound)
{
    *is_there = !is_empty(tokens);
    return !*is_there || get_whole(evaluate(program, tokens), bound);
}

Index evaluate_index(Program *program, Value *array, const Token *bracket)
{
    Index index = {.place = bracket[1].place};
    long outer_extent = program->extent;
    Tokens rest = inside_of(bracket), piece;
    size_t count = count_pieces(rest, ",");
    for (; index.count < DEEPEST && cut_tokens(&rest, ",", &piece); index.count++) {
        Subscript *axis = &index.axes[index.count];
        const Token *colon = find_token(piece, ":");
        program->extent = has_trait(program, MATRIX_LITERALS)
                              ? extent_of(program, array, index.count, count)
                              : -1;
        axis->is_range = colon < piece.end;
        axis->is_known =
            get_bound(program, (Tokens){piece.at, colon}, &axis->has_first, &axis->first) &&
            get_bound(program, from(piece, colon + 1), &axis->has_last, &axis->last) &&
            (axis->is_range || axis->has_first);
    }
    index.count = FLINT_MAX(index.count, 1);
    program->extent = outer_extent;
    return index;
}

static Variable *variable_in(Program *program, Tokens tokens)
{
    tokens.at += begins_with(tokens, "&");
    const Token *at = tokens.at + 1;
    while (opens(from(tokens, at), is_in(program, FORTRAN)    ? "("
                                   : is_in(program, C_FAMILY) ? "["
                                                              : ""))
        at = after(at);
    return !is_empty(tokens) && tokens.at->kind == TOKEN_NAME && at == tokens.end
               ? look_up(program, tokens.at->text)
               : NULL;
}

void evaluate_arguments(Program *program, Call *call, const Token *bracket)
{
    for (Tokens rest = inside_of(bracket), piece;
         cut_tokens(&rest, ", ;", &piece) && !has_failed(program);) {
        const Token *key = is_in(program, C_FAMILY) ? NULL : cut_key(program, &piece, false);
        if (is_empty(piece))
            continue;
        Argument argument = {key ? key->text : NULL, evaluate_spelt(program, piece),
                             variable_in(program, piece), piece};
        /* MATLAB's struct('A', ..., 'b', ...). */
        Argument *last = call->count % 2 == 0 || !token_is(call->name, "struct")
                             ? NULL
                             : &call->arguments[call->count - 1];
        argument.keyword =
            last && last->value->kind == VALUE_TEXT ? last->value->text : argument.keyword;
        *POOL_PUSH(&program->pool, call->arguments, call->count) = argument;
    }
}
