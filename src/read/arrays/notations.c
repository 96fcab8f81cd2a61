#include "read/arrays/notations.h"
#include "number/enclose.h"
#include "read/arrays/leftovers.h"
#include "read/program/arithmetic.h"

static Value *follow_path(Program *program, const Group *group, const char *path, bool only_own)
{
    Span rest = span_of(path), step;
    Value *value = group->object;
    for (bool is_first = true; value && rest.text; is_first = false) {
        size_t end = strcspn(rest.text, ".%:->");
        step = span_slice(rest, 0, end);
        rest =
            end < rest.length ? span_from(rest, end + strspn(rest.text + end, ".%:->")) : (Span){0};
        const char *name = is_in(program, FORTRAN)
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
bool give_roles(Group *group)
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
                   REFUSE(group, given.items->place, "--arrays names %.40s, which is not here",
                          options->arrays[n].value);
        add_item(&given, options->arrays[n].name, value, value->place)->spelling =
            options->arrays[n].value;
    }
    *group = given;
    program->reading->has_given_roles = true;
    return true;
}

static bool are_row_sums(const Value *matrix, const Value *vector)
{
    size_t agreeing = 0, skipped = vector->count - matrix->count;
    for (size_t i = 0; vector->count >= matrix->count && i < matrix->count; i++)
        agreeing +=
            sums_to(sum_of(matrix->items[i]), expr_estimate(vector->items[i + skipped]->expr));
    return agreeing + (matrix->count > 2) >= matrix->count;
}

/* A matrix with no name must be square, or an explicit method's rows under the diagonal. */
static bool is_unnamed_matrix(Program *program, const Item *item)
{
    Value *matrix = item->value;
    return !*item->spelling && holds_matrix(program, matrix) &&
           (matrix->items[matrix->count - 1]->count == matrix->count ||
            is_lower_triangular(matrix));
}

/* The sums of the rows are c, and the other vectors are b and then the embedding. Any matrix and
 * vector have these shapes, so it also takes a triangle, or weights that sum to 1. */
bool name_by_position(Group *group)
{
    Program *program = group->program;
    const Item *matrix = NULL, *part = NULL;
    size_t matrices = 0, weights = 0, abscissae = 0;
    bool is_likely = false;
    EACH_ITEM(item, group) {
        matrices += is_unnamed_matrix(program, item);
        matrix = !matrix && matrices > 0 ? item : matrix;
        is_likely = is_likely || sums_to(sum_of(item->vector), 1);
    }
    if (!matrix || rank_of(matrix->value) != 2)
        return true;
    if (!is_likely && !is_lower_triangular(matrix->value)) {
        mention_unnamed(group);
        return false;
    }
    EACH_ITEM(item, group) {
        bool is_matrix = is_unnamed_matrix(program, item);
        if (*item->spelling || (!is_matrix && item->rank != 1))
            continue;
        bool is_c = !is_matrix && abscissae < matrices &&
                    (weights > 0 || item + 1 < group->items + group->count) &&
                    are_row_sums((part ? part : matrix)->value, item->vector);
        part = is_matrix ? item : part;
        weights = is_matrix && matrices > 1 ? 0 : weights;
        abscissae += is_c;
        const char *role = is_matrix ? "A" : is_c ? "c" : weights++ == 0 ? "b" : "btilde";
        item->spelling = matrices > 1 && part
                             ? PHRASE(program, "%s%zu", role, (size_t)(part - group->items) + 1)
                             : role;
        item->name = name_of(program, item->spelling);
    }
    ASSUME(group, "layout_assumed", matrix->place,
           "these arrays have no names, and were given their roles by shape and position");
    return true;
}

/* It may lack its first row. Two rows of weights are no such matrix. */
static bool has_stages(const Item *item)
{
    const Value *matrix = item ? item->value : NULL;
    return matrix && rank_of(matrix) == 2 && matrix->count > 1 && item->has_numbers &&
           matrix->items[matrix->count - 1]->count <= matrix->count + (matrix->count > 2);
}

/* Fehlberg's notation has abscissae α, a matrix β and weights c. Others swap just b and c. Gives
 * the matrix, or NULL if c is not the weights. */
static Item *matrix_beside(const Value *weights, Item *a, Item *b)
{
    if (rank_of(weights) != 1)
        return NULL;
    Item *matrix = has_stages(a) ? a : b, *abscissae = matrix == a ? b : a;
    if (!has_stages(matrix))
        return NULL;
    if (!abscissae)
        return matrix == b && !are_row_sums(b->value, weights) ? b : NULL;
    const Value *nodes = abscissae->vector;
    if (rank_of(nodes) != 1 || nodes->count > matrix->value->count + 1)
        return NULL;
    if (matrix == b)
        return nodes->count >= b->value->count ? b : NULL;
    /* b and c have one shape, so only their sums can show that they are swapped. */
    return sums_to(sum_of(weights), 1) && !sums_to(sum_of(nodes), 1) && nodes->count > 2 &&
                   !are_row_sums(a->value, weights) && nodes->items[0]->expr == NULL
               ? a
               : NULL;
}

void name_by_older_letters(Group *group)
{
    static const char *const others[][2] = {{"chat cstar cprime clow", "bhat"},
                                            {"cerror cerr dc", "b_error"}};
    Program *program = group->program;
    Item *a = item_with_key(group, "a"), *b = item_with_key(group, "b"),
         *c = item_with_key(group, "c"), *matrix = c ? matrix_beside(c->vector, a, b) : NULL;
    if (!matrix)
        return;
    Item *abscissae = matrix == a ? b : a;
    if (abscissae)
        abscissae->name = name_of(program, "c");
    matrix->name = name_of(program, "A");
    c->name = name_of(program, "b");
    EACH_ITEM(item, group)
        for (size_t i = 0; i < COUNT_OF(others); i++)
            if (is_among(item->name.key, others[i][0]) && has_entries(program, item->value))
                item->name = name_of(program, others[i][1]);
    ASSUME(group, "layout_assumed", c->place,
           "by their shapes, %.40s was taken as the matrix and %.40s as the weights",
           matrix->spelling, c->spelling);
}

/* prk's own C export has dense[part][power][stage], from the power 0. */
static void split_dense_stack(Group *group, size_t index)
{
    Program *program = group->program;
    group->items[index].is_used = true;
    Item item = group->items[index];
    for (size_t k = 0; k < item.value->count; k++) {
        Value *higher = shallow_copy(program, item.value->items[k]);
        if (!is_list(higher) || higher->count == 0)
            continue;
        add_item(group, PHRASE(program, "dense_constant%zu", k + 1), *higher->items++, item.place);
        higher->count--;
        add_item(group, PHRASE(program, "dense%zu", k + 1), transposed(program, higher),
                 item.place);
    }
}

/* A stack A[part][i][j] beside b[part][j] is one array for each part. So is c, or it serves all. */
void split_stacks(Group *group)
{
    size_t count = group->count;
    for (size_t n = 0; n < count; n++) {
        Item stack = group->items[n];
        bool has_weights = false;
        for (size_t m = 0; stack.name.tag && m < count; m++)
            has_weights =
                has_weights || (is_made_of(group->items[m].name.key, stack.name.tag, "b") &&
                                rank_of(group->items[m].value) == 2);
        if (!has_weights || rank_of(stack.value) != 3 || stack.value->count > MAX_PARTS ||
            stack.value->doubt || has_trait(group->program, COLUMN_MAJOR))
            continue;
        for (size_t m = 0; m < count; m++) {
            Item item = group->items[m];
            bool is_c = is_made_of(item.name.key, stack.name.tag, "c");
            bool is_stacked = is_made_of(item.name.key, stack.name.tag, "b bhat c") &&
                              rank_of(item.value) == 2 && item.value->count == stack.value->count;
            const char *role = m == n                          ? "A"
                               : strstr(item.name.key, "bhat") ? "bhat"
                               : is_c                          ? "c"
                                                               : "b";
            if (is_c && rank_of(item.value) == 1)
                group->items[m].name = name_of(group->program, stack.value->count > 1 ? "c" : "c1");
            for (size_t k = 0; (m == n || is_stacked) && k < stack.value->count; k++)
                add_item(group, PHRASE(group->program, "%s%zu", role, k + 1), item.value->items[k],
                         item.place);
            group->items[m].is_used = group->items[m].is_used || m == n || is_stacked;
            if (is_made_of(item.name.key, stack.name.tag, "dense") && rank_of(item.value) == 3 &&
                !item.value->doubt && item.value->count == stack.value->count)
                split_dense_stack(group, m);
        }
    }
}
