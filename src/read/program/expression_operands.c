/* Names, numbers and casts, with the indices, members and calls that follow them. */
#include "read/program/arithmetic.h"
#include "read/program/calls.h"
#include "read/program/expression.h"
#include "read/program/literals.h"
#include "read/program/scope.h"
#include "read/program/types.h"

/* An operand while its indices, members and calls are applied. */
typedef struct {
    Value *value;      /* NULL for a name that has none */
    const Token *name; /* the last name, if nothing has followed it */
    Value *receiver;
    bool is_member;
} Operand;

static Value *value_of_operand(Parser *parser, Operand operand)
{
    return operand.value ? operand.value : value_of_undefined(parser->program, operand.name);
}

/* The only lambda that prk follows is one that returns its argument, such as x -> T(x). Its body is
 * evaluated with an arbitrary number, to see whether that comes back. */
static Value *parse_lambda(Parser *parser, Tokens parameters, const Token *body)
{
    Program *program = parser->program;
    size_t place = parser->rest.at->place;
    Tokens tokens = from(parser->rest, body);
    parser->rest.at = parser->rest.end;
    Scope *outer = program->scope;
    enter_scope(program, &(Node){.kind = NODE_GROUP, .head = tokens}, NULL);
    Value *probe = converted(program, whole_number(program, 7, place), TYPE_REAL);
    for (const Token *at = parameters.at; at < parameters.end; at++)
        if (at->kind == TOKEN_NAME)
            declare(program, at)->value = probe;
    program->trials++;
    Value *result = evaluate(program, tokens);
    program->trials--;
    program->scope = outer;
    return parameters.at + 1 == parameters.end && is_known(result) &&
                   expr_unwrap(result->expr) == probe->expr
               ? value_new(program, VALUE_WRAPPER, place)
               : unknown_for(program, place, "prk does not run this function");
}

static bool is_cast(Parser *parser)
{
    const Token *bracket = parser->rest.at, *next = after(bracket);
    Tokens inside = inside_of(bracket);
    for (const Token *at = inside.at; at < inside.end; at = after(at))
        if (at->kind == TOKEN_NAME
                ? look_up(parser->program, at->text) != NULL
                : !token_among(at, "* :: [") ||
                      (token_is(at, "*") && at + 1 < inside.end && !token_is(at + 1, "*")))
            return false;
    return !is_empty(inside) && next < parser->rest.end &&
           (next->kind != TOKEN_SIGN || token_among(next, "( { &") ||
            (token_among(next, "+ -") && type_named(parser->program, inside) != TYPE_ANY));
}

static Value *parse_cast(Parser *parser)
{
    Tokens type = inside_of(take(parser));
    Value *value = parse_unary(parser);
    NumberType wanted = type_named(parser->program, type);
    return value->kind == VALUE_NUMBER || value->is_literal
               ? converted(parser->program, value, or_unsure(wanted))
               : value;
}

/* Java's new double[3][3] and new double[] {...}. A constructor is left as a call. */
static Value *parse_new(Parser *parser)
{
    Program *program = parser->program;
    Tokens type = {parser->rest.at, find_token(parser->rest, "[ ( {")};
    if (!token_is(type.end, "[") || type.end == parser->rest.end)
        return type.end == parser->rest.end ? value_new(program, VALUE_BLANK, take(parser)->place)
                                            : parse_unary(parser);
    long sizes[DEEPEST];
    size_t rank = 0;
    bool are_known = true;
    for (parser->rest.at = type.end; opens(parser->rest, "[") && rank < DEEPEST; rank++)
        are_known =
            get_whole(evaluate(program, inside_of(take(parser))), &sizes[rank]) && are_known;
    NumberType named = type_named(program, type);
    if (opens(parser->rest, "{"))
        return converted(program, evaluate_bracket(program, take(parser)), named);
    Value *zero = number_new(program, NULL, TYPE_REAL, type.at->place);
    return converted(program,
                     are_known ? filled_array(program, sizes, rank, zero)
                               : value_new(program, VALUE_BLANK, zero->place),
                     named);
}

/* In Julia, 2x binds more tightly than * and /, and less than a power on its right. */
static Value *parse_number(Parser *parser)
{
    Program *program = parser->program;
    bool is_under_root = token_among(parser->rest.at - 1, "√ ∛");
    Value *number = number_of_token(program, take(parser));
    const Token *next = parser->rest.at;
    if (!is_in(program, JULIA) || is_empty(parser->rest) || next->spaced ||
        (next->kind != TOKEN_NAME && !token_among(next, "( √ ∛")))
        return number;
    return is_under_root ? fail(parser)
                         : binary_operation(program, "*", number, parse_unary(parser), next->place);
}

static Value *text_value(Program *program, const Token *token)
{
    Value *text = value_new(program, VALUE_TEXT, token->place);
    text->text = token->text;
    Value *number = is_in(program, JSON) ? number_of_text(program, text->text, text->place) : text;
    return is_known(number) ? number : text;
}

/* Python runs the code in f"{b.fill(0)}". */
static void doubt_formatted(Program *program, const Token *text)
{
    for (const char *at = text->text; (at = strchr(at, '{')) && spend(program, 1, text->place);
         at++) {
        size_t length = strcspn(at + 1, ".{}");
        const char *dot = at + 1 + length;
        if (*dot != '.' ||
            !is_among(pool_copy_bytes(&program->pool, dot + 1, strcspn(dot + 1, "({}")),
                      "fill sort reverse append extend insert pop remove clear put resize"))
            continue;
        const Token *name = NAME_AT(pool_copy_bytes(&program->pool, at + 1, length), text->place);
        if (look_up(program, name->text))
            forget(program, name, "code in a string may change it");
    }
}

static Operand parse_name(Parser *parser)
{
    Program *program = parser->program;
    const Token *name = parser->root = take(parser), *next = parser->rest.at;
    if (!is_empty(parser->rest) && next->kind == TOKEN_TEXT && !next->spaced) {
        if (token_among(name, "f F rf fr"))
            doubt_formatted(program, next);
        take(parser);
        return (Operand){.value = token_is(name, "big")
                                      ? number_of_text(program, next->text, next->place)
                                      : text_value(program, next)};
    }
    if (token_is(name, "end") && program->extent >= 0)
        return (Operand){.value = whole_number(program, program->extent, name->place)};
    const Token *colon =
        token_is(name, "lambda") ? find_token(parser->rest, ":") : parser->rest.end;
    if (is_in(program, PYTHON) && colon < parser->rest.end)
        return (Operand){.value = parse_lambda(parser, (Tokens){next, colon}, colon + 1)};
    if (is_in(program, JULIA) && begins_with(parser->rest, "->"))
        return (Operand){.value = parse_lambda(parser, (Tokens){name, next}, next + 1)};
    if (token_is(name, "new") && is_in(program, C_FAMILY) && !is_empty(parser->rest))
        return (Operand){.value = parse_new(parser)};
    Value *value = value_of(program, name->text, name->place),
          *given = value && is_list(value) ? NULL : given_value(program, name);
    /* A parameter that is used as a number has no value, even if it is called pi or ONE. */
    if (!given && value && value->kind == VALUE_BLANK &&
        !begins_with(parser->rest, "( [ . -> :: {"))
        given = UNKNOWN(program, name->place, HAS_NO_VALUE, name->text);
    return (Operand){.value = given                      ? given
                              : value && is_known(value) ? as_constant(program, value, name)
                                                         : value,
                     .name = name};
}

/* Steps over the colon of Julia's :name, which is read as a string. */
static bool accept_symbol(Parser *parser)
{
    const Token *name = parser->rest.at + 1;
    return is_in(parser->program, JULIA) && name < parser->rest.end && name->kind == TOKEN_NAME &&
           skip_token(&parser->rest, ":");
}

static Operand parse_primary(Parser *parser)
{
    Program *program = parser->program;
    const Token *token = parser->rest.at;
    Value *value;
    if (is_empty(parser->rest))
        return (Operand){.value = fail(parser)};
    if (token->kind == TOKEN_NAME)
        return parse_name(parser);
    if (token->kind == TOKEN_NUMBER)
        value = parse_number(parser);
    else if (token->kind == TOKEN_TEXT || accept_symbol(parser))
        value = text_value(program, take(parser));
    else if (is_in(program, C_FAMILY) && opens(parser->rest, "(") && is_cast(parser))
        value = parse_cast(parser);
    else if (opens(parser->rest, "([{"))
        value = evaluate_bracket(program, take(parser));
    else if (token_is(token, "@") && opens(from(parser->rest, token + 1), "("))
        value = parse_lambda(parser, inside_of(token + 1), after(token + 1));
    else
        value = fail(parser);
    return (Operand){.value = value};
}

static Operand apply_member(Parser *parser, Operand operand)
{
    Program *program = parser->program;
    const Token *name = take(parser);
    Value *owner = operand.value;
    if (owner && is_list(owner) && token_among(name, "T") && owner->is_array)
        return (Operand){.value = transposed(program, owner)};
    const Variable *field =
        owner && owner->kind == VALUE_OBJECT ? field_of(program, owner, name->text) : NULL;
    Operand member = {field ? field->value : NULL, name, owner, true};
    if (!field && owner && !opens(parser->rest, "(") &&
        (is_list(owner) || owner->count > 0 || owner->kind == VALUE_NUMBER)) {
        member.value = unknown_from(program, owner, name->place, "prk cannot follow this member");
        if (!token_among(name, "shape size length ndim dtype"))
            may_share(program, member.value, owner);
    }
    return member;
}

static Value *apply_call(Parser *parser, Operand operand, NumberType type)
{
    Program *program = parser->program;
    const Token *bracket = take(parser);
    const Value *callee = operand.value;
    Call call = {.name = operand.name ? operand.name : NAME_AT("this function", bracket->place),
                 .receiver = operand.receiver,
                 .is_member = operand.is_member,
                 .is_statement = parser->is_statement && is_empty(parser->rest)};
    evaluate_arguments(program, &call, bracket);
    /* A variable hides the function of its name, unless it is a type that is passed in. */
    bool is_hidden = callee && callee->kind != VALUE_BLANK && callee->kind != VALUE_OBJECT &&
                     !is_in(program, FORTRAN) && !token_among(call.name, "T T1 T2 FT");
    call.meaning = !is_hidden ? call.name->text
                   : callee->kind == VALUE_UNKNOWN && callee->text
                       ? callee->text
                       : PHRASE(program, "'%.40s'", call.name->text);
    bool wraps = (callee && callee->kind == VALUE_WRAPPER) ||
                 (type != TYPE_ANY && token_is(call.name, "static_cast"));
    if (wraps && call.count == 1)
        return call.arguments->value->kind == VALUE_TEXT
                   ? number_of_text(program, call.arguments->value->text,
                                    call.arguments->value->place)
                   : converted(program, call.arguments->value, type == TYPE_ANY ? TYPE_REAL : type);
    Value *result = make_call(program, &call);
    return type == TYPE_SINGLE ? converted(program, result, type) : result;
}

static Value *apply_index(Parser *parser, Operand operand)
{
    Program *program = parser->program;
    const Token *bracket = take(parser);
    bool is_type = operand.name && is_in(program, JULIA) &&
                   (!operand.value || operand.value->kind == VALUE_BLANK) &&
                   *operand.name->text >= 'A' && *operand.name->text <= 'Z';
    NumberType type =
        is_type ? type_named(program, (Tokens){operand.name, operand.name + 1}) : TYPE_ANY;
    if (is_type && (type != TYPE_ANY || token_among(operand.name, "SA Any Number Num")))
        return converted(program, evaluate_bracket(program, bracket),
                         token_is(operand.name, "SA") ? TYPE_ANY
                         : type == TYPE_ANY           ? TYPE_REAL
                                                      : type);
    Value *array = value_of_operand(parser, operand);
    const Variable *field =
        array->kind == VALUE_OBJECT && bracket->inside == 2 && bracket[1].kind == TOKEN_TEXT
            ? field_of(program, array, bracket[1].text)
            : NULL;
    if (field)
        return field->value;
    Index index = evaluate_index(program, array, bracket);
    return read_entries(program, array, &index);
}

/* Steps over <double, 3> if a call or a list follows it, and gives its type. With any other sign
 * inside, the < is a comparison. */
static bool accept_template(Parser *parser, NumberType *type)
{
    Tokens plain = {parser->rest.at, parser->rest.at};
    while (plain.end < parser->rest.end &&
           (plain.end->kind != TOKEN_SIGN || token_among(plain.end, "< > >> , :: *")))
        plain.end++;
    const Token *end = end_of_template(plain);
    if (!end || !begins_with(from(parser->rest, end), "( { ::"))
        return false;
    *type = or_unsure(type_named(parser->program, (Tokens){plain.at, end}));
    parser->rest.at = end;
    return true;
}

static bool apply_postfix(Parser *parser, Operand *operand, NumberType *type)
{
    Program *program = parser->program;
    const Token *token = parser->rest.at;
    bool has_braces = is_in(program, C_FAMILY | RUST),
         is_name = operand->name && !(operand->value && is_list(operand->value));
    if (begins_with(parser->rest, is_in(program, JULIA) ? "." : ". -> ::") &&
        token + 1 < parser->rest.end && token[1].kind == TOKEN_NAME &&
        skip_token(&parser->rest, token->text))
        *operand = apply_member(parser, *operand);
    else if (opens(parser->rest, "[") ||
             (opens(parser->rest, "(") && has_trait(program, ROUND_INDEX) && operand->value &&
              is_list(operand->value)))
        *operand = (Operand){.value = apply_index(parser, *operand)};
    else if (opens(parser->rest, "("))
        *operand = (Operand){.value = apply_call(parser, *operand, *type)};
    else if (is_name && has_braces &&
             (opens(parser->rest, "{") ||
              (token_among(operand->name, "vec array vector dvector") &&
               opens(from(parser->rest, token + 1), "[") && skip_token(&parser->rest, "!"))))
        *operand =
            (Operand){.value = converted(program, evaluate_bracket(program, take(parser)), *type)};
    else if (is_name && is_in(program, JULIA) && opens(parser->rest, "{"))
        *type =
            type_named(program, inside_of(take(parser))) == TYPE_SINGLE ? TYPE_SINGLE : TYPE_ANY;
    else if (has_trait(program, MATRIX_LITERALS) && skip_token(&parser->rest, "' .'"))
        *operand = (Operand){.value = transposed(program, value_of_operand(parser, *operand))};
    else
        return is_name && has_braces && !operand->value && begins_with(parser->rest, "<") &&
               accept_template(parser, type);
    return true;
}

Value *parse_postfix(Parser *parser)
{
    Operand operand = parse_primary(parser);
    const Token *root = parser->root;
    NumberType type = TYPE_ANY;
    while (!parser->failed && !has_failed(parser->program) &&
           apply_postfix(parser, &operand, &type))
        parser->root = root;
    return value_of_operand(parser, operand);
}
