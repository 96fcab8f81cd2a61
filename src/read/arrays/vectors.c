#include "read/arrays/vectors.h"
#include "number/expr_build.h"
#include "read/dense.h"

bool take_optional(const PartMaker *maker, const Item *item, CellRow *row)
{
    return !item || take_vector(maker->group, item, vector_of(maker->group, item), row);
}

bool fit_vector(const PartMaker *maker, const Item *item, CellRow *row, size_t s)
{
    if (item && vector_of(maker->group, item)->is_open && row->count <= s)
        pad_row(maker->group, row, s);
    return !row->given || row->count == s ||
           refuse(maker->group, row->place, "%.40s has %zu entries, but the scheme has %zu stages",
                  item ? item->spelling : "this row", row->count, s);
}

static bool has_outer_weights(const Group *group)
{
    if (!is_block(group) || group->scope->node->kind == NODE_FUNCTION)
        return false;
    for (const Scope *scope = group->scope->parent; scope; scope = enclosing_block(scope))
        for (const Variable *outer = scope->variables->variables;
             outer && spend(group->program, 1, outer->place); outer = outer->next)
            if (has_numbers(group->program, outer->value) &&
                same(name_of(group->program, outer->name).key, "b"))
                return true;
    return false;
}

static bool may_be_weights(const Group *group, const Item *item, size_t s)
{
    if (same(item->name.key, "b") && rank_of(vector_of(group, item)) < 2)
        return true;
    if (item->is_scattered && !item->is_used && sums_to(sum_of(item->value), 1))
        return true;
    return looks_like_weights(group, item, s) || looks_like_weights(group, item, s + 1);
}

/* The last row is the weights only if nothing else can be. */
static bool may_take_last_row(const Scheme *scheme, const PartArrays *part)
{
    const Group *group = scheme->group;
    for (const Item *item = group->items; item < items_end(group); item++) {
        bool is_own = false;
        for (size_t k = 0; k < scheme->count; k++)
            is_own = is_own || scheme->parts[k].b == item;
        if (!is_own && may_be_weights(group, item, height_of(group, part->a)))
            return false;
    }
    return !has_outer_weights(group);
}

/* Whether the function that is given the table has a statement such as t->b[i] = t->bt[i]. */
static bool copies_weights(const Group *group, const char *tag, const char *source_tag)
{
    Program *program = group->program;
    for (const Token *at = group->callee ? group->callee->head.end : NULL;
         at && at < group->callee->end; at++) {
        if (at->kind != TOKEN_NAME || !token_is(at + 1, "[") || !token_is(after(at + 1), "=") ||
            !is_made_of(name_of(program, at->text).key, tag, "b"))
            continue;
        const Token *source = find_token((Tokens){after(at + 1), group->callee->end}, "[ ;") - 1;
        if (source->kind == TOKEN_NAME &&
            is_made_of(name_of(program, source->text).key, source_tag, "b"))
            return true;
    }
    return false;
}

/* The implicit part's matrix if its last row serves both parts of a pair, or else NULL. It does if
 * the two share their embedding, or if the code copies its weights. */
static const Item *find_leader(const Scheme *scheme, const PartArrays *part)
{
    const PartArrays *other = &scheme->parts[part == scheme->parts];
    if (scheme->count != 2 || other->b || rank_of(other->a->value) != 2 ||
        !is_square(other->a->value, other->a->value->count))
        return NULL;
    const Value *last = other->a->value->items[other->a->value->count - 1];
    bool is_implicit = last->items[last->count - 1]->expr != NULL;
    return is_implicit && ((part->bhat && part->bhat == other->bhat) ||
                           copies_weights(scheme->group, part->a->name.tag, other->a->name.tag))
               ? other->a
               : NULL;
}

/* A last row that does not sum to 1 is still taken, as a slip, in a triangle that is implicit or
 * one of a pair. An explicit method alone more likely has its weights elsewhere. */
bool take_last_row(const Scheme *scheme, const PartArrays *arrays, DraftPart *part)
{
    Group *group = scheme->group;
    size_t s = part->row_count;
    bool is_allowed = may_take_last_row(scheme, arrays);
    const Item *a = arrays->a, *leader = is_allowed ? find_leader(scheme, arrays) : NULL;
    if (leader) {
        ASSUME(group, "weights_assumed", a->place,
               "no weights were found for %.40s, and the last row of %.40s was taken for them",
               a->spelling, leader->spelling);
        return take_vector(group, leader, leader->value->items[leader->value->count - 1], &part->b);
    }
    part->b = part->rows[s - 1];
    bool may_be_slip =
        s > 2 && is_triangle(part, 1) && (scheme->count > 1 || part->b.cells[s - 1].expr);
    if (!is_allowed || !(sums_to(row_sum(&part->b), 1) || may_be_slip))
        return refuse_as_unclear(
            group,
            pool_printf(&group->program->pool, "no weights were found for %.40s", a->spelling));
    ASSUME(group, "weights_assumed", part->b.place,
           "no weights were found for %.40s, and its last row was taken for them", a->spelling);
    return true;
}

static Cell sum_cell(const PartMaker *maker, const CellRow *row)
{
    Expr *sum = NULL;
    for (size_t j = 0; j < row->count; j++)
        sum =
            expr_arithmetic(&maker->group->program->expressions, EXPR_ADD, sum, row->cells[j].expr);
    return (Cell){expr_fold(&maker->group->program->expressions, sum), row->place, 0};
}

/* Solvers leave out the first abscissa, which is 0. Where c is scalars such as c2 and c3, those
 * that are missing get their row's sum. */
static bool fit_abscissae(const PartMaker *maker, size_t s)
{
    DraftPart *part = maker->part;
    const Item *c = maker->arrays->c;
    bool is_scattered = c && c->is_scattered;
    /* If A lacks its first row, c may also start at the second stage, and end in a spare zero. */
    if (maker->lacks_first_row && !is_scattered && part->c.count == s && part->c.cells[0].expr &&
        !part->c.cells[s - 1].expr)
        part->c.count--;
    size_t given = part->c.count;
    if (given > 0 && is_zero_from(&part->rows[0], 0) &&
        (is_scattered ? part->c.cells[0].expr != NULL
                      : given + 1 == s && !(c && vector_of(maker->group, c)->is_open)))
        prepend_zero(maker->group, &part->c);
    if (!is_scattered)
        return fit_vector(maker, c, &part->c, s);
    pad_row(maker->group, &part->c, s);
    part->c.count = s;
    for (size_t i = 0; i < s; i++)
        if (!part->c.cells[i].expr && part->c.cells[i].length == 0)
            part->c.cells[i] = sum_cell(maker, &part->rows[i]);
    return true;
}

/* One more embedded weight than there are stages belongs to the first stage of the next step. */
static void add_last_stage(const PartMaker *maker, size_t s)
{
    DraftPart *part = maker->part;
    insert_row(maker->group, maker->part, s, part->b);
    for (size_t i = 0; i <= s; i++)
        pad_row(maker->group, &part->rows[i], s + 1);
    pad_row(maker->group, &part->b, s + 1);
    if (part->c.given) {
        pad_row(maker->group, &part->c, s + 1);
        part->c.cells[s] = sum_cell(maker, &part->b);
    }
    ASSUME(
        maker->group, "layout_assumed", maker->extra.place,
        "%.40s has one more entry than the weights, so a last stage equal to the result was added",
        maker->arrays->bhat->spelling);
}

static bool fit_embedding(PartMaker *maker)
{
    DraftPart *part = maker->part;
    ExprReader *reader = &maker->group->program->expressions;
    if (maker->arrays->bhat && maker->extra.count == part->row_count + 1)
        add_last_stage(maker, part->row_count);
    if (!fit_vector(maker, maker->arrays->bhat, &maker->extra, part->row_count))
        return false;
    part->bhat = maker->extra;
    if (!maker->arrays->bhat || !maker->arrays->has_error_weights)
        return true;
    ASSUME(maker->group, "layout_assumed", part->bhat.place,
           "%.40s was taken as the error weights b − bhat", maker->arrays->bhat->spelling);
    for (size_t j = 0; j < part->row_count; j++) {
        Expr **entry = &part->bhat.cells[j].expr;
        *entry = expr_fold(reader,
                           expr_arithmetic(reader, EXPR_SUBTRACT, part->b.cells[j].expr, *entry));
    }
    return true;
}

/* Where the embedding adds a last stage, c may have that stage's abscissa already. */
bool fit_vectors(PartMaker *maker, size_t s)
{
    CellRow *c = &maker->part->c;
    bool has_last = c->count == s + 1 && maker->extra.count == s + 1 && maker->arrays->bhat &&
                    maker->arrays->c && !maker->arrays->c->is_scattered;
    Cell last = has_last ? c->cells[--c->count] : (Cell){0};
    if (!fit_abscissae(maker, s) || !fit_embedding(maker))
        return false;
    if (has_last)
        c->cells[s] = last;
    return true;
}

bool add_dense(const PartMaker *maker)
{
    const Item *dense = maker->arrays->dense;
    CellRow *rows = NULL, constant = {0};
    size_t count = 0;
    if (!take_matrix(maker->group, dense, dense->value, &rows, &count) ||
        !take_optional(maker, maker->arrays->dense_constant, &constant))
        return false;
    if (count != maker->part->row_count || rows->count >= MAX_POWERS) {
        ASSUME(maker->group, "passed_over", dense->place,
               "%.40s was passed over: dense output needs a short row for each stage",
               dense->spelling);
        return true;
    }
    if (!has_word(dense->name.words, "dense"))
        ASSUME(maker->group, "layout_assumed", dense->place,
               "%.40s was taken as dense output, with the coefficients of θ, θ², ... in each row",
               dense->spelling);
    for (size_t i = 0; i < count; i++)
        dense_add_coefficients(maker->group->program->reading, maker->part, &rows[i]);
    if (constant.given)
        maker->part->dense[0] = constant;
    return true;
}

/* A c without data is left out: the program works it out from A, or fills it later. */
void take_abscissae(const PartMaker *maker)
{
    Program *program = maker->group->program;
    const Item *c = maker->arrays->c;
    const Value *vector = c ? vector_of(maker->group, c) : NULL;
    bool is_lone_zero = c && maker->part->b.count == 1 && is_list(vector) && vector->count == 1 &&
                        vector->items[0]->kind == VALUE_NUMBER && !vector->items[0]->is_unset;
    if (!c)
        return;
    if (!is_lone_zero && !c->is_scattered && !holds_data(maker->group, c->value)) {
        mention_unfilled(maker->group, c);
        return;
    }
    Note *notes = maker->group->notes;
    if (take_optional(maker, c, &maker->part->c))
        return;
    const Refusal *refusal = &program->refusals[program->refusal_count - 1];
    maker->part->c = (CellRow){0};
    maker->group->notes = notes;
    ASSUME(maker->group, "passed_over", refusal->place, "the abscissae were passed over, since %s",
           refusal->cause);
    program->refusals[program->refusal_count - 1].cause = NULL;
}
