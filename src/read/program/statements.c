#include "read/program/statements.h"
#include "read/program/arithmetic.h"
#include "read/program/assignment.h"
#include "read/program/declarations.h"
#include "read/program/expression.h"
#include "read/program/literals.h"
#include "read/program/scope.h"
#include "read/program/types.h"

static void read_block(Program *program, const Node *block);

/* Python's `from m import x as y` and Fortran's `use m, y => x` make y another name for x. */
static void read_import(Program *program, Tokens statement)
{
    for (const Token *at = statement.at + 1; at + 1 < statement.end; at++) {
        int side = token_is(at, "as") - token_is(at, "=>");
        if (side != 0 && at[1].kind == TOKEN_NAME && at[-1].kind == TOKEN_NAME &&
            !token_is(statement.at, "import"))
            bind_variable(program, declare(program, at + side),
                          value_of_undefined(program, at - side), at->place);
    }
}

/* What a module or an included file declares may have any precision. */
static void widen_implicit_types(Program *program)
{
    for (size_t n = 0; n < COUNT_OF(program->implicit.of); n++)
        if (program->implicit.of[n] == TYPE_SINGLE)
            program->implicit.of[n] = TYPE_REAL;
}

static void forget_everything(Program *program, const Token *word)
{
    const char *cause = PHRASE(program, "%s may change it", word->text);
    for (const Scope *scope = program->scope; scope; scope = enclosing_block(scope))
        for (const Variable *variable = scope->variables->variables;
             variable && spend(program, 1, word->place); variable = variable->next)
            spoil(program, variable->value, word->place, cause);
}

/* A goto may skip any assignment that follows. In C, one under a condition is taken to be a way out
 * after an error. */
static void read_jump(Program *program)
{
    bool leaves = is_in(program, C_FAMILY) && program->scope->node->kind == NODE_BRANCH;
    for (Scope *scope = program->scope; scope && !leaves; scope = enclosing_block(scope))
        scope->jump = "a goto may skip or repeat this";
}

/* typedef int T, or using T = int. */
static void read_alias(Program *program, const Token *word, Tokens rest)
{
    if (is_empty(rest) || has_token(rest, "{"))
        return;
    bool is_first = token_is(word, "using");
    Tokens type = {rest.at + is_first, rest.end - !is_first};
    NumberType named = type_named(program, type);
    if (named != TYPE_ANY)
        need_field(program, program->type_names, (is_first ? rest.at : type.end)->text, 0)->type =
            named;
}

static void read_return(Program *program, Tokens tokens)
{
    Value *value = is_empty(tokens) ? NULL : evaluate_tuple(program, tokens);
    if (value && program->trials == 0 && !value->is_held)
        program->collector->take_result(program, tokens, value);
}

/* Statements that start with a word of the language. False if this is none. */
static bool read_worded(Program *program, Tokens statement)
{
    const Language *language = program->language;
    const Token *word = statement.at;
    Tokens rest = from(statement, word + 1);
    if (word->kind != TOKEN_NAME || begins_with(rest, ASSIGNERS " .") ||
        (has_trait(program, ROUND_INDEX) && opens(rest, "(") &&
         begins_with(from(rest, after(rest.at)), "=")))
        return false;
    if (token_among(word, "use include") && is_in(program, FORTRAN))
        widen_implicit_types(program);
    if (is_in(program, PYTHON | FORTRAN) &&
        token_among(word, is_in(program, PYTHON) ? "from import" : "use"))
        read_import(program, statement);
    else if (token_among(word, "global nonlocal") && !has_token(rest, "="))
        program->scope->has_globals = true;
    else if (token_among(word, "eval evalin exec include") ||
             (token_among(word, "load run") && is_in(program, MATLAB)))
        forget_everything(program, word);
    else if (token_among(word, "typedef using") && is_in(program, C_FAMILY))
        read_alias(program, word, rest);
    else if (token_is(word, "goto") || (token_is(word, "go") && begins_with(rest, "to")))
        read_jump(program);
    else if (token_among(word, "return yield"))
        read_return(program, rest);
    else if (token_is(word, "call") && is_in(program, FORTRAN))
        evaluate_as(program, rest, true);
    else if (token_among(word, language->changers))
        forget_all(program, rest,
                   PHRASE(program, "prk does not follow this %s statement", word->text));
    else
        return token_among(word, language->quiet);
    return true;
}

/* Eigen's A << 0, 0, 1, 0; lists the entries by rows. */
static bool read_stream(Program *program, Tokens statement)
{
    const Token *sign = find_token(statement, "<<");
    if (sign == statement.end || statement.at->kind != TOKEN_NAME ||
        has_token(statement, "= cout cerr") || has_token(from(statement, sign + 1), "<<"))
        return false;
    Value *entries = list_new(program, true, sign->place);
    for (Tokens rest = from(statement, sign + 1), piece; cut_tokens(&rest, ",", &piece);)
        list_add(program, entries, converted(program, evaluate_tuple(program, piece), TYPE_REAL));
    bind_target(program, (Tokens){statement.at, sign}, entries);
    return true;
}

/* Fixed form needs no blanks in DO 10 I = 1, N or GO TO 10. */
static bool jumps_without_blanks(Tokens statement)
{
    return (starts_with(statement.at->text, "do") && has_token(statement, ",")) ||
           starts_with(statement.at->text, "goto");
}

/* False if it is a plain assignment or expression. */
static bool read_special(Program *program, Tokens statement)
{
    if (is_in(program, FORTRAN))
        return run_fortran_declaration(program, statement) || read_worded(program, statement);
    return read_worded(program, statement) ||
           (is_in(program, C_FAMILY) &&
            (run_declaration(program, statement) || read_stream(program, statement)));
}

static void read_statement(Program *program, Tokens statement, bool is_last)
{
    bool declares = false;
    while (begins_with(statement, program->language->declarers) ||
           (declares && opens(statement, "(") && token_is(statement.at - 1, "pub")) ||
           (begins_with(statement, "global") && has_token(statement, "="))) {
        program->scope->has_globals =
            program->scope->has_globals || token_is(statement.at, "global");
        statement.at = after(statement.at);
        declares = true;
    }
    if (is_in(program, JULIA) && begins_with(statement, "@") &&
        begins_with(from(statement, statement.at + 1),
                    "assert show info warn debug test variables"))
        return;
    if (is_empty(statement) || read_special(program, statement))
        return;
    if (is_in(program, FORTRAN) && has_token(statement, "=>"))
        forget_all(program, statement, "a pointer to it is taken");
    else if (has_trait(program, FIXED_FORM) && jumps_without_blanks(statement))
        read_jump(program);
    else if (has_token(statement, ASSIGNERS))
        run_assignment(program, statement, declares);
    else if (is_last && program->scope->node->kind != NODE_LOOP && program->scope->parent &&
             is_in(program, JULIA | RUST))
        read_return(program, statement);
    else if (is_in(program, JSON))
        program->collector->take_value(program, evaluate(program, statement), NULL);
    else
        evaluate_as(program, statement, true);
}

static void declare_parameters(Program *program, const Function *function)
{
    for (size_t n = 0; n < function->count; n++) {
        if (!function->parameters[n])
            continue;
        Variable *parameter = is_in(program, FORTRAN)
                                  ? variable_to_bind(program, function->parameters[n])
                                  : declare(program, function->parameters[n]);
        parameter->is_local = true;
        if (!is_in(program, FORTRAN))
            parameter->type = parameter->value->type = function->types[n];
    }
}

static void read_function(Program *program, const Node *node);

static Scope *leave_scope(Program *program)
{
    Scope *scope = program->scope;
    for (size_t n = 0; n < scope->function_count && !has_failed(program); n++)
        read_function(program, &scope->functions[n]);
    /* A class may still be changed from outside, so it is left to the block that holds it. */
    if (scope->node->kind != NODE_TYPE || !scope->parent || !scope->variables->text)
        program->collector->take_scope(program, scope, NO_PLACE);
    program->scope = scope->parent;
    return scope;
}

static void read_function(Program *program, const Node *node)
{
    Function function = function_of(program, node);
    ImplicitTypes outer = program->implicit;
    enter_scope(program, node, block_title(program, node));
    declare_parameters(program, &function);
    read_block(program, node);
    doubt_outer_variables(program, leave_scope(program));
    program->implicit = outer;
}

static void read_type(Program *program, const Node *node)
{
    const char *title = block_title(program, node);
    ImplicitTypes outer = program->implicit;
    enter_scope(program, node, title);
    read_block(program, node);
    Value *members = leave_scope(program)->variables;
    program->implicit = outer;
    if (!title)
        return;
    /* Rust's impl blocks and C++'s namespaces may come several times. */
    size_t place = node->head.at->place;
    const char *name = field_of(program, program->scope->variables, title)
                           ? PHRASE(program, "#%zu", place)
                           : title;
    Variable *variable = declare(program, NAME_AT(name, place));
    variable->spelling = title;
    variable->value = members;
    variable->is_fresh = true;
    members->is_held = true;
}

/* Evaluates a block's condition or range. A loop's variables may share the rows of what it runs
 * over. */
static void read_head(Program *program, const Node *node)
{
    Tokens head = node->head;
    while (!is_empty(head) && head.at->kind == TOKEN_NAME && !look_up(program, head.at->text) &&
           (head.at == node->head.at || token_is(head.at, "if")))
        head.at++;
    if (node->kind == NODE_LOOP && is_bracketed(head, "("))
        head = inside_of(head.at);
    const Token *word = node->kind == NODE_LOOP ? find_token(head, "in : =") : head.end;
    if (is_empty(head))
        return;
    Value *values = unknown_for(program, head.at->place, "it changes in a loop");
    may_share(program, values, evaluate(program, word < head.end ? from(head, word + 1) : head));
    if (word < head.end && has_token((Tokens){head.at, word}, "& &&") &&
        !has_token((Tokens){head.at, word}, "const"))
        spoil(program, values, word->place, "a loop may change it");
    for (const Token *at = head.at; word < head.end && at < word; at++)
        if (at->kind == TOKEN_NAME)
            bind_variable(program,
                          is_in(program, C_FAMILY) && at > head.at ? declare(program, at)
                                                                   : variable_to_bind(program, at),
                          values, at->place);
}

/* Each branch starts from the same values. Returns the node after the last. */
static const Node *read_branches(Program *program, const Node *node)
{
    Scope **scopes = NULL;
    size_t count = 0;
    do {
        if (node->kind == NODE_BRANCH)
            read_head(program, node);
        enter_scope(program, node, block_title(program, node));
        if (node->kind == NODE_LOOP)
            read_head(program, node);
        read_block(program, node);
        scopes = pool_make_room(&program->pool, scopes, count, sizeof(Scope *));
        scopes[count++] = leave_scope(program);
        node = node->next;
    } while (node && node->is_alternative && !has_failed(program));
    for (size_t n = 0; n < count; n++)
        doubt_outer_variables(program, scopes[n]);
    return node;
}

static void read_group(Program *program, const Node *node)
{
    bool has_scope = is_in(program, C_FAMILY | RUST);
    read_head(program, node);
    if (has_scope)
        enter_scope(program, node, NULL);
    read_block(program, node);
    if (has_scope)
        leave_scope(program);
}

static void read_block(Program *program, const Node *block)
{
    for (const Node *node = block->first;
         node && spend(program, (double)(node->head.end - node->head.at), node->head.at->place);) {
        Scope *scope = program->scope;
        if (node->kind == NODE_BRANCH || node->kind == NODE_LOOP) {
            node = read_branches(program, node);
            continue;
        }
        if (node->kind == NODE_STATEMENT)
            read_statement(program, node->head, !node->next);
        else if (node->kind == NODE_GROUP)
            read_group(program, node);
        else if (node->kind == NODE_TYPE && program->trials == 0)
            read_type(program, node);
        else if (program->trials == 0)
            *POOL_PUSH(&program->pool, scope->functions, scope->function_count) = *node;
        bool ends = node->kind == NODE_STATEMENT && begins_with(node->head, "return stop") &&
                    !has_token(node->head, "=") && !scope->jump;
        for (node = node->next; ends && node && node->kind != NODE_FUNCTION; node = node->next)
            continue;
    }
}

/* The expression that is all of a function, apart from a docstring; or nothing. */
static Tokens only_result(const Program *program, const Node *function)
{
    const Node *node = function->first;
    if (node && node->next && node->head.at->kind == TOKEN_TEXT)
        node = node->next;
    if (!node || node->next || node->kind != NODE_STATEMENT)
        return (Tokens){0};
    Tokens result = node->head;
    bool is_implied = is_in(program, JULIA | RUST) && !has_token(result, ASSIGNERS);
    return skip_token(&result, "return") || is_implied ? result : (Tokens){0};
}

/* In C and its kin, each parameter and result has a type, even if prk does not know it. */
static NumberType declared_type(const Program *program, NumberType type)
{
    return is_in(program, C_FAMILY) ? or_unsure(type) : type;
}

static void pass_arguments(Program *program, const Function *function, const Call *call)
{
    for (size_t n = 0; n < function->count; n++) {
        const Token *name = function->parameters[n];
        const Argument *argument = name ? argument_named(program, call, name->text) : NULL;
        if (!argument)
            continue;
        bool is_copied = argument->value->kind == VALUE_NUMBER || has_trait(program, PASSES_COPIES);
        declare(program, name)->value =
            is_copied
                ? converted(program, argument->value, declared_type(program, function->types[n]))
                : argument->value;
    }
}

/* Reads a function's body for one call. NULL means that the function may do anything. That is so in
 * Fortran, where its declarations would replace the arguments, and with references or *args. */
static Value *follow(Program *program, Function *function, const Call *call)
{
    enum { DEEPEST_CALL = 4 };
    bool has_references = false;
    for (const Token *at = function->node->head.at; at < function->node->head.end; at++)
        has_references = has_references || token_among(at, is_in(program, PYTHON) ? "* **" : "&");
    if (function->is_running || program->trials >= DEEPEST_CALL || program->following_left < 0 ||
        call->count > function->count || has_references || is_in(program, FORTRAN))
        return NULL;
    Scope *caller = program->scope;
    const char *target = program->target;
    while (program->scope->parent)
        program->scope = program->scope->parent;
    Scope *scope = enter_scope(program, function->node, NULL);
    declare_parameters(program, function);
    pass_arguments(program, function, call);
    program->following_left -= (double)(function->node->end - function->node->head.at);
    function->is_running = true;
    program->trials++;
    Tokens only = only_result(program, function->node);
    Value *result = only.at ? evaluate_tuple(program, only) : NULL;
    if (!result)
        read_block(program, function->node);
    program->trials--;
    function->is_running = false;
    program->scope = caller;
    program->target = target;
    doubt_outer_variables(program, scope);
    if (result && result->kind == VALUE_NUMBER)
        return converted(program, result, declared_type(program, function->type));
    return unknown_for(program, call->name->place, "prk does not run code");
}

void read_program(Program *program, const Node *file)
{
    enum { FOLLOWING = 20, SPARE = 100000 };
    program->follow = follow;
    program->following_left = FOLLOWING * (double)(file->end - file->head.at) + SPARE;
    for (int c = 'a'; c <= 'z'; c++)
        program->implicit.of[c - 'a'] = c >= 'i' && c <= 'n' ? TYPE_WHOLE : TYPE_SINGLE;
    Span text = source_span(&program->reading->source, 0, program->reading->source.length);
    program->narrow_modules = span_has_any(text, "enable_x64 ENABLE_X64 set_default_dtype") ? ""
                              : span_has_any(text, "jax.numpy~as~np") ? "torch jax jnp np"
                                                                      : "torch jax jnp";
    program->type_names = value_new(program, VALUE_OBJECT, 0);
    program->function_names = value_new(program, VALUE_OBJECT, 0);
    find_functions(program, file);
    enter_scope(program, file, NULL);
    read_block(program, file);
    leave_scope(program);
}
