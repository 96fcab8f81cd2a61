#include "read/code/tables.h"
#include "number/enclose.h"
#include "read/code/coupling.h"
#include "read/code/roles.h"
#include "read/code/scattered.h"

bool holds_matrix(Program *program, Value *value)
{
    return rank_of(value) >= 2 && (rank_of(squeezed(program, value, 1)) >= 2 ||
                                   (value->count == 1 && value->items[0]->count == 1));
}

static bool has_rank(const Group *group, const char *keys, int rank)
{
    for (const Item *item = group->items; item < group->items + group->count; item++)
        if (!item->is_stale && is_among(item->name.key, keys) &&
            rank_of(squeezed(group->program, item->value, 1)) == rank &&
            has_numbers(group->program, item->value))
            return true;
    return false;
}

/* Williamson's A starts with 0 and is as long as B. Shu and Osher's α and β have one shape. Takes
 * such a pair out of the group, since a tableau may stand beside it. */
static const Item *remove_low_storage(Group *group)
{
    Item *found[2] = {NULL, NULL};
    for (Item *item = group->items; item < group->items + group->count; item++)
        if (!item->is_stale && is_list(item->value) && is_among(item->name.key, "a b") &&
            (!found[*item->name.key == 'b'] || has_word(item->name, "alpha alph beta")))
            found[*item->name.key == 'b'] = item;
    const Value *a = found[0] ? squeezed(group->program, found[0]->value, 1) : NULL,
                *b = found[1] ? squeezed(group->program, found[1]->value, 1) : NULL;
    if (!a || !b || a->count < 2 || a->count != b->count || rank_of(a) != rank_of(b) ||
        !has_numbers(group->program, a) ||
        (rank_of(a) == 1 ? a->items[0]->expr || a->is_open
                         : a->items[1]->count != b->items[1]->count))
        return NULL;
    found[0]->is_used = found[0]->is_stale = found[1]->is_used = found[1]->is_stale = true;
    return found[0];
}

/* These look like tableaux, and would pass for wrong ones. */
static const char *other_kind(const Group *group)
{
    Name title = name_of(group->program, group->title ? group->title : "");
    bool has_matrix = has_rank(group, "a", 2), has_table = has_matrix || has_rank(group, "a", 1);
    if (has_rank(group, "abar", 2) ||
        (has_matrix && (has_rank(group, "bbar bprime bdash", 1) ||
                        (has_rank(group, "bp", 1) && !has_rank(group, "ap", 2)))) ||
        (has_table && has_piece(title, "nystr rkn")))
        return "a Runge-Kutta-Nyström method";
    if ((has_matrix && has_rank(group, "gamma gam c", 2)) ||
        (has_table && (has_piece(title, "rosenbrock rodas") || has_word(title, "ros row rosw"))))
        return "a Rosenbrock method";
    return has_table && !has_matrix && has_piece(title, "lsrk storage") ? "a low-storage method"
                                                                        : NULL;
}

static Value *follow_path(Program *program, const Group *group, const char *path, bool only_own)
{
    Span rest = span_of(path), step;
    Value *value = group->object;
    for (bool is_first = true; value && rest.text; is_first = false) {
        size_t end = strcspn(rest.text, ".%:->");
        step = span_slice(rest, 0, end);
        rest =
            end < rest.length ? span_from(rest, end + strspn(rest.text + end, ".%:->")) : (Span){0};
        const char *name = has_trait(program, FORTRAN_STYLE)
                               ? standard_key(step, &program->pool)
                               : pool_copy_bytes(&program->pool, step.text, step.length);
        const Variable *field = field_of(program, value, name);
        field = field || !is_first || only_own ? field : look_up(program, name);
        value = field ? field->value : NULL;
        for (size_t n = 0; !value && is_first && n < group->count; n++)
            value = same(group->items[n].spelling, name) ? group->items[n].value : NULL;
    }
    return value;
}

/* With --arrays, a group that has the first of them holds just those. */
static bool give_roles(Group *group)
{
    Program *program = group->program;
    const prk_options *options = program->reading->options;
    Group given = *group;
    given.items = NULL;
    given.count = 0;
    for (size_t n = 0; n < options->array_count; n++) {
        Value *value = follow_path(program, group, options->arrays[n].value, n == 0);
        if (!value || (n == 0 && (value->kind == VALUE_BLANK || value->is_taken)))
            return n > 0 &&
                   refuse(group, given.items->place, "--arrays names %.40s, which is not here",
                          options->arrays[n].value);
        add_item(&given, options->arrays[n].name, value, value->place)->spelling =
            options->arrays[n].value;
    }
    *group = given;
    return true;
}

static bool are_row_sums(const Value *matrix, const Value *vector)
{
    size_t agreeing = 0, skipped = vector->count - matrix->count;
    for (size_t i = 0; vector->count >= matrix->count && i < matrix->count; i++)
        agreeing +=
            fabs(sum_of(matrix->items[i]) - expr_estimate(vector->items[i + skipped]->expr)) < 1e-3;
    return agreeing + (matrix->count > 2) >= matrix->count;
}

/* Arguments with no names: the sums of the rows are c, and the other vectors are b and then bhat.
 */
static void name_by_position(Group *group)
{
    Program *program = group->program;
    const Item *matrix = NULL, *end = group->items + group->count;
    size_t matrices = 0, weights = 0, abscissae = 0;
    for (const Item *item = group->items; item < end; item++)
        matrix = !matrix && !*item->spelling && holds_matrix(program, item->value) ? item : matrix;
    if (!matrix || rank_of(matrix->value) != 2)
        return;
    for (const Item *item = group->items; item < end; item++)
        matrices += !*item->spelling && holds_matrix(program, item->value);
    for (Item *item = group->items, *part = NULL; item < end; item++) {
        const Value *vector = squeezed(program, item->value, 1);
        bool is_matrix = holds_matrix(program, item->value),
             is_c = !is_matrix && rank_of(vector) == 1 && abscissae < matrices &&
                    are_row_sums((part ? part : matrix)->value, vector) &&
                    (weights > 0 || item + 1 < end);
        if (*item->spelling || !is_list(vector))
            continue;
        part = is_matrix ? item : part;
        weights = is_matrix && matrices > 1 ? 0 : weights;
        abscissae += is_c;
        const char *role = is_matrix                    ? "A"
                           : is_c                       ? "c"
                           : weights++ == 0             ? "b"
                           : fabs(sum_of(vector)) < 0.5 ? "e"
                                                        : "bhat";
        item->spelling = matrices > 1 && part ? pool_printf(&program->pool, "%s%zu", role,
                                                            (size_t)(part - group->items) + 1)
                                              : role;
        item->name = name_of(program, item->spelling);
    }
    ASSUME(group, "layout_assumed", matrix->place,
           "these arrays have no names, and were given their roles by shape and position");
}

/* A stack A[part][i][j] beside b[part][j] is one array for each part. */
static void split_stacks(Group *group)
{
    size_t count = group->count;
    for (size_t n = 0; n < count; n++) {
        Item stack = group->items[n];
        if (!stack.name.tag || rank_of(stack.value) != 3 || stack.value->count > MAX_PARTS ||
            stack.value->doubt || has_trait(group->program, COLUMN_MAJOR))
            continue;
        for (size_t m = 0; m < count; m++) {
            Item item = group->items[m];
            bool is_weights =
                is_made_of(group->program, item.name.key, stack.name.tag, "b bhat", NULL) &&
                rank_of(item.value) == 2 && item.value->count == stack.value->count;
            const char *role = m == n ? "A" : strstr(item.name.key, "bhat") ? "bhat" : "b";
            for (size_t k = 0; (m == n || is_weights) && k < stack.value->count; k++)
                add_item(group, pool_printf(&group->program->pool, "%s%zu", role, k + 1),
                         item.value->items[k], item.place);
            group->items[m].is_used = group->items[m].is_used || m == n || is_weights;
        }
    }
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
    Program *program = group->program;
    gather_scattered(group);
    if (program->reading->options->array_count > 0 ? !give_roles(group) : group->count == 0)
        return;
    if (program->reading->options->array_count == 0) {
        qsort(group->items, group->count, sizeof *group->items, compare_items);
        const char *kind = program->header->family ? NULL : other_kind(group);
        if (kind) {
            refuse(group, group->items->place,
                   "these are the coefficients of %s, which prk does not check", kind);
            return;
        }
        const Item *other = program->header->family ? NULL : remove_low_storage(group);
        if (other)
            refuse(group, other->place,
                   "%.40s and its partner are the coefficients of a low-storage or Shu-Osher "
                   "method, which prk does not check",
                   other->spelling);
        name_by_position(group);
    }
    if (!take_coupling_table(group)) {
        split_stacks(group);
        take_tableaux(group);
    }
    for (const Item *item = group->items;
         group->object != group->scope->variables && item < group->items + group->count; item++)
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
    return title && is_nested ? pool_printf(&program->pool, "%s.%s", title, name) : name;
}

static void take_fields(Program *program, Group *group, size_t until, int depth)
{
    bool is_block = group->object == group->scope->variables;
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
            take_from(program, value,
                      inner_title(program, group->title, field->spelling, stated && !is_block),
                      depth - 1);
        if (!is_list(value) && value->kind != VALUE_UNKNOWN)
            continue;
        Item *item = add_item(group, field->spelling, value, field->place);
        item->is_stale = !field->is_fresh;
        item->is_variant = field->outer && !field->is_rebound && has_numbers(program, field->outer);
    }
    take_group(group);
    for (Variable *field = group->object->variables; field; field = field->next)
        field->is_fresh = field->is_fresh && field->place > until;
}

/* A struct or a tuple with no names may hold a matrix and its weights as they are written. */
static void take_from_list(Program *program, Value *list, const char *title, int depth)
{
    Group group = {.program = program,
                   .object = value_new(program, VALUE_OBJECT, list->place),
                   .scope = program->scope,
                   .title = title};
    size_t matrices = 0, weights = 0;
    for (size_t i = 0; i < list->count && spend(program, 1, list->place); i++) {
        Value *item = list->items[i];
        if (item->kind == VALUE_TEXT && group.title == title)
            group.title = item->text;
        bool is_matrix = rank_of(item) == 2 && item->is_literal &&
                         item->items[0]->kind == VALUE_LIST &&
                         item->items[item->count - 1]->count + 1 >= item->count;
        matrices += is_matrix;
        weights += rank_of(item) == 1 && fabs(sum_of(item) - 1) < 0.5;
        if (is_list(item))
            add_item(&group, "", item, item->place);
    }
    if (matrices > 0 && weights > 0) {
        take_group(&group);
        return;
    }
    for (size_t i = 0; i < list->count; i++)
        take_from(program, list->items[i], title, depth - 1);
}

static void take_from(Program *program, Value *value, const char *title, int depth)
{
    if (depth == 0 || has_failed(program) || value->is_taken)
        return;
    if (value->kind == VALUE_OBJECT) {
        Group group = {
            .program = program, .object = value, .scope = program->scope, .title = title};
        value->is_taken = true;
        take_fields(program, &group, NO_PLACE, depth);
        value->is_taken = false;
    } else if (is_list(value) && value->count > 0 &&
               !(rank_of(value) == 1 && value->is_array &&
                 program->language->blocks != BLOCKS_BY_BRACES)) {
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
    /* A block with one table gives it its own title. */
    bool is_called = scope->handed_title &&
                     (until != NO_PLACE || !scope->variables->text || scope->variables->is_taken);
    Group group = {.program = program,
                   .object = scope->variables,
                   .scope = scope,
                   .title = is_called ? scope->handed_title : title_of(scope),
                   .order = scope->handed_order,
                   .callee = scope->callee};
    if (program->trials > 0)
        return;
    if (until == NO_PLACE)
        take_in_self(program, scope->variables);
    take_fields(program, &group, until, DEEPEST);
    scope->variables->is_taken = until != NO_PLACE;
    scope->handed_at = 0;
    scope->handed_title = NULL;
    scope->handed_order = NULL;
    scope->callee = NULL;
}
