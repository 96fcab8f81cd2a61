/* Lays out one part's matrix, however it is stored. */
#include "number/enclose.h"
#include "read/arrays/parts.h"

bool is_zero_from(const CellRow *row, size_t first)
{
    for (size_t j = first; j < row->count; j++)
        if (row->cells[j].expr)
            return false;
    return true;
}

bool is_triangle(const DraftPart *made, size_t offset)
{
    for (size_t i = 0; i < made->row_count; i++)
        if (!is_zero_from(&made->rows[i], i + offset))
            return false;
    return true;
}

static void insert_empty_row(Group *group, DraftPart *made, size_t at)
{
    (void)POOL_PUSH(&group->program->reading->pool, made->rows, made->row_count);
    memmove(made->rows + at + 1, made->rows + at, (made->row_count - at - 1) * sizeof *made->rows);
    made->rows[at] = (CellRow){.given = true, .place = made->place};
}

/* The A of a 2N form starts with 0, and is negative after that. */
static bool has_signs_of_two_n(const Value *flat)
{
    size_t negative = 0;
    for (size_t j = 1; j < flat->count; j++)
        negative += expr_estimate(flat->items[j]->expr) < 0;
    return flat->count > 2 && !flat->items[0]->expr && 2 * negative >= flat->count;
}

/* The number of stages of a matrix in one list, or 0 if it is refused. The list may be a square, or
 * the triangle under or up to the diagonal. */
static size_t count_packed_stages(const Part *part)
{
    const Item *a = part->a, *b = part->b;
    bool is_open = a->matrix->is_open;
    size_t n = a->matrix->count,
           s = !is_open && b && !b->vector->is_open
                   ? part->made->b.count
                   : (size_t)whole_field(part->group, "stages nstages numstages s");
    if (s == 0 || s > MAX_STAGES ||
        (is_open ? n > s * s : n != s * s && 2 * n != s * (s + 1) && 2 * n != s * (s - 1)))
        return REFUSE(
            part->group, a->place,
            "%.40s has %zu entries in one list, which fit neither a square nor a triangle%s",
            a->spelling, n, s ? " of the weights' size" : ", or no number of stages is given");
    if (!b || sums_to(row_sum(&part->made->b), 1))
        return s;
    /* Three entries beside three weights are also how the two-register methods are stored. */
    if (n == s && s > 1 && !is_open)
        return REFUSE(part->group, a->place,
                      "%.40s is as long as %.40s, and it is not clear that it is a packed triangle",
                      a->spelling, b->spelling);
    if (has_signs_of_two_n(a->matrix))
        return REFUSE(part->group, a->place,
                      "%.40s has the signs of the 2N form, but %zu entries beside the %zu of %.40s",
                      a->spelling, n, part->made->b.count, b->spelling);
    return s;
}

static bool unpack(Part *part, size_t s)
{
    Group *group = part->group;
    const Value *flat = part->a->matrix;
    bool is_whole = flat->is_open || flat->count == s * s,
         by_columns = is_whole && has_trait(group->program, COLUMN_MAJOR);
    part->shows_diagonal = !is_whole && 2 * flat->count == s * (s + 1);
    if (s > 1)
        ASSUME(group, "layout_assumed", part->a->place, "%.40s was taken to hold the %s by %s",
               part->a->spelling, is_whole ? "matrix" : "lower triangle",
               by_columns ? "columns" : "rows");
    for (size_t i = 0, next = 0; i < s; i++) {
        Value *entries = shallow_copy(group->program, flat);
        entries->count = 0;
        for (size_t j = 0; j < (is_whole ? s : i + part->shows_diagonal) &&
                           (next = by_columns ? j * s + i : next) < flat->count;
             j++)
            share_item(group->program, entries, flat->items[next++]);
        CellRow *row = part_add_row(group->program->reading, part->made, flat->place);
        if (!take_vector(group, part->a, entries, row))
            return false;
        pad_row(group, row, 0, s);
    }
    return s > 0;
}

/* Rows are all as long, or each is one longer than the one before. Anything else is a slip. */
static bool check_rows(const Part *part)
{
    const DraftPart *made = part->made;
    bool grows = made->row_count > 2
                     ? made->rows[2].count == made->rows[1].count + 1
                     : made->row_count == 2 && made->rows[0].count < made->rows[1].count;
    for (size_t i = 1; i < made->row_count && !part->a->matrix->is_open; i++) {
        const CellRow *row = &made->rows[i], *before = row - 1;
        bool is_placeholder =
            i == 1 && is_zero_from(before, 0) && before->count <= 1 && row->count <= 2;
        if (row->count != before->count + grows && !is_placeholder)
            return REFUSE(part->group, row->place,
                          "row %zu of %.40s has %zu entries, and the row before has %zu", i + 1,
                          part->a->spelling, row->count, before->count);
    }
    return true;
}

/* [A; b; bhat], perhaps with c before it, as papers print it. */
static void unstack(Part *part)
{
    DraftPart *made = part->made;
    size_t width = made->rows[0].count, rows = made->row_count;
    size_t agreeing = 0;
    for (size_t i = 0; i + 1 < width && i < rows && made->rows[i].count == width; i++)
        agreeing +=
            sums_to(row_sum(&made->rows[i]), 2 * expr_estimate(made->rows[i].cells[0].expr));
    bool has_c = width > 2 && rows >= width && agreeing + (width > 4) >= width - 1 &&
                 has_word(part->a->name.words, "butcher tableau table tab");
    size_t s = width - has_c;
    if (part->a->matrix->is_open || made->rows[rows - 1].count != width || rows <= s ||
        rows > s + 2)
        return;
    for (size_t i = 0; has_c && i < rows; i++) {
        if (i < s && !part->c)
            *POOL_PUSH(&part->group->program->reading->pool, made->c.cells, made->c.count) =
                made->rows[i].cells[0];
        made->c.given = true;
        made->rows[i].cells++;
        made->rows[i].count--;
    }
    made->b = made->rows[s];
    made->bhat = rows == s + 2 ? made->rows[s + 1] : made->bhat;
    made->row_count = s;
    ASSUME(part->group, "layout_assumed", made->b.place,
           "the last row%s of %.40s %s taken as the weights%s", plural(rows - s), part->a->spelling,
           rows > s + 1 ? "were" : "was", has_c ? ", and its first column as c" : "");
}

static size_t count_stages(const Part *part)
{
    const DraftPart *made = part->made;
    size_t rows = made->row_count, s = FLINT_MAX(rows, made->b.count);
    if (made->b.given && !(part->b ? part->b->vector : part->a->matrix)->is_open)
        return made->b.count;
    if (!part->a->matrix->is_open)
        return made->bhat.count == rows + 1 || made->c.count == rows + 1 ? rows + 1 : s;
    for (size_t i = 0; i < rows; i++)
        s = FLINT_MAX(s, made->rows[i].count);
    return FLINT_MAX(s, part->has_error_weights && made->b.given ? 0 : made->bhat.count);
}

static bool fit_matrix(Part *part, size_t s)
{
    Group *group = part->group;
    DraftPart *made = part->made;
    const Item *a = part->a;
    if (s == 0)
        return REFUSE(group, a->place, "%.40s is empty", a->spelling);
    /* Rows that were never set are zero. Scalars such as a21 get at most one such row: if more are
     * missing, the "weights" are more likely a second matrix, as with β21 beside α21. */
    while (part->a->matrix->is_open && made->row_count < s &&
           !(a->is_scattered && made->row_count + 1 < s))
        insert_empty_row(group, made, made->row_count);
    if (made->row_count + 1 == s && is_triangle(made, 1)) {
        part->lacks_first_row = true;
        insert_empty_row(group, made, 0);
        ASSUME(group, "layout_assumed", a->place,
               "%.40s has one row too few, and the first stage was taken to be empty", a->spelling);
    }
    if (made->row_count != s)
        return REFUSE(group, a->place, "%.40s has %zu row%s, but there are %zu weight%s",
                      a->spelling, made->row_count, plural(made->row_count), s, plural(s));
    /* Only an explicit method may leave out its last column. */
    const CellRow *last = &made->rows[s - 1];
    if (last->count > s || (!part->a->matrix->is_open && last->count + is_triangle(made, 0) < s))
        return REFUSE(group, last->place,
                      "this row of %.40s has %zu entries, but the scheme has %zu stages",
                      a->spelling, last->count, s);
    part->shows_diagonal = part->shows_diagonal || (!part->a->matrix->is_open &&
                                                    made->rows->count == 1 && last->count == s);
    for (size_t i = 0; i < s; i++)
        pad_row(group, &made->rows[i], 0, s);
    return true;
}

/* A triangle whose last row is the weights may be an implicit method, or an explicit one without
 * its empty first row. A diagonal that starts with 0 or ends with a repeat makes it implicit. */
static bool check_diagonal(const Part *part)
{
    const DraftPart *made = part->made;
    size_t s = made->row_count;
    const CellRow *last = &made->rows[s - 1];
    bool is_unclear =
        part->shows_diagonal && s > 1 && made->rows->cells->expr &&
        expr_estimate(last->cells[s - 1].expr) != expr_estimate(last[-1].cells[s - 2].expr);
    for (size_t j = 0; j < s && is_unclear; j++)
        is_unclear = expr_estimate(last->cells[j].expr) == expr_estimate(made->b.cells[j].expr);
    return !is_unclear ||
           REFUSE(part->group, made->place,
                  "%.40s may be an implicit method, or an explicit one without its first row; "
                  "write it as a square",
                  part->a->spelling);
}

static bool add_diagonal(const Part *part)
{
    CellRow diagonal = {0};
    if (!take_optional(part, part->diagonal, &diagonal) ||
        !fit_vector(part, part->diagonal, &diagonal))
        return false;
    if (diagonal.given && !is_triangle(part->made, 0))
        return refuse(part->group, diagonal.place, "the matrix has a diagonal already");
    for (size_t i = 0; i < diagonal.count; i++)
        part->made->rows[i].cells[i] = diagonal.cells[i];
    return true;
}

/* Either the program has its indices the other way round, or it has a classic slip. */
static void note_upper_triangle(const Part *part)
{
    const DraftPart *made = part->made;
    for (size_t i = 0; i < made->row_count; i++)
        for (size_t j = 0; j < i; j++)
            if (made->rows[i].cells[j].expr)
                return;
    /* Some implicit methods of two stages do have that shape. */
    if (!is_triangle(made, 1) && (made->row_count > 2 || !made->rows[0].cells[0].expr))
        ASSUME(
            part->group, "layout_assumed", made->place,
            "%.40s is upper triangular as %s stores it, and was read so; if the program uses its "
            "columns as the stages, this result is not about its method",
            part->a->spelling, part->group->program->language->name);
}

bool make_part(const Scheme *scheme, Part *part)
{
    DraftPart *made = part->made;
    const Value *matrix = part->a->matrix;
    bool is_flat = rank_of(matrix) == 1 && !matrix->doubt;
    if ((!is_flat && !take_matrix(part->group, part->a, matrix, &made->rows, &made->row_count)) ||
        !take_optional(part, part->b, &made->b) || !take_optional(part, part->bhat, &made->bhat) ||
        !(is_flat ? unpack(part, count_packed_stages(part)) : check_rows(part)))
        return false;
    take_abscissae(part);
    if (!made->b.given && made->row_count > 0)
        unstack(part);
    if (!fit_matrix(part, count_stages(part)) || !add_diagonal(part))
        return false;
    note_upper_triangle(part);
    return (made->b.given ? fit_vector(part, part->b, &made->b) : take_last_row(scheme, part)) &&
           check_diagonal(part) && fit_vectors(part) && (!part->dense || add_dense(part));
}

void add_first_stage(Group *group, DraftPart *made)
{
    CellRow *vectors[] = {&made->b, &made->bhat, &made->c};
    insert_empty_row(group, made, 0);
    for (size_t i = 0; i < made->row_count; i++)
        pad_row(group, &made->rows[i], 1, 0);
    for (size_t n = 0; n < COUNT_OF(vectors); n++)
        if (vectors[n]->given)
            pad_row(group, vectors[n], 1, 0);
    ASSUME(group, "layout_assumed", made->place,
           "this part has one stage fewer than the other, and was given an empty first stage");
}
