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
        if (!part->c.cells[i].expr)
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
        if (!dense_add_coefficients(maker->group->program->reading, maker->part, &rows[i]))
            return false;
    if (constant.given)
        maker->part->dense[0] = constant;
    return true;
}

/* A c without numbers is left out: the program works it out from A, or fills it later. Only a
 * single stage has a c that is all zero. */
void take_abscissae(const PartMaker *maker)
{
    Program *program = maker->group->program;
    const Item *c = maker->arrays->c;
    const Value *vector = c ? vector_of(maker->group, c) : NULL;
    bool is_lone_zero = c && maker->part->b.count == 1 && is_list(vector) && vector->count == 1 &&
                        vector->items[0]->kind == VALUE_NUMBER && !vector->items[0]->is_unset;
    if (!c || !(is_lone_zero || has_numbers(program, c->value)))
        return;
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
