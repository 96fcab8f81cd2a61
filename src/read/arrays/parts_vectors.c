/* Fits the weights, c and the dense output to a part whose matrix has its stages. */
#include "number/expr_build.h"
#include "read/arrays/parts.h"
#include "read/dense.h"

bool take_optional(const Part *part, const Item *item, CellRow *row)
{
    return !item || take_vector(part->group, item, item->vector, row);
}

bool fit_vector(const Part *part, const Item *item, CellRow *row)
{
    size_t s = part->made->row_count;
    if (item && item->vector->is_open && row->count <= s)
        pad_row(part->group, row, 0, s);
    return !row->given || row->count == s ||
           REFUSE(part->group, row->place, "%.40s has %zu entries, but the scheme has %zu stages",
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

/* By its name, or as s or s + 1 entries that sum to 1. */
static bool may_be_weights(const Item *item, size_t s)
{
    bool has_length =
        is_free(item) && item->rank == 1 && item->vector->count > 1 && item->vector->count - s <= 1;
    return (same(item->name.key, "b") && item->rank < 2) ||
           ((has_length || (item->is_scattered && !item->is_used)) &&
            sums_to(sum_of(item->vector), 1));
}

/* The last row is the weights only if nothing else can be. */
static bool may_take_last_row(const Scheme *scheme, const Part *part)
{
    EACH_ITEM(item, scheme->group) {
        bool is_own = false;
        for (size_t k = 0; k < scheme->count; k++)
            is_own = is_own || scheme->parts[k].b == item;
        if (!is_own && may_be_weights(item, part->a->matrix->count))
            return false;
    }
    return !has_outer_weights(scheme->group);
}

/* Whether the function that is given the table has a statement such as t->b[i] = t->bt[i]. */
static bool copies_weights(const Group *group, const char *tag, const char *source_tag)
{
    Program *program = group->program;
    for (const Token *at = group->handover.callee ? group->handover.callee->head.end : NULL;
         at && at < group->handover.callee->end; at++) {
        if (at->kind != TOKEN_NAME || !token_is(at + 1, "[") || !token_is(after(at + 1), "=") ||
            !is_made_of(name_of(program, at->text).key, tag, "b"))
            continue;
        const Token *source =
            find_token((Tokens){after(at + 1), group->handover.callee->end}, "[ ;") - 1;
        if (source->kind == TOKEN_NAME &&
            is_made_of(name_of(program, source->text).key, source_tag, "b"))
            return true;
    }
    return false;
}

/* The implicit part's matrix if its last row serves both parts of a pair, or else NULL. It does if
 * the two share their embedding, or if the code copies its weights. */
static const Item *find_leader(const Scheme *scheme, const Part *part)
{
    const Part *other = &scheme->parts[part == scheme->parts];
    if (scheme->count != 2 || other->b || !is_square(other->a->value, other->a->value->count))
        return NULL;
    const Value *last = other->a->value->items[other->a->value->count - 1];
    bool is_shared = (part->bhat && part->bhat == other->bhat) ||
                     copies_weights(scheme->group, part->a->name.tag, other->a->name.tag);
    return is_shared && last->items[last->count - 1]->expr ? other->a : NULL;
}

/* A last row that does not sum to 1 is still taken, as a slip, in a triangle that is implicit or
 * one of a pair. An explicit method alone more likely has its weights elsewhere. */
bool take_last_row(const Scheme *scheme, const Part *part)
{
    Group *group = scheme->group;
    DraftPart *made = part->made;
    size_t s = made->row_count;
    bool is_allowed = may_take_last_row(scheme, part);
    const Item *a = part->a, *leader = is_allowed ? find_leader(scheme, part) : NULL;
    if (leader) {
        ASSUME(group, "weights_assumed", a->place,
               "no weights were found for %.40s, and the last row of %.40s was taken for them",
               a->spelling, leader->spelling);
        return take_vector(group, leader, leader->value->items[leader->value->count - 1], &made->b);
    }
    made->b = made->rows[s - 1];
    bool may_be_slip =
        s > 2 && is_triangle(made, 1) && (scheme->count > 1 || made->b.cells[s - 1].expr);
    if (!is_allowed || !(sums_to(row_sum(&made->b), 1) || may_be_slip))
        return refuse_as_unclear(
            group, PHRASE(group->program, "no weights were found for %.40s", a->spelling));
    ASSUME(group, "weights_assumed", made->b.place,
           "no weights were found for %.40s, and its last row was taken for them", a->spelling);
    return true;
}

static Cell sum_cell(const Part *part, const CellRow *row)
{
    Expr *sum = NULL;
    for (size_t j = 0; j < row->count; j++)
        sum =
            expr_arithmetic(&part->group->program->expressions, EXPR_ADD, sum, row->cells[j].expr);
    return (Cell){expr_fold(&part->group->program->expressions, sum), row->place, 0};
}

/* Solvers leave out the first abscissa, which is 0. Where c is scalars such as c2 and c3, those
 * that are missing get their row's sum. */
static bool fit_abscissae(const Part *part)
{
    DraftPart *made = part->made;
    size_t s = made->row_count;
    const Item *c = part->c;
    bool is_scattered = c && c->is_scattered;
    /* If A lacks its first row, c may also start at the second stage, and end in a spare zero. */
    if (part->lacks_first_row && !is_scattered && made->c.count == s && made->c.cells[0].expr &&
        !made->c.cells[s - 1].expr)
        made->c.count--;
    size_t given = made->c.count;
    if (given > 0 && is_zero_from(&made->rows[0], 0) &&
        (is_scattered ? made->c.cells[0].expr != NULL
                      : given + 1 == s && !(c && c->vector->is_open)))
        pad_row(part->group, &made->c, 1, 0);
    if (!is_scattered)
        return fit_vector(part, c, &made->c);
    pad_row(part->group, &made->c, 0, s);
    made->c.count = s;
    for (size_t i = 0; i < s; i++)
        if (!made->c.cells[i].expr && made->c.cells[i].length == 0)
            made->c.cells[i] = sum_cell(part, &made->rows[i]);
    return true;
}

/* One more embedded weight than there are stages belongs to the first stage of the next step. */
static bool add_last_stage(const Part *part)
{
    DraftPart *made = part->made;
    size_t s = made->row_count;
    /* c may have that stage's abscissa already. */
    bool has_last = made->c.count == s + 1 && part->c && !part->c->is_scattered;
    Cell last = has_last ? made->c.cells[--made->c.count] : sum_cell(part, &made->b);
    if (!fit_abscissae(part))
        return false;
    *POOL_PUSH(&part->group->program->reading->pool, made->rows, made->row_count) = made->b;
    for (size_t i = 0; i <= s; i++)
        pad_row(part->group, &made->rows[i], 0, s + 1);
    pad_row(part->group, &made->b, 0, s + 1);
    if (made->c.given) {
        pad_row(part->group, &made->c, 0, s + 1);
        made->c.cells[s] = last;
    }
    ASSUME(
        part->group, "layout_assumed", made->bhat.place,
        "%.40s has one more entry than the weights, so a last stage equal to the result was added",
        part->bhat->spelling);
    return true;
}

bool fit_vectors(const Part *part)
{
    DraftPart *made = part->made;
    ExprReader *reader = &part->group->program->expressions;
    bool adds_stage = part->bhat && made->bhat.count == made->row_count + 1;
    bool fits = adds_stage ? add_last_stage(part) : fit_abscissae(part);
    if (!fits || !fit_vector(part, part->bhat, &made->bhat))
        return false;
    if (!part->bhat || !part->has_error_weights)
        return true;
    ASSUME(part->group, "layout_assumed", made->bhat.place,
           "%.40s was taken as the error weights b − bhat", part->bhat->spelling);
    for (size_t j = 0; j < made->row_count; j++) {
        Expr **entry = &made->bhat.cells[j].expr;
        *entry = expr_fold(reader,
                           expr_arithmetic(reader, EXPR_SUBTRACT, made->b.cells[j].expr, *entry));
    }
    return true;
}

bool add_dense(const Part *part)
{
    const Item *dense = part->dense;
    CellRow *rows = NULL, constant = {0};
    size_t count = 0;
    if (!take_matrix(part->group, dense, dense->value, &rows, &count) ||
        !take_optional(part, part->dense_constant, &constant))
        return false;
    if (count != part->made->row_count || rows->count >= MAX_POWERS) {
        ASSUME(part->group, "passed_over", dense->place,
               "%.40s was passed over: dense output needs a short row for each stage",
               dense->spelling);
        return true;
    }
    if (!has_word(dense->name.words, "dense"))
        ASSUME(part->group, "layout_assumed", dense->place,
               "%.40s was taken as dense output, with the coefficients of θ, θ², ... in each row",
               dense->spelling);
    for (size_t i = 0; i < count; i++)
        dense_add_coefficients(part->group->program->reading, part->made, &rows[i]);
    if (constant.given)
        part->made->dense[0] = constant;
    return true;
}

/* A c without data is left out: the program works it out from A, or fills it later. */
void take_abscissae(const Part *part)
{
    Group *group = part->group;
    const Item *c = part->c;
    Note *notes = group->notes;
    if (!c)
        return;
    const Value *only = is_list(c->vector) && c->vector->count == 1 ? c->vector->items[0] : NULL;
    bool is_lone_zero =
        only && only->kind == VALUE_NUMBER && !only->is_unset && part->made->b.count == 1;
    if (!is_lone_zero && !c->is_scattered && !holds_data(group, c)) {
        mention_unfilled(group, c);
    } else if (!take_optional(part, c, &part->made->c)) {
        Refusal refusal = group->program->refusals[--group->program->refusal_count];
        part->made->c = (CellRow){0};
        group->notes = notes;
        ASSUME(group, "passed_over", refusal.place, "the abscissae were passed over, since %s",
               refusal.cause);
    }
}
