#include "read/program/scope.h"

Scope *enter_scope(Program *program, const Node *node, const char *title)
{
    Scope *scope = pool_allocate(&program->pool, 1, sizeof *scope);
    *scope = (Scope){.parent = program->scope,
                     .node = node,
                     .variables = value_new(program, VALUE_OBJECT, node->head.at->place)};
    scope->variables->text = title;
    if (scope->parent && node->kind != NODE_FUNCTION) {
        scope->jump = scope->parent->jump;
        scope->has_globals = scope->parent->has_globals;
    }
    return program->scope = scope;
}

Scope *enclosing_block(const Scope *scope)
{
    return scope->node->kind == NODE_FUNCTION ? NULL : scope->parent;
}

/* A MATLAB function sees no outer variables, and a Python method not those of its class. */
Variable *look_up(const Program *program, const char *name)
{
    bool is_outer = false;
    for (const Scope *scope = program->scope; scope; scope = scope->parent) {
        bool is_class = scope->parent && scope->node->kind == NODE_TYPE;
        Variable *variable = field_of(program, scope->variables, name);
        if (variable && !(is_outer && is_in(program, is_class ? MATLAB | PYTHON : MATLAB)))
            return variable;
        is_outer = is_outer || scope->node->kind == NODE_FUNCTION;
    }
    return NULL;
}

Value *value_of(Program *program, const char *name, size_t place)
{
    Variable *variable = look_up(program, name);
    const Scope *scope = program->scope;
    while (variable && scope && scope->variables != variable->owner)
        scope = enclosing_block(scope);
    if (!variable || scope || !variable->is_rebound || program->trials > 0)
        return variable ? variable->value : NULL;
    Value *value =
        UNKNOWN(program, place, "'%.40s' has several values, and this function may see any",
                variable->spelling);
    return may_share(program, value, variable->value);
}

Scope *scope_of(const Program *program, const Variable *variable)
{
    Scope *scope = program->scope;
    while (scope && scope->variables != variable->owner)
        scope = scope->parent;
    return scope;
}

static Variable *add_to(Program *program, Scope *scope, const Token *name)
{
    Variable *variable = need_field(program, scope->variables, name->text, name->place);
    variable->spelling = name->spelling ? name->spelling : variable->spelling;
    return variable;
}

Variable *declare(Program *program, const Token *name)
{
    Variable *variable = add_to(program, program->scope, name);
    variable->is_local = true;
    return variable;
}

static NumberType undeclared_type(const Program *program, const char *name)
{
    return is_in(program, FORTRAN) && is_letter(*name)
               ? program->implicit.of[lower_case(*name) - 'a']
               : TYPE_ANY;
}

void retype_parameters(Program *program)
{
    for (Variable *variable = program->scope->variables->variables; variable;
         variable = variable->next)
        if (variable->value->kind == VALUE_BLANK && variable->is_local)
            variable->type = undeclared_type(program, variable->name);
}

/* The variable that an assignment writes. A branch, loop or function may not run, so it gets one of
 * its own, and `outer` is the variable that this hides. */
static Variable *own_variable(Program *program, const Token *name, Variable **outer)
{
    Scope *scope = program->scope;
    *outer = NULL;
    for (;; scope = scope->parent) {
        Variable *variable = field_of(program, scope->variables, name->text);
        if (variable)
            return variable;
        if (scope->node->kind != NODE_GROUP)
            break;
    }
    *outer = look_up(program, name->text);
    Variable *variable =
        add_to(program, *outer || !is_in(program, C_FAMILY) ? scope : program->scope, name);
    variable->type = *outer ? (*outer)->type : undeclared_type(program, name->text);
    variable->is_local = scope->node->kind <= NODE_TYPE &&
                         !(*outer && (scope->has_globals || has_trait(program, SHARES_VARIABLES)));
    return variable;
}

Variable *variable_to_bind(Program *program, const Token *name)
{
    Variable *outer, *variable = own_variable(program, name, &outer);
    variable->is_rebound = variable->value->kind != VALUE_BLANK;
    return variable;
}

static void mark_as_inherited(Value *object, int depth)
{
    for (Variable *field = object->variables; field && depth > 0; field = field->next) {
        field->is_fresh = false;
        field->outer = field->value->origin;
        mark_as_inherited(field->value, depth - 1);
    }
}

Variable *variable_to_change(Program *program, const Token *name)
{
    Variable *outer = look_up(program, name->text);
    if (outer && program->trials > 0)
        return outer;
    Variable *variable = own_variable(program, name, &outer);
    if (outer) {
        variable->outer = outer->value;
        variable->value = value_copy(program, outer->value);
        variable->is_local = false;
        mark_as_inherited(variable->value, DEEPEST);
    }
    return variable;
}

/* An array stays, in doubt, so that its table is named as passed over. */
static void doubt_variable(Program *program, Variable *variable, Value *old, size_t place,
                           const char *cause)
{
    if (old && old->is_constant)
        return;
    variable->value =
        old && is_list(old) ? value_copy(program, old) : unknown_for(program, place, cause);
    variable->is_written = true;
    if (is_list(variable->value))
        spoil(program, variable->value, place, cause);
    else
        may_share(program, variable->value, old);
}

void forget(Program *program, const Token *name, const char *cause)
{
    Variable *old = look_up(program, name->text);
    Value *value = old ? old->value : NULL;
    if (value && value->is_constant)
        return;
    if (value && value->kind != VALUE_NUMBER)
        spoil(program, value, name->place, cause);
    if (!value || !is_compound(value))
        doubt_variable(program, variable_to_bind(program, name), value, name->place, cause);
}

static void doubt_changes(Program *program, Value *outer, const Variable *copy, const char *cause,
                          int depth)
{
    if (outer->kind != VALUE_OBJECT || copy->value->kind != VALUE_OBJECT || depth == 0) {
        if (copy->is_written && outer->kind != VALUE_BLANK)
            spoil(program, outer, copy->place, cause);
        return;
    }
    for (const Variable *field = copy->value->variables; field; field = field->next) {
        Variable *own =
            field->is_written ? need_field(program, outer, field->name, field->place) : NULL;
        if (own && (own->value->kind == VALUE_BLANK || own->value->kind == VALUE_NUMBER))
            doubt_variable(program, own, NULL, field->place, cause);
        else if (own)
            doubt_changes(program, own->value, field, cause, depth - 1);
    }
}

void doubt_outer_variables(Program *program, const Scope *scope)
{
    static const char *const causes[] = {[NODE_FUNCTION] = "a function may change it",
                                         [NODE_BRANCH] = "it is changed under a condition",
                                         [NODE_LOOP] = "it is changed in a loop"};
    const char *cause = causes[scope->node->kind];
    for (const Variable *inner = scope->variables->variables; inner; inner = inner->next) {
        if (inner->outer && !inner->is_local)
            doubt_changes(program, inner->outer, inner, cause, DEEPEST);
        bool was_only_changed = inner->outer && !inner->is_rebound &&
                                inner->outer->kind != VALUE_BLANK &&
                                inner->outer->kind != VALUE_NUMBER;
        if (inner->is_local || !inner->is_written || was_only_changed)
            continue;
        Variable *old = look_up(program, inner->name);
        Value *before = old ? old->value : NULL;
        Variable *outer = variable_to_bind(program, NAME_AT(inner->name, inner->place));
        /* A wrapper is the same whichever branch defines it. */
        if (inner->value->kind == VALUE_WRAPPER && (!before || before->kind == VALUE_WRAPPER))
            outer->value = inner->value;
        else
            doubt_variable(program, outer, before, inner->place, cause);
        if (outer->value->kind == VALUE_UNKNOWN && !inner->outer)
            may_share(program, outer->value, inner->value);
    }
}
