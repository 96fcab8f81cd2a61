#include "read/arrays/shapes.h"
#include "number/enclose.h"
#include "read/arrays/vectors.h"

/* The A of a 2N form starts with 0, and is negative after that. */
static bool has_signs_of_two_n(const Value *flat)
{
    size_t negative = 0;
    for (size_t j = 1; j < flat->count; j++)
        negative += expr_estimate(flat->items[j]->expr) < 0;
    return flat->count > 2 && !flat->items[0]->expr && 2 * negative >= flat->count;
}

/* A matrix in one list: whole, or the triangle under or up to the diagonal. */
static bool unpack(PartMaker *maker, const Value *flat)
{
    Group *group = maker->group;
    const Item *a = maker->arrays->a;
    size_t s = (size_t)whole_field(group, "stages nstages numstages s"), n = flat->count;
    s = !flat->is_open && maker->arrays->b && !vector_of(maker->group, maker->arrays->b)->is_open
            ? maker->part->b.count
            : s;
    bool is_whole = flat->is_open ? n <= s * s : n == s * s, has_diagonal = 2 * n == s * (s + 1);
    if (s == 0 || s > MAX_STAGES ||
        (!is_whole && (flat->is_open || (!has_diagonal && 2 * n != s * (s - 1)))))
        return refuse(
            group, a->place,
            "%.40s has %zu entries in one list, which fit neither a square nor a triangle%s",
            a->spelling, n, s ? " of the weights' size" : ", or no number of stages is given");
    /* Three entries beside three weights are also how the two-register methods are stored. */
    if (n == s && s > 1 && maker->arrays->b && !flat->is_open &&
        !sums_to(row_sum(&maker->part->b), 1))
        return refuse(group, a->place,
                      "%.40s is as long as %.40s, and it is not clear that it is a packed triangle",
                      a->spelling, maker->arrays->b->spelling);
    if (has_signs_of_two_n(flat) && maker->arrays->b && !sums_to(row_sum(&maker->part->b), 1))
        return refuse(group, a->place,
                      "%.40s has the signs of the 2N form, but %zu entries beside the %zu of %.40s",
                      a->spelling, n, maker->part->b.count, maker->arrays->b->spelling);
    maker->shows_diagonal = !is_whole && has_diagonal;
    bool by_columns = is_whole && has_trait(group->program, COLUMN_MAJOR);
    if (s > 1)
        ASSUME(group, "layout_assumed", a->place, "%.40s was taken to hold the %s by %s",
               a->spelling, is_whole ? "matrix" : "lower triangle",
               by_columns ? "columns" : "rows");
    for (size_t i = 0, next = 0; i < s; i++) {
        Value *row = shallow_copy(group->program, flat);
        row->count = 0;
        for (size_t j = 0;
             j < (is_whole ? s : i + has_diagonal) && (next = by_columns ? j * s + i : next) < n;
             j++)
            share_item(group->program, row, flat->items[next++]);
        insert_row(maker->group, maker->part, i, (CellRow){0});
        if (!take_vector(group, a, row, &maker->part->rows[i]))
            return false;
        pad_row(group, &maker->part->rows[i], s);
    }
    return true;
}

/* Rows are all as long, or each is one longer than the one before. Anything else is a slip. */
static bool check_rows(const PartMaker *maker)
{
    const DraftPart *part = maker->part;
    bool grows = part->row_count > 2
                     ? part->rows[2].count == part->rows[1].count + 1
                     : part->row_count == 2 && part->rows[0].count < part->rows[1].count;
    for (size_t i = 1; i < part->row_count && !maker->is_open; i++) {
        const CellRow *row = &part->rows[i], *before = row - 1;
        bool is_placeholder =
            i == 1 && is_zero_from(before, 0) && before->count <= 1 && row->count <= 2;
        if (row->count != before->count + grows && !is_placeholder)
            return refuse(maker->group, row->place,
                          "row %zu of %.40s has %zu entries, and the row before has %zu", i + 1,
                          maker->arrays->a->spelling, row->count, before->count);
    }
    return true;
}

/* [A; b; bhat], perhaps with c before it, as papers print it. */
static void unstack(PartMaker *maker)
{
    DraftPart *part = maker->part;
    size_t width = part->rows[0].count, rows = part->row_count;
    size_t agreeing = 0;
    for (size_t i = 0; i + 1 < width && i < rows && part->rows[i].count == width; i++)
        agreeing +=
            sums_to(row_sum(&part->rows[i]), 2 * expr_estimate(part->rows[i].cells[0].expr));
    bool has_c = width > 2 && rows >= width && agreeing + (width > 4) >= width - 1 &&
                 has_word(maker->arrays->a->name.words, "butcher tableau table tab");
    size_t s = width - has_c;
    if (maker->is_open || part->rows[rows - 1].count != width || rows <= s || rows > s + 2)
        return;
    for (size_t i = 0; has_c && i < rows; i++) {
        if (i < s && !maker->arrays->c)
            *POOL_PUSH(&maker->group->program->reading->pool, part->c.cells, part->c.count) =
                part->rows[i].cells[0];
        part->c.given = true;
        part->rows[i].cells++;
        part->rows[i].count--;
    }
    part->b = part->rows[s];
    maker->extra = rows == s + 2 ? part->rows[s + 1] : maker->extra;
    part->row_count = s;
    ASSUME(maker->group, "layout_assumed", part->b.place,
           "the last row%s of %.40s %s taken as the weights%s", plural(rows - s),
           maker->arrays->a->spelling, rows > s + 1 ? "were" : "was",
           has_c ? ", and its first column as c" : "");
}

static size_t count_stages(const PartMaker *maker)
{
    const DraftPart *part = maker->part;
    size_t s = FLINT_MAX(part->row_count, part->b.count), rows = part->row_count;
    bool b_is_open = !maker->arrays->b || vector_of(maker->group, maker->arrays->b)->is_open;
    if (part->b.given && (!b_is_open || (!maker->is_open && !maker->arrays->b)))
        return part->b.count;
    if (!maker->is_open)
        return maker->extra.count == rows + 1 || part->c.count == rows + 1 ? rows + 1 : s;
    for (size_t i = 0; i < rows; i++)
        s = FLINT_MAX(s, part->rows[i].count);
    return FLINT_MAX(s, maker->arrays->has_error_weights && part->b.given ? 0 : maker->extra.count);
}

static bool fit_matrix(PartMaker *maker, size_t s)
{
    Group *group = maker->group;
    DraftPart *part = maker->part;
    const Item *a = maker->arrays->a;
    /* Rows that were never set are zero. Scalars such as a21 get at most one such row: if more are
     * missing, the "weights" are more likely a second matrix, as with β21 beside α21. */
    while (maker->is_open && part->row_count < s && !(a->is_scattered && part->row_count + 1 < s))
        insert_row(maker->group, maker->part, part->row_count,
                   (CellRow){.given = true, .place = a->place});
    if (part->row_count + 1 == s && is_triangle(part, 1)) {
        maker->lacks_first_row = true;
        insert_row(maker->group, maker->part, 0, (CellRow){.given = true, .place = a->place});
        ASSUME(group, "layout_assumed", a->place,
               "%.40s has one row too few, and the first stage was taken to be empty", a->spelling);
    }
    if (part->row_count != s)
        return refuse(group, a->place, "%.40s has %zu row%s, but there are %zu weight%s",
                      a->spelling, part->row_count, plural(part->row_count), s, plural(s));
    /* Only an explicit method may leave out its last column. */
    const CellRow *last = &part->rows[s - 1];
    if (last->count > s || (!maker->is_open && last->count + is_triangle(part, 0) < s))
        return refuse(group, last->place,
                      "this row of %.40s has %zu entries, but the scheme has %zu stages",
                      a->spelling, last->count, s);
    maker->shows_diagonal =
        maker->shows_diagonal || (!maker->is_open && part->rows->count == 1 && last->count == s);
    for (size_t i = 0; i < s; i++)
        pad_row(group, &part->rows[i], s);
    return true;
}

/* A triangle whose last row is the weights may be an implicit method, or an explicit one without
 * its empty first row. It is taken as implicit if its diagonal starts with 0 or ends with a repeat.
 */
static bool check_diagonal(const PartMaker *maker, size_t s)
{
    const DraftPart *part = maker->part;
    const CellRow *last = &part->rows[s - 1];
    bool is_unclear =
        maker->shows_diagonal && s > 1 && part->rows->cells->expr &&
        expr_estimate(last->cells[s - 1].expr) != expr_estimate(last[-1].cells[s - 2].expr);
    for (size_t j = 0; j < s && is_unclear; j++)
        is_unclear = expr_estimate(last->cells[j].expr) == expr_estimate(part->b.cells[j].expr);
    return !is_unclear ||
           refuse(maker->group, part->place,
                  "%.40s may be an implicit method, or an explicit one without its first row; "
                  "write it as a square",
                  maker->arrays->a->spelling);
}

static bool add_diagonal(const PartMaker *maker, size_t s)
{
    CellRow diagonal = {0};
    if (!take_optional(maker, maker->arrays->diagonal, &diagonal) ||
        !fit_vector(maker, maker->arrays->diagonal, &diagonal, s))
        return false;
    if (diagonal.given && !is_triangle(maker->part, 0))
        return refuse(maker->group, diagonal.place, "the matrix has a diagonal already");
    for (size_t i = 0; i < diagonal.count; i++)
        maker->part->rows[i].cells[i] = diagonal.cells[i];
    return true;
}

/* Either the program has its indices the other way round, or it has a classic slip. */
static void note_upper_triangle(const PartMaker *maker)
{
    const DraftPart *part = maker->part;
    for (size_t i = 0; i < part->row_count; i++)
        for (size_t j = 0; j < i; j++)
            if (part->rows[i].cells[j].expr)
                return;
    /* Some implicit methods of two stages do have that shape. */
    if (!is_triangle(part, 1) && (part->row_count > 2 || !part->rows[0].cells[0].expr))
        ASSUME(
            maker->group, "layout_assumed", part->place,
            "%.40s is upper triangular as %s stores it, and was read so; if the program uses its "
            "columns as the stages, this result is not about its method",
            maker->arrays->a->spelling, maker->group->program->language->name);
}

bool make_part(const Scheme *scheme, const PartArrays *arrays, DraftPart *part)
{
    Group *group = scheme->group;
    Value *matrix = squeezed(group->program, arrays->a->value, 2);
    PartMaker maker = {group, arrays, part, {0}, matrix->is_open, false, false};
    *part = (DraftPart){.place = arrays->a->place};
    bool is_flat = rank_of(matrix) == 1 && !matrix->doubt;
    if ((!is_flat && !take_matrix(group, arrays->a, matrix, &part->rows, &part->row_count)) ||
        !take_optional(&maker, arrays->b, &part->b) ||
        !take_optional(&maker, arrays->bhat, &maker.extra) ||
        (is_flat && !unpack(&maker, matrix)) || !check_rows(&maker))
        return false;
    take_abscissae(&maker);
    if (!part->b.given && part->row_count > 0)
        unstack(&maker);
    size_t s = count_stages(&maker);
    if (s == 0)
        return refuse(group, part->place, "%.40s is empty", arrays->a->spelling);
    if (!fit_matrix(&maker, s) || !add_diagonal(&maker, s))
        return false;
    note_upper_triangle(&maker);
    bool has_weights = part->b.given ? fit_vector(&maker, arrays->b, &part->b, s)
                                     : take_last_row(scheme, arrays, part);
    return has_weights && check_diagonal(&maker, s) && fit_vectors(&maker, s) &&
           (!arrays->dense || add_dense(&maker));
}

void add_first_stage(Group *group, DraftPart *part)
{

    CellRow *vectors[] = {&part->b, &part->bhat, &part->c};
    insert_row(group, part, 0, (CellRow){.given = true, .place = part->place});
    for (size_t i = 0; i < part->row_count; i++)
        prepend_zero(group, &part->rows[i]);
    for (size_t n = 0; n < COUNT_OF(vectors); n++)
        if (vectors[n]->given)
            prepend_zero(group, vectors[n]);
    ASSUME(group, "layout_assumed", part->place,
           "this part has one stage fewer than the other, and was given an empty first stage");
}
