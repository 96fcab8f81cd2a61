#include "read/program/assignment.h"
#include "read/program/arithmetic.h"
#include "read/program/expression.h"
#include "read/program/scope.h"
#include "read/program/types.h"

/* Where a target leads: to a variable, or to entries of an array. */
typedef struct {
    Variable *variable; /* the last on the way */
    Value *entries;     /* NULL if the target is that variable */
    Value *parent;      /* the list that has the entries as one item */
    long position;
    bool is_lost; /* the way leads through an item that no list holds */
    Variable *path[DEEPEST];
    size_t length;
} Target;

void forget_all(Program *program, Tokens tokens, const char *cause)
{
    for (const Token *at = tokens.at; at < tokens.end; at++)
        if (at->kind == TOKEN_NAME && look_up(program, at->text))
            forget(program, at, cause);
}

/* A table that a call has been given is complete, and is taken before it changes. */
static void finish_table(Program *program, const Variable *variable)
{
    Scope *scope = variable ? scope_of(program, variable) : NULL;
    if (scope && scope->handover.place > 0 && is_list(variable->value) &&
        variable->place < scope->handover.place)
        program->collector->take_scope(program, scope, scope->handover.place);
}

static void note_overwriting(Program *program, const Variable *variable, Value *value, size_t place)
{
    Value *old = variable->value;
    if (!variable->is_fresh || !is_list(old) || !is_list(value) || old->is_taken ||
        program->trials > 0 || !has_numbers(program, old))
        return;
    NOTE(program, &value->notes, "set_twice", place,
         "%.40s is set again, and its value on line %d was passed over", variable->spelling,
         source_line(&program->reading->source, variable->place));
}

/* In C and its kin, B = A copies a std::array and shares a pointer, and prk cannot tell which. */
static Value *as_held(Program *program, const Variable *variable, Value *value)
{
    if (is_compound(value) && is_in(program, C_FAMILY) && !value->is_literal &&
        !value->is_constant && value->is_held)
        return may_share(
            program, unknown_for(program, value->place, "it may be a copy or a pointer"), value);
    return is_compound(value) && !has_trait(program, ASSIGNS_COPIES) && !value->is_constant &&
                   variable->type == TYPE_ANY
               ? value
               : converted(program, value, variable->type);
}

void bind_variable(Program *program, Variable *variable, Value *value, size_t place)
{
    if (variable->value->kind == VALUE_OBJECT && variable->value != value && variable->is_fresh)
        program->collector->take_value(program, variable->value, variable->spelling);
    variable->value = as_held(program, variable, value);
    variable->value->is_literal = false;
    variable->value->is_held = true;
    variable->place = place;
    variable->is_fresh = variable->is_written = true;
    if (program->scope->jump)
        spoil(program, variable->value, place, program->scope->jump);
}

/* An object that came from code which was not read may hold anything. */
static Variable *enter_member(Program *program, Value *object, const Token *name, bool is_indexed)
{
    if (object->kind != VALUE_OBJECT) {
        const char *doubt = object->kind == VALUE_UNKNOWN || has_numbers(program, object)
                                ? object->doubt ? object->doubt : "prk cannot follow this member"
                                : NULL;
        spoil(program, object, name->place, "a member of it is assigned");
        *object = (Value){.kind = VALUE_OBJECT,
                          .place = name->place,
                          .doubt = doubt,
                          .doubt_place = name->place,
                          .is_held = true};
    }
    bool is_new = !field_of(program, object, name->text);
    Variable *field = need_field(program, object, name->text, name->place);
    if (is_new && object->doubt)
        spoil(program, field->value, object->doubt_place, object->doubt);
    NumberType type = member_type(program, name->text, is_indexed);
    field->type = has_trait(program, DIVIDES_WHOLES) ? or_unsure(type) : type;
    if (field->value->kind == VALUE_BLANK)
        field->value->type = field->type;
    return field;
}

static const Token *member_at(Tokens rest, Tokens *next)
{
    bool is_key = opens(rest, "[") && rest.at->inside == 2 && rest.at[1].kind == TOKEN_TEXT;
    bool is_member =
        begins_with(rest, ". -> ::") && rest.at + 1 < rest.end && rest.at[1].kind == TOKEN_NAME;
    *next = from(rest, is_member ? rest.at + 2 : after(rest.at));
    return is_key || is_member ? rest.at + 1 : NULL;
}

static bool is_path(const Program *program, Tokens target)
{
    if (is_empty(target) || target.at->kind != TOKEN_NAME)
        return false;
    size_t steps = 1;
    for (Tokens rest = from(target, target.at + 1), next; !is_empty(rest); rest = next)
        if ((!member_at(rest, &next) &&
             !opens(rest, has_trait(program, ROUND_INDEX) ? "([" : "[")) ||
            ++steps > DEEPEST)
            return false;
    return true;
}

static Target find_target(Program *program, Tokens path, bool changes)
{
    Tokens rest = from(path, path.at + 1), next;
    Target target = {.variable = (changes || !is_empty(rest) ? variable_to_change
                                                             : variable_to_bind)(program, path.at)};
    for (target.path[target.length++] = target.variable; !is_empty(rest); rest = next) {
        Value *current = target.entries ? target.entries : target.variable->value;
        const Token *member = member_at(rest, &next);
        target.is_lost = target.is_lost || (member && target.entries && !target.parent);
        target.parent = NULL;
        if (member) {
            target.path[target.length++] = target.variable =
                enter_member(program, current, member, opens(next, "(["));
            target.entries = NULL;
            continue;
        }
        Index index = evaluate_index(program, current, rest.at);
        target.entries = select_entries(program, current, &index, true);
        long position =
            index.axes[0].first - current->base +
            (index.axes[0].first < 0 && is_in(program, PYTHON) ? (long)current->count : 0);
        if (is_list(current) && index.count == 1 && position >= 0 &&
            position < (long)current->count && current->items[position] == target.entries) {
            target.parent = current;
            target.position = position;
        }
    }
    return target;
}

static void mark_written(Target *target, size_t place)
{
    for (size_t n = 0; n < target->length; n++) {
        Variable *variable = target->path[n];
        variable->place = variable->is_fresh || variable->is_written ? variable->place : place;
        variable->is_fresh = variable->is_written = true;
        variable->value->origin = NULL;
        variable->value->is_taken = false;
    }
}

static void store(Program *program, Target *target, Value *value, Span spelling)
{
    Value *entries = target->entries, *array = target->variable->value, *parent = target->parent;
    bool is_lost = entries->kind == VALUE_UNKNOWN &&
                   (entries->count > 0 || is_in(program, MATLAB) || entries == array) && !parent;
    /* A loop that clears an array of zeros changes nothing, so its index need not be known. */
    if (is_lost && is_known(value) && !value->expr && is_list(array) &&
        !has_numbers(program, array))
        return;
    mark_written(target, spelling.place);
    if (is_lost && !is_list(array) && array->count > 0) {
        spoil(program, array, spelling.place, "it is changed through another name");
    } else if (is_list(value) && value->count == 0 && is_in(program, MATLAB)) {
        spoil(program, array, spelling.place, "entries are deleted from it");
    } else if (is_lost || program->scope->jump) {
        spoil(program, array, is_lost ? entries->doubt_place : spelling.place,
              is_lost ? entries->doubt : program->scope->jump);
    } else if (parent &&
               (!parent->is_array || (is_list(value) && is_in(program, C_FAMILY | RUST)) ||
                value->kind == VALUE_OBJECT)) {
        Value *item = is_compound(value) && !has_trait(program, ASSIGNS_COPIES)
                          ? value
                          : value_copy(program, value);
        if (!is_compound(item))
            place_at(item, spelling);
        parent->items[target->position] = item;
    } else {
        write_entries(program, entries, value, spelling);
    }
}

/* self.A[1, 0] = ... may reach the A of the class. */
static void doubt_class_member(Program *program, Tokens path)
{
    if (!token_among(path.at, "self this cls") || path.at + 3 >= path.end ||
        path.at[2].kind != TOKEN_NAME)
        return;
    const Variable *self = look_up(program, path.at->text);
    for (const Scope *scope = program->scope;
         scope->parent && !(self && field_of(program, self->value, path.at[2].text));
         scope = scope->parent) {
        Variable *member = scope->node->kind == NODE_TYPE
                               ? field_of(program, scope->variables, path.at[2].text)
                               : NULL;
        if (member)
            spoil(program, member->value, path.at->place, "a method may change it");
    }
}

/* For a target that prk loses sight of, such as an element of an array of structs. */
static void mention_lost_matrix(Program *program, Tokens path, Value *value)
{
    if (program->trials == 0 && value->is_literal && value->count > 1 &&
        holds_matrix(program, value) && has_numbers(program, value))
        add_refusal(program, (Refusal){span_excerpt(source_of(program, path), &program->pool),
                                       "prk cannot follow where this matrix is stored",
                                       .place = path.at->place});
}

static Variable *assign(Program *program, Tokens path, Value *value, Span spelling, bool in_place)
{
    if (!is_path(program, path)) {
        mention_lost_matrix(program, path, value);
        forget_all(program, path, "it is assigned in code that prk cannot follow");
        return NULL;
    }
    Variable *root = look_up(program, path.at->text);
    if (program->trials > 0 && (in_place || path.at + 1 < path.end)) {
        if (root && root->value->kind != VALUE_NUMBER)
            spoil(program, root->value, spelling.place, "a function changes it");
        return NULL;
    }
    finish_table(program, root);
    doubt_class_member(program, path);
    Target target = find_target(program, path, in_place);
    if (target.is_lost)
        mention_lost_matrix(program, path, value);
    if (!target.entries && in_place)
        target.entries = target.variable->value;
    if (target.entries) {
        store(program, &target, value, spelling);
        return NULL;
    }
    target.length--;
    mark_written(&target, spelling.place);
    target.variable->is_rebound = target.variable->value->kind != VALUE_BLANK;
    bind_variable(program, target.variable, value, spelling.place);
    return target.variable;
}

Variable *bind_target(Program *program, Tokens target, Value *value)
{
    return assign(program, target, value, source_of(program, target), false);
}

/* The value that a target has, with no side effects to repeat. */
static Value *current_value(Program *program, Tokens target)
{
    return is_path(program, target)
               ? evaluate(program, target)
               : unknown_for(program, target.at->place, "prk cannot follow this assignment");
}

static bool mentions(Tokens tokens, const Token *name)
{
    for (const Token *at = tokens.at; at < tokens.end; at++)
        if (at->kind == TOKEN_NAME && same(at->text, name->text))
            return true;
    return false;
}

static bool changes_in_place(const Program *program, const Value *old, const Token *sign)
{
    bool is_array = is_list(old) || (old->kind == VALUE_UNKNOWN && old->count > 0);
    return is_array && !is_in(program, MATLAB) &&
           (*sign->text == '.' || is_in(program, PYTHON | FORTRAN));
}

/* NumPy's += and Julia's .= change the array itself, as does any assignment to one in Fortran. */
static void assign_one(Program *program, Tokens target, const Token *sign, Value *value,
                       Tokens statement)
{
    Span spelling = source_of(program, statement);
    bool is_augmented = !token_among(sign, "= .= :="),
         may_fill = is_augmented || *sign->text == '.' || is_in(program, FORTRAN);
    Value *old = may_fill ? current_value(program, target) : NULL;
    if (is_augmented)
        value = binary_operation(
            program, pool_copy_bytes(&program->pool, sign->text, strlen(sign->text) - 1), old,
            value, sign->place);
    bool in_place = old && changes_in_place(program, old, sign);
    if (in_place && is_augmented && !old->is_array)
        value = unknown_from(program, value, sign->place,
                             "prk does not follow lists that are changed in place");
    const Variable *variable =
        target.at + 1 == target.end ? look_up(program, target.at->text) : NULL;
    if (variable && !in_place && !is_augmented && scope_of(program, variable) == program->scope &&
        !mentions(from(statement, sign), target.at)) {
        finish_table(program, variable);
        note_overwriting(program, variable, value, spelling.place);
    }
    Variable *bound = assign(program, target, value, spelling, in_place);
    if (bound && bound->value->kind == VALUE_NUMBER && target.at == statement.at)
        place_at(bound->value, spelling);
}

static void destructure(Program *program, Tokens targets, const Token *sign, Value *value)
{
    size_t count = count_pieces(targets, ","), n = 0;
    bool fits = is_list(value) && !value->doubt && value->count == count &&
                !is_in(program, MATLAB) &&
                (is_in(program, PYTHON) || !value->is_array || rank_of(value) == 1);
    Value *lost = unknown_from(program, value, sign->place, "prk cannot follow this assignment");
    may_share(program, lost, value);
    for (Tokens rest = targets, piece; cut_tokens(&rest, ",", &piece); n++) {
        if (is_in(program, MATLAB))
            forget_all(program, piece, lost->doubt);
        if (!is_empty(piece))
            assign_one(program, piece, sign, fits ? value->items[n] : lost, piece);
    }
}

static const char *target_name(Tokens target)
{
    const char *name = NULL;
    for (const Token *at = target.at; at < target.end; at = after(at))
        name = at->kind == TOKEN_NAME                        ? at->text
               : at->inside == 2 && at[1].kind == TOKEN_TEXT ? at[1].text
                                                             : name;
    return name;
}

static void assign_to(Program *program, Tokens target, const Token *sign, Value *value,
                      Tokens statement, bool declares)
{
    const Token *colon = find_token(target, is_in(program, JULIA) ? "::" : ":");
    bool is_tuple = is_bracketed(target, "([") && !is_in(program, C_FAMILY);
    if (is_tuple || (colon == target.end && has_token(target, ","))) {
        destructure(program, is_tuple ? inside_of(target.at) : target, sign, value);
        return;
    }
    /* Python's annotations convert nothing. */
    NumberType type = is_in(program, PYTHON) ? TYPE_ANY : type_named(program, from(target, colon));
    if (type == TYPE_REAL || type == TYPE_SINGLE)
        value = converted(program, value, type);
    target.end = colon;
    Variable *declared = declares && is_lone_name(target) && is_in(program, C_FAMILY | RUST)
                             ? declare(program, target.at)
                             : NULL;
    assign_one(program, target, sign, value, statement);
    if (declared && !token_is(target.at - 1, "mut"))
        make_constant(declared->value);
}

void run_assignment(Program *program, Tokens statement, bool declares)
{
    const Token *signs[DEEPEST], *sign;
    size_t count = 0;
    for (Tokens rest = statement;
         count < DEEPEST && (sign = find_token(rest, ASSIGNERS " lambda ->")) < rest.end &&
         !token_is(sign, "lambda");
         rest = from(rest, sign + 1))
        if (!token_is(sign, "->"))
            signs[count++] = sign;
        else if (is_in(program, JULIA))
            break;
    if (count == 0 || signs[0] == statement.at) {
        evaluate_as(program, statement, true);
        return;
    }
    program->target = target_name((Tokens){statement.at, find_token(statement, ": = .=")});
    Value *value = evaluate_tuple(program, from(statement, signs[count - 1] + 1));
    program->target = NULL;
    while (count-- > 0 && !has_failed(program)) {
        Tokens target = {count ? signs[count - 1] + 1 : statement.at, signs[count]};
        if (!is_empty(target))
            assign_to(program, target, signs[count], value, statement, declares);
        /* In C, a = b = x gives a what b holds. */
        if (count > 0 && !is_empty(target) &&
            (is_in(program, C_FAMILY) || !token_is(signs[count], "=")))
            value = current_value(program, target);
    }
}
