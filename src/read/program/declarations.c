#include "read/program/declarations.h"
#include "read/program/arithmetic.h"
#include "read/program/assignment.h"
#include "read/program/expression.h"
#include "read/program/scope.h"
#include "read/program/types.h"

Value *unset_array(Program *program, const long *sizes, size_t rank, NumberType type, size_t place)
{
    /* Large arrays are a solver's work space. */
    enum { LARGEST = 1 << 14 };
    double count = 1;
    for (size_t axis = 0; axis < rank; axis++)
        count *= sizes[axis] > 0 ? (double)sizes[axis] : INFINITY;
    if (rank == 0 || count > LARGEST)
        return converted(program, value_new(program, VALUE_BLANK, place), type);
    return filled_array(program, sizes, rank, unset_entry(program, type, place));
}

/* Whether this is the [] of Java's double[] x, and not that of C's double x[]. */
static bool is_part_of_type(Tokens statement, const Token *at, int words)
{
    const Token *next = after(at);
    if (!token_is(at, "[") || at->inside != 1 || find_token(from(statement, at), "= ,") <= next)
        return false;
    return next->kind == TOKEN_NAME || words < 2 || (token_is(next, "[") && next->inside == 1);
}

/* Where the first declared name starts, or NULL. A type is at least one word before it. */
static const Token *find_declarator(Tokens statement)
{
    const Token *name = NULL, *at = statement.at;
    int words = 0;
    while (at && at < statement.end) {
        bool is_qualified = at > statement.at && token_is(at - 1, "::");
        if (at->kind == TOKEN_NAME && !is_qualified) {
            name = at;
            words++;
        }
        if (at->kind != TOKEN_NAME && !token_among(at, ":: * & && <") &&
            !is_part_of_type(statement, at, words))
            break;
        at = token_is(at, "<") ? end_of_template(from(statement, at)) : after(at);
    }
    bool is_declared = at && words > 1 && (at >= statement.end || token_among(at, "= , [ ( {")) &&
                       !begins_with(statement, "return new delete goto else");
    return is_declared ? name : NULL;
}

typedef struct {
    const Value *list;
    size_t next;
} Cursor;

/* C fills what is left out with zeros, and lets the inner braces be left out. A size of 0 is not
 * known. */
static Value *fit(Program *program, Cursor *cursor, const long *sizes, size_t rank, NumberType type)
{
    const Value *list = cursor->list;
    Value *array = list_new(
        program, true, cursor->next < list->count ? list->items[cursor->next]->place : list->place);
    for (long i = 0;
         (*sizes > 0 ? i < *sizes : cursor->next < list->count) && spend(program, 1, list->place);
         i++) {
        Value *item = cursor->next < list->count ? list->items[cursor->next]
                                                 : number_new(program, NULL, type, list->place);
        bool is_elided = rank > 1 && !is_list(item) && !item->is_unset;
        Cursor inner = {is_list(item) ? item : list_new(program, true, list->place), 0};
        cursor->next += !is_elided && cursor->next < list->count;
        if (rank > 1 && is_elided && sizes[1] == 0 && cursor->next < list->count &&
            (item->expr || list->count > 1))
            return unknown_for(program, item->place, "the length of its rows is not known");
        Value *entry = rank == 1
                           ? converted(program, item, type)
                           : fit(program, is_elided ? cursor : &inner, sizes + 1, rank - 1, type);
        entry->is_unset = false;
        share_item(program, array, entry);
        if (rank > 1 && (inner.next < inner.list->count || inner.list->doubt))
            spoil_like(program, array, inner.list, item->place,
                       "this row is longer than the array's");
    }
    return array;
}

static Value *initialised(Program *program, Value *list, const long *sizes, size_t rank,
                          NumberType type, bool has_unknown_size)
{
    if (rank == 0 || !is_list(list) || rank_of(list) > (int)rank ||
        (list->count > 0 && list->items[0]->kind == VALUE_OBJECT))
        return is_list(list) && list->count == 0 ? value_new(program, VALUE_BLANK, list->place)
                                                 : list;
    Cursor cursor = {list, 0};
    Value *array = fit(program, &cursor, sizes, rank, type);
    if (list->doubt || cursor.next < list->count)
        spoil_like(program, array, list, list->place,
                   "there are more entries than the array holds");
    /* With a size that the file does not show, any number of zeros may follow. */
    for (size_t i = 0; has_unknown_size && is_list(array) && i <= array->count; i++) {
        Value *open = i < array->count ? array->items[i] : array;
        open->is_open = is_list(open);
    }
    return array;
}

/* Whether an argument of a constructor may give entries, and not just a size. */
static bool is_more_than_size(const Program *program, const Token *token)
{
    if (token->kind == TOKEN_NUMBER)
        return strchr(token->text, '.') && strpbrk(token->text, "123456789");
    const Variable *variable = token->kind == TOKEN_NAME ? look_up(program, token->text) : NULL;
    return variable ? is_list(variable->value) || variable->value->type == TYPE_REAL
                    : token_is(token, "{");
}

/* vector<double> b(3) starts blank. A prototype declares nothing. */
static Value *constructed(Program *program, Tokens call)
{
    const Token *bracket = find_token(call, "(");
    Tokens inside = inside_of(bracket);
    bool has_values = false;
    if (find_declarator((Tokens){inside.at, find_token(inside, ",")}))
        return NULL;
    for (const Token *at = inside.at; at < inside.end; at++)
        has_values = has_values || is_more_than_size(program, at);
    return has_values ? evaluate(program, call) : value_new(program, VALUE_BLANK, call.at->place);
}

static Value *value_of_declarator(Program *program, Tokens declarator, Tokens rest, NumberType type)
{
    long sizes[DEEPEST];
    size_t rank = 0;
    bool has_unknown_size = false;
    for (; opens(rest, "[") && rank < DEEPEST; rest.at = after(rest.at), rank++) {
        bool is_known = rest.at->inside > 1 &&
                        get_whole(evaluate(program, inside_of(rest.at)), &sizes[rank]) &&
                        sizes[rank] > 0 && sizes[rank] <= MAX_ENTRIES / 2;
        has_unknown_size = has_unknown_size || (!is_known && rest.at->inside > 1);
        sizes[rank] = is_known ? sizes[rank] : 0;
    }
    if (is_empty(rest))
        return unset_array(program, sizes, rank, type, declarator.at->place);
    if (opens(rest, "("))
        return constructed(program, declarator);
    rest.at += token_is(rest.at, "=");
    return initialised(program, evaluate_spelt(program, rest), sizes, rank, type, has_unknown_size);
}

static void declare_one(Program *program, Tokens declarator, Tokens type_tokens)
{
    while (skip_token(&declarator, "* & const"))
        continue;
    Tokens name = {declarator.at, find_token(declarator, "= [ ( {")};
    if (is_empty(name) || name.at->kind != TOKEN_NAME)
        return;
    NumberType type =
        has_token(type_tokens, "auto var") ? TYPE_ANY : or_unsure(type_named(program, type_tokens));
    program->target = name.end[-1].text;
    Value *value = value_of_declarator(program, declarator, from(declarator, name.end), type);
    program->target = NULL;
    if (!value)
        return;
    declare_member(program, name.end[-1].text, type,
                   has_token(type_tokens, "< [") || token_is(name.at - 1, "*") ||
                       token_is(name.end, "["));
    if (name.at + 1 == name.end)
        declare(program, name.at)->type = is_compound(value) ? TYPE_ANY : type;
    /* A reference to a number may be used to change it. */
    if (token_is(name.at - 1, "&") && !has_token(type_tokens, "const"))
        forget_all(program, from(declarator, name.end), "a reference to it is taken");
    Variable *variable = bind_target(program, name,
                                     is_list(value) && value->is_literal && type != TYPE_UNSURE
                                         ? converted(program, value, type)
                                         : value);
    if (variable && variable->value->kind == VALUE_NUMBER)
        place_at(variable->value, source_of(program, declarator));
    if (variable && has_token(type_tokens, "const constexpr"))
        make_constant(variable->value);
}

bool run_declaration(Program *program, Tokens statement)
{
    const Token *first = find_declarator(statement);
    if (!first)
        return false;
    Tokens rest = from(statement, first);
    while (!is_empty(rest) && !has_failed(program)) {
        /* A comma inside <...> parts no declarators. */
        const Token *end = rest.at;
        while (end < rest.end && !token_is(end, ",")) {
            const Token *closed = token_is(end, "<") ? end_of_template(from(rest, end)) : NULL;
            end = closed ? closed : after(end);
        }
        declare_one(program, (Tokens){rest.at, from(rest, end).at}, (Tokens){statement.at, first});
        rest = from(rest, end + 1);
    }
    return true;
}
