#include "read/arrays/gather.h"
#include "read/arrays/leftovers.h"
#include "read/arrays/notations.h"
#include "read/arrays/schemes.h"

static bool has_rank(const Group *group, const char *keys, int rank)
{
    EACH_ITEM(item, group)
        if (!item->is_stale && is_among(item->name.key, keys) && item->rank == rank &&
            item->has_numbers)
            return true;
    return false;
}

static bool has_nystrom_arrays(const Group *group)
{
    bool has_primed_weights = has_rank(group, "bbar bprime bdash", 1) ||
                              (has_rank(group, "bp", 1) && !has_rank(group, "ap", 2));
    return has_rank(group, "abar", 2) || (has_rank(group, "a", 2) && has_primed_weights);
}

/* What shows another kind of method, whose arrays would pass for a wrong tableau; or NULL. */
static const char *other_kind(const Group *group)
{
    bool has_matrix = has_rank(group, "a", 2);
    if (has_nystrom_arrays(group))
        return "a second set of weights or a second matrix, as in a Runge-Kutta-Nyström method";
    if (has_matrix && has_rank(group, "gamma gam c", 2))
        return "a matrix γ or C, as in a Rosenbrock method";
    return has_matrix && (has_rank(group, "d", 1) || has_rank(group, "d", 2)) &&
                   has_rank(group, "q", 1)
               ? "the vectors d and q, as in a multistep method"
               : NULL;
}

/* In the order of the file, with those that are unknown or of an earlier table last. */
static int compare_items(const void *x, const void *y)
{
    const Item *first = x, *second = y;
    int later =
        2 * (first->is_stale - second->is_stale) + is_list(second->value) - is_list(first->value);
    return later ? later : (first->place > second->place) - (first->place < second->place);
}

static void take_group(Group *group)
{
    gather_scattered(group);
    bool is_given = has_given_roles(group);
    if (is_given ? !give_roles(group) : group->count == 0)
        return;
    if (!is_given) {
        qsort(group->items, group->count, sizeof *group->items, compare_items);
        name_by_older_letters(group);
    }
    const char *mis = mis_tag(group);
    bool is_coupling = mis || is_stated_infinitesimal(group);
    const char *kind = is_given || is_coupling ? NULL : other_kind(group);
    if (kind) {
        REFUSE(group, group->items->place,
               "these coefficients have %s, which prk does not check; if a plain tableau is among "
               "them, --arrays can name it",
               kind);
        return;
    }
    if (!is_coupling)
        take_forms(group);
    if (!is_given && !name_by_position(group))
        return;
    if (!take_coupling_table(group, mis)) {
        split_stacks(group);
        take_tableaux(group);
    }
    /* The block that holds an object must not make a second table of its arrays. */
    EACH_ITEM(item, group)
        if (!is_block(group) && (!item->is_stale || item->is_used))
            original(item->value)->is_taken = true;
}

static const char *stated_name(const Program *program, const Value *object)
{
    static const char *const keys[] = {"name", "label", "title", "Name"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const Variable *field = field_of(program, object, keys[i]);
        if (field && field->value->kind == VALUE_TEXT && *field->value->text)
            return field->value->text;
    }
    return NULL;
}

static void take_from(Program *program, Value *value, const char *title, int depth);

/* A short or common name says less than the title of the block. */
static const char *inner_title(Program *program, const char *title, const char *name,
                               bool is_nested)
{
    bool is_common = strlen(name) <= 2 ||
                     is_among(name, "self this tab tbl table tableau method scheme params result");
    if (!*name || (is_common && (title || is_among(name, "self this"))))
        return title;
    return title && is_nested ? PHRASE(program, "%s.%s", title, name) : name;
}

static void take_fields(Program *program, Group *group, size_t until, int depth)
{
    const char *stated = stated_name(program, group->object);
    group->title = stated ? stated : group->title;
    program->has_stated_name = program->has_stated_name || stated;
    Variable **fields = NULL;
    size_t count = 0;
    for (Variable *field = group->object->variables; field && spend(program, 1, field->place);
         field = field->next) {
        fields = pool_make_room(&program->pool, fields, count, sizeof(Variable *));
        fields[count++] = field;
    }
    while (count > 0 && !has_failed(program)) {
        Variable *field = fields[--count];
        Value *value = field->value;
        if (field->place > until)
            continue;
        if (until == NO_PLACE && (field->is_written || field->is_fresh))
            take_from(
                program, value,
                inner_title(program, group->title, field->spelling, stated && !is_block(group)),
                depth - 1);
        if (!is_list(value) && value->kind != VALUE_UNKNOWN)
            continue;
        Item *item = add_item(group, field->spelling, value, field->place);
        item->is_stale = !field->is_fresh;
        item->is_variant = field->outer && !field->is_rebound && has_numbers(program, field->outer);
    }
    size_t said = program->reading->draft_count + program->refusal_count;
    take_group(group);
    if (said == program->reading->draft_count + program->refusal_count && !has_given_roles(group))
        mention_computed(group);
    for (Variable *field = group->object->variables; field; field = field->next)
        field->is_fresh = field->is_fresh && field->place > until;
}

/* A struct or a tuple with no names may hold a matrix and its weights as they are written. */
static void take_from_list(Program *program, Value *list, const char *title, int depth)
{
    Group group = {program, program->scope, value_new(program, VALUE_OBJECT, list->place),
                   .title = title};
    size_t rows = 0;
    for (size_t i = 0; i < list->count && spend(program, 1, list->place); i++) {
        Value *item = list->items[i];
        if (item->kind == VALUE_TEXT && group.title == title)
            group.title = item->text;
        bool is_matrix = rank_of(item) == 2 && item->is_literal &&
                         item->items[0]->kind == VALUE_LIST &&
                         item->items[item->count - 1]->count + 1 >= item->count;
        rows = is_matrix && rows == 0 ? item->count : rows;
        if (is_list(item))
            add_item(&group, "", item, item->place);
    }
    EACH_ITEM(item, &group) {
        if (rows > 0 && rank_of(item->value) == 1 && item->value->count - rows <= 1 &&
            item->has_numbers) {
            take_group(&group);
            return;
        }
    }
    for (size_t i = 0; i < list->count; i++)
        take_from(program, list->items[i], title, depth - 1);
}

static void take_from(Program *program, Value *value, const char *title, int depth)
{
    if (depth == 0 || has_failed(program) || value->is_taken)
        return;
    if (value->kind == VALUE_OBJECT) {
        Group group = {program, program->scope, value, .title = title};
        value->is_taken = true;
        take_fields(program, &group, NO_PLACE, depth);
        value->is_taken = false;
    } else if (is_list(value) && value->count > 0 &&
               !(rank_of(value) == 1 && value->is_array && !is_in(program, C_FAMILY | RUST))) {
        take_from_list(program, value, title, depth);
    }
}

static const char *title_of(const Scope *scope)
{
    while (scope->parent && !scope->variables->text)
        scope = scope->parent;
    return scope->variables->text;
}

void take_tables_of_value(Program *program, Value *value, const char *title)
{
    if (program->trials == 0)
        take_from(program, value,
                  inner_title(program, title_of(program->scope), title ? title : "", false),
                  DEEPEST);
}

/* A constructor may keep one array of a table in self, and another in a variable. */
static void take_in_self(Program *program, Value *variables)
{
    const Variable *self = field_of(program, variables, "self");
    for (Variable *member = self ? self->value->variables : NULL; member; member = member->next) {
        if (!member->is_fresh)
            continue;
        bool is_new = !field_of(program, variables, member->name);
        Variable *own = need_field(program, variables, member->name, member->place);
        own->value = member->value;
        own->is_local = own->is_local || is_new;
        own->outer = is_new ? member->outer : own->outer;
        own->is_rebound = is_new ? member->is_rebound : own->is_rebound;
        own->is_fresh = true;
        member->is_fresh = false;
    }
}

void take_tables_of_scope(Program *program, Scope *scope, size_t until)
{
    /* The call that was given the table names it, unless it is the only one of a block with a
     * title. */
    bool is_called = scope->handover.title &&
                     (until != NO_PLACE || !scope->variables->text || scope->variables->is_taken);
    Group group = {program, scope, scope->variables,
                   is_called ? scope->handover.title : title_of(scope),
                   .handover = scope->handover};
    if (program->trials > 0)
        return;
    if (until == NO_PLACE)
        take_in_self(program, scope->variables);
    take_fields(program, &group, until, DEEPEST);
    scope->variables->is_taken = until != NO_PLACE;
    scope->handover = (Handover){0};
}
