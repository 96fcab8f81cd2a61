#include "read/program/functions.h"
#include "read/program/types.h"

static const Token *parameter_name(const Program *program, Tokens piece)
{
    const Token *name = NULL;
    for (const Token *at = piece.at;
         at < piece.end && !token_among(at, is_in(program, C_FAMILY) ? "=" : "= : ::");
         at = after(at))
        name = at->kind == TOKEN_NAME ? at : name;
    return name;
}

Function function_of(Program *program, const Node *node)
{
    Function function = {.node = node};
    Tokens head = node->head;
    const Token *word = find_token(head, program->language->functions),
                *equals = find_token(head, "=");
    if (word < head.end)
        head = from(head, is_in(program, MATLAB) && equals < head.end ? equals + 1 : word + 1);
    const Token *bracket = find_token(head, "("), *name = find_token(head, "( { <") - 1;
    name = is_in(program, C_FAMILY) ? bracket - 1 : name;
    bool is_closed = bracket == head.end || opens(from(head, bracket), "(");
    function.name =
        name >= head.at && name->kind == TOKEN_NAME && is_closed && !token_is(word, "do") ? name
                                                                                          : NULL;
    function.type = function.name ? type_named(program, (Tokens){node->head.at, name}) : TYPE_ANY;
    Tokens rest = bracket < head.end && is_closed ? inside_of(bracket) : (Tokens){0}, piece;
    for (; function.count < MAX_PARAMETERS && cut_tokens(&rest, ", ;", &piece); function.count++) {
        const Token *parameter = function.parameters[function.count] =
            parameter_name(program, piece);
        function.types[function.count] = parameter && is_in(program, C_FAMILY)
                                             ? type_named(program, (Tokens){piece.at, parameter})
                                             : TYPE_ANY;
    }
    return function;
}

void find_functions(Program *program, const Node *block)
{
    for (const Node *node = block->first; node; node = node->next) {
        Function function =
            node->kind == NODE_FUNCTION ? function_of(program, node) : (Function){0};
        Variable *entry = function.name ? need_field(program, program->function_names,
                                                     function.name->text, program->function_count)
                                        : NULL;
        if (entry && entry->place < program->function_count)
            program->functions[entry->place].is_ambiguous = true;
        else if (entry)
            *POOL_PUSH(&program->pool, program->functions, program->function_count) = function;
        find_functions(program, node);
    }
}

Function *function_named(const Program *program, const char *name)
{
    const Variable *entry = field_of(program, program->function_names, name);
    return entry && !program->functions[entry->place].is_ambiguous
               ? &program->functions[entry->place]
               : NULL;
}

/* Julia's methods of one function differ by a type, and C's macros by their first argument. */
static const char *function_title(Program *program, const Node *node)
{
    Function function = function_of(program, node);
    const Token *bracket = find_token(node->head, "(");
    bool has_bracket = bracket + 1 < node->head.end;
    if (has_bracket && !function.name &&
        (bracket[1].kind == TOKEN_NAME || bracket[1].kind == TOKEN_TEXT))
        return bracket[1].text;
    if (has_bracket && token_is(bracket + 1, "::") && bracket[2].kind == TOKEN_NAME &&
        !token_is(bracket + 2, "Type"))
        return bracket[2].text;
    return function.name && !token_among(function.name, "__init__ new init")
               ? spelling_of(function.name)
               : NULL;
}

/* The first string, or else the last name or number that is compared or stands as a label. */
static const char *case_title(Program *program, Tokens head)
{
    const Token *last = NULL;
    bool compares = begins_with(head, program->language->cases) || token_is(head.end, "=>");
    for (const Token *at = head.at; at < head.end && !token_among(at, "|| && or and"); at++) {
        if (at->kind == TOKEN_TEXT)
            return same(at->text, "__main__") ? NULL : at->text;
        compares = compares || token_among(at, "== , is eq");
        bool is_word = token_among(at, "then case default otherwise eq _") ||
                       (at->kind == TOKEN_NUMBER && last && token_is(at - 2, ")"));
        last = compares && !is_word && (at->kind == TOKEN_NAME || at->kind == TOKEN_NUMBER) ? at
                                                                                            : last;
    }
    return !last                        ? NULL
           : last->kind == TOKEN_NUMBER ? PHRASE(program, "case-%s", last->text)
                                        : spelling_of(last);
}

const char *block_title(Program *program, const Node *node)
{
    if (node->kind == NODE_FUNCTION)
        return function_title(program, node);
    if (node->kind == NODE_BRANCH)
        return case_title(program, node->head);
    const Token *word = find_token(node->head, program->language->types);
    if (node->kind != NODE_TYPE || word + 1 >= node->head.end)
        return NULL;
    word = has_token(node->head, "for") ? find_token(node->head, "for") : word;
    return word[1].kind == TOKEN_NAME ? spelling_of(word + 1) : NULL;
}

const Argument *argument_named(const Program *program, const Call *call, const char *name)
{
    const Function *function = function_named(program, call->meaning);
    for (size_t n = 0; n < call->count; n++) {
        const char *keyword = call->arguments[n].keyword;
        const Token *parameter = !keyword && function && n < function->count && !call->is_member
                                     ? function->parameters[n]
                                     : NULL;
        if ((keyword && same(keyword, name)) || (parameter && token_is(parameter, name)))
            return &call->arguments[n];
    }
    return NULL;
}

bool is_constructor(const Program *program, const Call *call)
{
    return *call->meaning >= 'A' && *call->meaning <= 'Z' && !call->is_statement &&
           !is_in(program, C_FAMILY);
}
