#include "read/arrays/shapes.h"
#include "number/enclose.h"
#include "number/expr_build.h"
#include "read/dense.h"

typedef struct {
    Group *group;
    const PartArrays *arrays;
    DraftPart *part;
    CellRow extra; /* bhat or the error weights */
    bool is_open;  /* the matrix does not show its size */
    bool lacks_first_row;
    bool shows_diagonal; /* its rows have 1, 2, 3, ... entries */
} Layout;

static bool take(const Layout *layout, const Item *item, CellRow *row)
{
    return !item || take_vector(layout->group, item, vector_of(layout->group, item), row);
}

static bool is_zero_from(const CellRow *row, size_t first)
{
    for (size_t j = first; j < row->count; j++)
        if (row->cells[j].expr)
            return false;
    return true;
}

/* Whether row i is zero from column i + offset on. */
static bool is_triangle(const DraftPart *part, size_t offset)
{
    for (size_t i = 0; i < part->row_count; i++)
        if (!is_zero_from(&part->rows[i], i + offset))
            return false;
    return true;
}

static void add_row(const Layout *layout, size_t at, CellRow row)
{
    DraftPart *part = layout->part;
    CellRow *rows =
        pool_allocate(&layout->group->program->reading->pool, part->row_count + 1, sizeof *rows);
    for (size_t i = 0; i <= part->row_count; i++)
        rows[i] = i == at ? row : part->rows[i - (i > at)];
    part->rows = rows;
    part->row_count++;
}

static void prepend_zero(Group *group, CellRow *row)
{
    pad_row(group, row, row->count + 1);
    memmove(row->cells + 1, row->cells, (row->count - 1) * sizeof *row->cells);
    row->cells[0] = (Cell){.place = row->place};
}

/* A matrix in one list: whole, or the triangle under or up to the diagonal. */
static bool unpack(Layout *layout, const Value *flat)
{
    Group *group = layout->group;
    const Item *a = layout->arrays->a;
    size_t s = (size_t)whole_field(group, "stages nstages numstages s"), n = flat->count;
    s = !flat->is_open && layout->arrays->b && !vector_of(layout->group, layout->arrays->b)->is_open
            ? layout->part->b.count
            : s;
    bool is_whole = flat->is_open ? n <= s * s : n == s * s, has_diagonal = 2 * n == s * (s + 1);
    if (s == 0 || s > MAX_STAGES ||
        (!is_whole && (flat->is_open || (!has_diagonal && 2 * n != s * (s - 1)))))
        return refuse(
            group, a->place,
            "%.40s has %zu entries in one list, which fit neither a square nor a triangle%s",
            a->spelling, n, s ? " of the weights' size" : ", or no number of stages is given");
    /* Three entries beside three weights are also how the two-register methods are stored. */
    if (n == s && s > 1 && layout->arrays->b && !flat->is_open &&
        !sums_to(row_sum(&layout->part->b), 1))
        return refuse(group, a->place,
                      "%.40s is as long as %.40s, and it is not clear that it is a packed triangle",
                      a->spelling, layout->arrays->b->spelling);
    layout->shows_diagonal = !is_whole && has_diagonal;
    bool by_columns = is_whole && has_trait(group->program, COLUMN_MAJOR);
    if (s > 1)
        ASSUME(group, "layout_assumed", a->place, "%.40s was taken to hold the %s by %s",
               a->spelling, is_whole ? "matrix" : "lower triangle",
               by_columns ? "columns" : "rows");
    for (size_t i = 0, next = 0; i < s; i++) {
        Value *row = list_new(group->program, true, flat->place);
        *row = *flat;
        row->count = 0;
        for (size_t j = 0;
             j < (is_whole ? s : i + has_diagonal) && (next = by_columns ? j * s + i : next) < n;
             j++)
            share_item(group->program, row, flat->items[next++]);
        add_row(layout, i, (CellRow){0});
        if (!take_vector(group, a, row, &layout->part->rows[i]))
            return false;
        pad_row(group, &layout->part->rows[i], s);
    }
    return true;
}

/* Rows are all as long, or each is one longer than the one before. Anything else is a slip. */
static bool check_rows(const Layout *layout)
{
    const DraftPart *part = layout->part;
    bool grows = part->row_count > 2
                     ? part->rows[2].count == part->rows[1].count + 1
                     : part->row_count == 2 && part->rows[0].count < part->rows[1].count;
    for (size_t i = 1; i < part->row_count && !layout->is_open; i++) {
        const CellRow *row = &part->rows[i], *before = row - 1;
        bool is_placeholder =
            i == 1 && is_zero_from(before, 0) && before->count <= 1 && row->count <= 2;
        if (row->count != before->count + grows && !is_placeholder)
            return refuse(layout->group, row->place,
                          "row %zu of %.40s has %zu entries, and the row before has %zu", i + 1,
                          layout->arrays->a->spelling, row->count, before->count);
    }
    return true;
}

/* [A; b; bhat], perhaps with c before it, as papers print it. */
static void unstack(Layout *layout)
{
    DraftPart *part = layout->part;
    size_t width = part->rows[0].count, rows = part->row_count;
    size_t agreeing = 0;
    for (size_t i = 0; i + 1 < width && i < rows && part->rows[i].count == width; i++)
        agreeing +=
            sums_to(row_sum(&part->rows[i]), 2 * expr_estimate(part->rows[i].cells[0].expr));
    bool has_c = width > 2 && rows >= width && agreeing + (width > 4) >= width - 1 &&
                 has_word(layout->arrays->a->name.words, "butcher tableau table tab");
    size_t s = width - has_c;
    if (layout->is_open || part->rows[rows - 1].count != width || rows <= s || rows > s + 2)
        return;
    for (size_t i = 0; has_c && i < rows; i++) {
        if (i < s && !layout->arrays->c)
            *POOL_PUSH(&layout->group->program->reading->pool, part->c.cells, part->c.count) =
                part->rows[i].cells[0];
        part->c.given = true;
        part->rows[i].cells++;
        part->rows[i].count--;
    }
    part->b = part->rows[s];
    layout->extra = rows == s + 2 ? part->rows[s + 1] : layout->extra;
    part->row_count = s;
    ASSUME(layout->group, "layout_assumed", part->b.place,
           "the last row%s of %.40s %s taken as the weights%s", plural(rows - s),
           layout->arrays->a->spelling, rows > s + 1 ? "were" : "was",
           has_c ? ", and its first column as c" : "");
}

static size_t count_stages(const Layout *layout)
{
    const DraftPart *part = layout->part;
    size_t s = FLINT_MAX(part->row_count, part->b.count), rows = part->row_count;
    bool b_is_open = !layout->arrays->b || vector_of(layout->group, layout->arrays->b)->is_open;
    if (part->b.given && (!b_is_open || (!layout->is_open && !layout->arrays->b)))
        return part->b.count;
    if (!layout->is_open)
        return layout->extra.count == rows + 1 || part->c.count == rows + 1 ? rows + 1 : s;
    for (size_t i = 0; i < rows; i++)
        s = FLINT_MAX(s, part->rows[i].count);
    return FLINT_MAX(s,
                     layout->arrays->has_error_weights && part->b.given ? 0 : layout->extra.count);
}

static bool fit_matrix(Layout *layout, size_t s)
{
    Group *group = layout->group;
    DraftPart *part = layout->part;
    const Item *a = layout->arrays->a;
    /* As in β21 beside α21, the weights may be the entries of a second matrix. */
    while (layout->is_open && part->row_count < s && !(a->is_scattered && part->row_count + 1 < s))
        add_row(layout, part->row_count, (CellRow){.given = true, .place = a->place});
    if (part->row_count + 1 == s && is_triangle(part, 1)) {
        layout->lacks_first_row = true;
        add_row(layout, 0, (CellRow){.given = true, .place = a->place});
        ASSUME(group, "layout_assumed", a->place,
               "%.40s has one row too few, and the first stage was taken to be empty", a->spelling);
    }
    if (part->row_count != s)
        return refuse(group, a->place, "%.40s has %zu row%s, but there are %zu weight%s",
                      a->spelling, part->row_count, plural(part->row_count), s, plural(s));
    /* Only an explicit method may leave out its last column. */
    const CellRow *last = &part->rows[s - 1];
    if (last->count > s || (!layout->is_open && last->count + is_triangle(part, 0) < s))
        return refuse(group, last->place,
                      "this row of %.40s has %zu entries, but the scheme has %zu stages",
                      a->spelling, last->count, s);
    layout->shows_diagonal =
        layout->shows_diagonal || (!layout->is_open && part->rows->count == 1 && last->count == s);
    for (size_t i = 0; i < s; i++)
        pad_row(group, &part->rows[i], s);
    return true;
}

/* A triangle whose last row is the weights may be an implicit method, or an explicit one without
 * its empty first row. A diagonal that starts with 0, or repeats its entry, shows the first. */
static bool check_diagonal(const Layout *layout, size_t s)
{
    const DraftPart *part = layout->part;
    const CellRow *last = &part->rows[s - 1];
    bool is_unclear =
        layout->shows_diagonal && s > 1 && part->rows->cells->expr &&
        expr_estimate(last->cells[s - 1].expr) != expr_estimate(last[-1].cells[s - 2].expr);
    for (size_t j = 0; j < s && is_unclear; j++)
        is_unclear = expr_estimate(last->cells[j].expr) == expr_estimate(part->b.cells[j].expr);
    return !is_unclear ||
           refuse(layout->group, part->place,
                  "%.40s may be an implicit method, or an explicit one without its first row; "
                  "write it as a square",
                  layout->arrays->a->spelling);
}

static bool fit_vector(const Layout *layout, const Item *item, CellRow *row, size_t s)
{
    if (item && vector_of(layout->group, item)->is_open && row->count <= s)
        pad_row(layout->group, row, s);
    return !row->given || row->count == s ||
           refuse(layout->group, row->place, "%.40s has %zu entries, but the scheme has %zu stages",
                  item ? item->spelling : "this row", row->count, s);
}

static bool add_diagonal(const Layout *layout, size_t s)
{
    CellRow diagonal = {0};
    if (!take(layout, layout->arrays->diagonal, &diagonal) ||
        !fit_vector(layout, layout->arrays->diagonal, &diagonal, s))
        return false;
    if (diagonal.given && !is_triangle(layout->part, 0))
        return refuse(layout->group, diagonal.place, "the matrix has a diagonal already");
    for (size_t i = 0; i < diagonal.count; i++)
        layout->part->rows[i].cells[i] = diagonal.cells[i];
    return true;
}

/* A last row that does not sum to 1 is still taken, as a slip, in a triangle that is implicit or
 * one of a pair. An explicit method alone more likely has its weights elsewhere. */
static bool take_last_row(const Layout *layout, size_t s)
{
    DraftPart *part = layout->part;
    const Item *a = layout->arrays->a;
    const Item *leader = layout->arrays->last_row_of;
    if (leader) {
        ASSUME(layout->group, "weights_assumed", a->place,
               "no weights were found for %.40s, and the last row of %.40s was taken for them",
               a->spelling, leader->spelling);
        return take_vector(layout->group, leader, leader->value->items[leader->value->count - 1],
                           &part->b);
    }
    part->b = part->rows[s - 1];
    bool may_be_slip =
        s > 2 && is_triangle(part, 1) && (layout->arrays->has_partner || part->b.cells[s - 1].expr);
    if (!layout->arrays->may_take_last_row || !(sums_to(row_sum(&part->b), 1) || may_be_slip))
        return refuse_as_unclear(layout->group,
                                 pool_printf(&layout->group->program->pool,
                                             "no weights were found for %.40s", a->spelling));
    ASSUME(layout->group, "weights_assumed", part->b.place,
           "no weights were found for %.40s, and its last row was taken for them", a->spelling);
    return true;
}

static Cell sum_cell(const Layout *layout, const CellRow *row)
{
    Expr *sum = NULL;
    for (size_t j = 0; j < row->count; j++)
        sum = expr_arithmetic(&layout->group->program->expressions, EXPR_ADD, sum,
                              row->cells[j].expr);
    return (Cell){expr_fold(&layout->group->program->expressions, sum), row->place, 0};
}

/* Solvers leave out the first abscissa, which is 0. Where c is scalars such as c2 and c3, those
 * that are missing get their row's sum. */
static bool fit_abscissae(const Layout *layout, size_t s)
{
    DraftPart *part = layout->part;
    const Item *c = layout->arrays->c;
    bool is_scattered = c && c->is_scattered;
    /* Like the rows, c may start at the second stage, with a zero to fill it up. */
    if (layout->lacks_first_row && !is_scattered && part->c.count == s && part->c.cells[0].expr &&
        !part->c.cells[s - 1].expr)
        part->c.count--;
    size_t given = part->c.count;
    if (given > 0 && is_zero_from(&part->rows[0], 0) &&
        (is_scattered ? part->c.cells[0].expr != NULL
                      : given + 1 == s && !(c && vector_of(layout->group, c)->is_open)))
        prepend_zero(layout->group, &part->c);
    if (!is_scattered)
        return fit_vector(layout, c, &part->c, s);
    pad_row(layout->group, &part->c, s);
    part->c.count = s;
    for (size_t i = 0; i < s; i++)
        if (!part->c.cells[i].expr)
            part->c.cells[i] = sum_cell(layout, &part->rows[i]);
    return true;
}

/* One more embedded weight than there are stages belongs to the first stage of the next step. */
static void add_last_stage(const Layout *layout, size_t s)
{
    DraftPart *part = layout->part;
    add_row(layout, s, part->b);
    for (size_t i = 0; i <= s; i++)
        pad_row(layout->group, &part->rows[i], s + 1);
    pad_row(layout->group, &part->b, s + 1);
    if (part->c.given) {
        pad_row(layout->group, &part->c, s + 1);
        part->c.cells[s] = sum_cell(layout, &part->b);
    }
    ASSUME(
        layout->group, "layout_assumed", layout->extra.place,
        "%.40s has one more entry than the weights, so a last stage equal to the result was added",
        layout->arrays->bhat->spelling);
}

static bool fit_embedding(Layout *layout)
{
    DraftPart *part = layout->part;
    ExprReader *reader = &layout->group->program->expressions;
    if (layout->arrays->bhat && layout->extra.count == part->row_count + 1)
        add_last_stage(layout, part->row_count);
    if (!fit_vector(layout, layout->arrays->bhat, &layout->extra, part->row_count))
        return false;
    part->bhat = layout->extra;
    if (!layout->arrays->bhat || !layout->arrays->has_error_weights)
        return true;
    ASSUME(layout->group, "layout_assumed", part->bhat.place,
           "%.40s was taken as the error weights b − bhat", layout->arrays->bhat->spelling);
    for (size_t j = 0; j < part->row_count; j++) {
        Expr **entry = &part->bhat.cells[j].expr;
        *entry = expr_fold(reader,
                           expr_arithmetic(reader, EXPR_SUBTRACT, part->b.cells[j].expr, *entry));
    }
    return true;
}

/* Where the embedding adds a last stage, c may have that stage's abscissa already. */
static bool fit_vectors(Layout *layout, size_t s)
{
    CellRow *c = &layout->part->c;
    bool has_last = c->count == s + 1 && layout->extra.count == s + 1 && layout->arrays->bhat &&
                    layout->arrays->c && !layout->arrays->c->is_scattered;
    Cell last = has_last ? c->cells[--c->count] : (Cell){0};
    if (!fit_abscissae(layout, s) || !fit_embedding(layout))
        return false;
    if (has_last)
        c->cells[s] = last;
    return true;
}

/* Either the program has its indices the other way round, or it has a classic slip. */
static void note_upper_triangle(const Layout *layout)
{
    const DraftPart *part = layout->part;
    for (size_t i = 0; i < part->row_count; i++)
        for (size_t j = 0; j < i; j++)
            if (part->rows[i].cells[j].expr)
                return;
    /* Some implicit methods of two stages do have that shape. */
    if (!is_triangle(part, 1) && (part->row_count > 2 || !part->rows[0].cells[0].expr))
        ASSUME(
            layout->group, "layout_assumed", part->place,
            "%.40s is upper triangular as %s stores it, and was read so; if the program uses its "
            "columns as the stages, this result is not about its method",
            layout->arrays->a->spelling, layout->group->program->language->name);
}

static bool add_dense(const Layout *layout)
{
    const Item *dense = layout->arrays->dense;
    CellRow *rows = NULL, constant = {0};
    size_t count = 0;
    if (!take_matrix(layout->group, dense, dense->value, &rows, &count) ||
        !take(layout, layout->arrays->dense_constant, &constant))
        return false;
    if (count != layout->part->row_count || rows->count >= MAX_POWERS) {
        ASSUME(layout->group, "passed_over", dense->place,
               "%.40s was passed over: dense output needs a short row for each stage",
               dense->spelling);
        return true;
    }
    if (!has_word(dense->name.words, "dense"))
        ASSUME(layout->group, "layout_assumed", dense->place,
               "%.40s was taken as dense output, with the coefficients of θ, θ², ... in each row",
               dense->spelling);
    for (size_t i = 0; i < count; i++)
        if (!dense_add_coefficients(layout->group->program->reading, layout->part, &rows[i]))
            return false;
    if (constant.given)
        layout->part->dense[0] = constant;
    return true;
}

/* A c without numbers is left out: the program works it out from A, or fills it later. Only a
 * single stage has a c that is all zero. */
static void take_abscissae(const Layout *layout)
{
    Program *program = layout->group->program;
    const Item *c = layout->arrays->c;
    const Value *vector = c ? vector_of(layout->group, c) : NULL;
    bool is_lone_zero = c && layout->part->b.count == 1 && is_list(vector) && vector->count == 1 &&
                        vector->items[0]->kind == VALUE_NUMBER && !vector->items[0]->is_unset;
    if (!c || !(is_lone_zero || has_numbers(program, c->value)))
        return;
    Note *notes = layout->group->notes;
    if (take(layout, c, &layout->part->c))
        return;
    const Refusal *refusal = &program->refusals[program->refusal_count - 1];
    layout->part->c = (CellRow){0};
    layout->group->notes = notes;
    ASSUME(layout->group, "passed_over", refusal->place, "the abscissae were passed over, since %s",
           refusal->cause);
    program->refusals[program->refusal_count - 1].cause = NULL;
}

bool make_part(Group *group, const PartArrays *arrays, DraftPart *part)
{
    Value *matrix = squeezed(group->program, arrays->a->value, 2);
    Layout layout = {group, arrays, part, {0}, matrix->is_open, false, false};
    *part = (DraftPart){.place = arrays->a->place};
    bool is_flat = rank_of(matrix) == 1 && !matrix->doubt;
    if ((!is_flat && !take_matrix(group, arrays->a, matrix, &part->rows, &part->row_count)) ||
        !take(&layout, arrays->b, &part->b) || !take(&layout, arrays->bhat, &layout.extra) ||
        (is_flat && !unpack(&layout, matrix)) || !check_rows(&layout))
        return false;
    take_abscissae(&layout);
    if (!part->b.given && part->row_count > 0)
        unstack(&layout);
    size_t s = count_stages(&layout);
    if (s == 0)
        return refuse(group, part->place, "%.40s is empty", arrays->a->spelling);
    if (!fit_matrix(&layout, s) || !add_diagonal(&layout, s))
        return false;
    note_upper_triangle(&layout);
    bool has_weights =
        part->b.given ? fit_vector(&layout, arrays->b, &part->b, s) : take_last_row(&layout, s);
    return has_weights && check_diagonal(&layout, s) && fit_vectors(&layout, s) &&
           (!arrays->dense || add_dense(&layout));
}

void add_first_stage(Group *group, DraftPart *part)
{
    Layout layout = {.group = group, .part = part};
    CellRow *vectors[] = {&part->b, &part->bhat, &part->c};
    add_row(&layout, 0, (CellRow){.given = true, .place = part->place});
    for (size_t i = 0; i < part->row_count; i++)
        prepend_zero(group, &part->rows[i]);
    for (size_t n = 0; n < COUNT_OF(vectors); n++)
        if (vectors[n]->given)
            prepend_zero(group, vectors[n]);
    ASSUME(group, "layout_assumed", part->place,
           "this part has one stage fewer than the other, and was given an empty first stage");
}
