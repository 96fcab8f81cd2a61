#include "read/grid.h"
#include "number/enclose.h"
#include "number/expr_parse.h"
#include "read/dense.h"
#include "read/vocabulary.h"

Span cell_at(const SpanRow *row, size_t column)
{
    return column < row->count ? row->cells[column] : (Span){"", 0, row->place};
}

size_t first_used(const SpanRow *row)
{
    size_t first = 0;
    while (first < row->count && row->cells[first].length == 0)
        first++;
    return first;
}

bool row_put_cell(Reading *reading, SpanRow *row, size_t column, Span cell)
{
    reading->span_count += column + 1 - row->count;
    if (reading->span_count > MAX_ENTRIES)
        return false;
    while (row->count < column)
        *POOL_PUSH(&reading->pool, row->cells, row->count) = (Span){"", 0, cell.place};
    *POOL_PUSH(&reading->pool, row->cells, row->count) = cell;
    return true;
}

GridLine *grid_add_line(Reading *reading, Grid *grid, size_t place)
{
    if (grid->count == MAX_STAGES + 2) {
        (void)TOO_MUCH(reading, place, "more stages than the limit of %d", MAX_STAGES);
        return NULL;
    }
    GridLine *line = POOL_PUSH(&reading->pool, grid->lines, grid->count);
    line->place = place;
    return line;
}

SpanRow *line_add_group(Reading *reading, GridLine *line, size_t place)
{
    if (line->count > 4 * (size_t)MAX_PARTS) {
        (void)TOO_MUCH(reading, place, "more parts than the limit of %d", MAX_PARTS);
        return NULL;
    }
    SpanRow *group = POOL_PUSH(&reading->pool, line->groups, line->count);
    group->place = place;
    return group;
}

bool group_add_cell(Reading *reading, SpanRow *group, Span cell)
{
    if (group->count > MAX_STAGES)
        return TOO_MUCH(reading, cell.place, "more stages than the limit of %d", MAX_STAGES);
    if (++reading->span_count > 2 * (size_t)MAX_ENTRIES)
        return TOO_MUCH(reading, cell.place, "more entries than the limit of %d", MAX_ENTRIES);
    *POOL_PUSH(&reading->pool, group->cells, group->count) = cell;
    return true;
}

bool line_add_cells(Reading *reading, GridLine *line, const SpanRow *row, size_t begin, size_t end)
{
    SpanRow *group = line_add_group(reading, line, cell_at(row, begin).place);
    for (size_t j = begin; group && j < end; j++)
        if (!group_add_cell(reading, group, cell_at(row, j)))
            return false;
    return group != NULL;
}

size_t most_groups(const Grid *grid)
{
    size_t groups = 0;
    for (size_t i = 0; i < grid->count; i++)
        groups = FLINT_MAX(groups, grid->lines[i].count);
    return groups;
}

bool is_weights_label(Reading *reading, Span cell)
{
    return cell.length < 12 && labels_weights(standard_key(cell, &reading->pool));
}

const Expr *try_cell(const Reading *reading, Span cell, Pool *scratch, prk_error *error)
{
    ExprReader reader = {.pool = scratch,
                         .source = &reading->source,
                         .syntax = reading->expressions.syntax,
                         .error = error};
    cell.place = NO_PLACE;
    return expr_parse(&reader, cell);
}

double estimate_cell(Reading *reading, Span cell)
{
    if (cell.length == 0 || span_is(cell, "0"))
        return 0;
    Pool scratch = {0};
    prk_error ignored;
    const Expr *expr = try_cell(reading, cell, &scratch, &ignored);
    double value = expr ? expr_estimate(expr) : NAN;
    pool_clear(&scratch);
    return value;
}

double estimate_sum(Reading *reading, const SpanRow *row, size_t from)
{
    double sum = 0;
    for (size_t j = from; j < row->count && !isnan(sum); j++)
        sum += estimate_cell(reading, row->cells[j]);
    return sum;
}

static const SpanRow *group_at(const GridLine *line, size_t index)
{
    static const SpanRow none = {.place = NO_PLACE};
    return index < line->count ? &line->groups[index] : &none;
}

static bool is_blank(const SpanRow *group)
{
    return first_used(group) == group->count;
}

static bool fill_row(Reading *reading, CellRow *row, const GridLine *line, size_t index)
{
    const SpanRow *group = group_at(line, index);
    *row = (CellRow){.given = true, .place = index < line->count ? group->place : line->place};
    for (size_t j = 0; j < group->count; j++)
        if (!row_add_cell(reading, row, group->cells[j]))
            return false;
    return true;
}

/* Adds group `index` of each stage's line as a row. */
static bool fill_matrix(Reading *reading, const Grid *grid, size_t index, CellRow **rows,
                        size_t *count)
{
    for (const GridLine *line = grid->lines; line < grid->lines + grid->stage_lines; line++) {
        CellRow *row = rows_add(reading, rows, count, line->place);
        if (!row || !fill_row(reading, row, line, index))
            return false;
    }
    return true;
}

static bool has_weights(Reading *reading, const Grid *grid, size_t index)
{
    const SpanRow *group = group_at(&grid->lines[grid->stage_lines], index);
    if (is_blank(group))
        return false;
    /* In a scheme of one stage, a lone b may also be an unknown. */
    return group->count > 1 || index + 1 == grid->lines[grid->stage_lines].count ||
           !is_weights_label(reading, cell_at(group, 0));
}

/* Leaves `c` as not given if the whole group is blank. */
static bool fill_abscissae(Reading *reading, const Grid *grid, size_t index, CellRow *c)
{
    CellRow column = {.place = group_at(grid->lines, index)->place};
    for (size_t i = 0; i < grid->stage_lines; i++) {
        const SpanRow *group = group_at(&grid->lines[i], index);
        if (group->count > 1 && !is_blank(group))
            return MISREAD(
                reading, group->cells[1].place,
                "there are no weights below this entry, and a column c has one entry a row");
        column.given = column.given || !is_blank(group);
        Span none = {"", 0, grid->lines[i].place};
        if (!row_add_cell(reading, &column, group->count ? group->cells[0] : none))
            return false;
    }
    if (column.given && c->given)
        return MISREAD(reading, column.place, "two columns in a row have no weights below them");
    if (column.given)
        *c = column;
    return true;
}

/* The power of θ that labels the line, or -1. */
static int dense_power(Reading *reading, const GridLine *line)
{
    return line->count > 1 && line->groups->count == 1
               ? dense_label_power(reading, line->groups->cells[0])
               : -1;
}

/* The lines of the dense output follow the weights. Without any, this is the number of lines. */
static size_t first_dense_line(Reading *reading, const Grid *grid)
{
    size_t first = grid->count;
    while (first > grid->stage_lines + 1 && dense_power(reading, &grid->lines[first - 1]) >= 0)
        first--;
    return first;
}

static bool fill_part(Reading *reading, const Grid *grid, size_t index, Draft *draft, CellRow c)
{
    const GridLine *weights = &grid->lines[grid->stage_lines];
    DraftPart *part = draft_add_part(reading, draft, group_at(weights, index)->place);
    if (!part || !fill_matrix(reading, grid, index, &part->rows, &part->row_count))
        return false;
    part->c = c;
    size_t first_dense = first_dense_line(reading, grid);
    for (const GridLine *line = grid->lines + first_dense; line < grid->lines + grid->count;
         line++) {
        CellRow *row = dense_row(reading, part, dense_power(reading, line), line->place);
        if (!row || !fill_row(reading, row, line, index))
            return false;
    }
    return fill_row(reading, &part->b, weights, index) &&
           (first_dense == grid->stage_lines + 1 ||
            fill_row(reading, &part->bhat, weights + 1, index));
}

static bool fill_embedding(Reading *reading, const Grid *grid, size_t index, Draft *draft,
                           const char *name)
{
    const GridLine *line = &grid->lines[grid->stage_lines];
    if (grid->count == grid->stage_lines || is_blank(group_at(line, index)))
        return true;
    size_t place = group_at(line, index)->place;
    CellRow *row = array_add_row(reading, draft_add_embedding(reading, draft, name, place), place);
    return row && fill_row(reading, row, line, index);
}

static bool fill_array(Reading *reading, const Grid *grid, size_t index, Draft *draft)
{
    const SpanRow *heading = group_at(grid->lines, index);
    const char *name =
        heading->count ? expr_parse_name(&reading->expressions, heading->cells[0]) : NULL;
    if (!name || !is_blank(&(SpanRow){.cells = heading->cells + 1, .count = heading->count - 1}))
        return MISREAD(reading, grid->lines->place,
                       "the first line must name one array between each two bars, as in %s",
                       is_storage_form(draft->family)
                           ? pool_printf(&reading->pool, "c | %s | %s",
                                         draft->family->kinds[0].name, draft->family->kinds[1].name)
                           : "c | W0 | W1");
    DraftArray *array = draft_add_array(reading, draft, name, heading->place);
    if (!array)
        return false;
    Grid stages = {grid->lines + 1, grid->stage_lines - 1, grid->stage_lines - 1};
    bool ok = is_matrix_kind(draft, array->kind)
                  ? fill_matrix(reading, &stages, index, &array->rows, &array->row_count)
                  : fill_abscissae(reading, &stages, index,
                                   POOL_PUSH(&reading->pool, array->rows, array->row_count));
    return ok && fill_embedding(reading, grid, index, draft, name);
}

static bool headed_grid_to_draft(Reading *reading, const Grid *grid, Draft *draft, size_t groups)
{
    if (grid->stage_lines < 2)
        return MISREAD(reading, grid->lines->place, "no stage follows the names of the arrays");
    if (is_storage_form(draft->family) && grid->count > grid->stage_lines)
        return MISREAD(reading, grid->lines[grid->stage_lines].place,
                       "the type %s has no row below a rule; its last stage is the result",
                       draft->family->name);
    if (grid->count > grid->stage_lines + 1)
        return MISREAD(reading, grid->lines[grid->stage_lines + 1].place,
                       "a second row below the rule; there is only the embedding");
    for (size_t index = 0; index < groups; index++)
        if (!fill_array(reading, grid, index, draft))
            return false;
    return true;
}

bool grid_to_draft(Reading *reading, const Grid *grid, Draft *draft)
{
    size_t groups = most_groups(grid), columns = 0;
    draft->short_rows = true;
    if (draft->family)
        return headed_grid_to_draft(reading, grid, draft, groups);
    if (grid->count == grid->stage_lines)
        return MISREAD(reading, grid->count ? grid->lines[grid->count - 1].place : 0,
                       "the weights are missing: no row follows this one");
    if (first_dense_line(reading, grid) > grid->stage_lines + 2)
        return MISREAD(reading, grid->lines[grid->stage_lines + 2].place,
                       "a third row of weights; a scheme has b, and perhaps embedded weights");
    CellRow c = {0};
    for (size_t index = 0; index < groups; index++) {
        bool is_part = has_weights(reading, grid, index);
        if (!(is_part ? fill_part(reading, grid, index, draft, c)
                      : fill_abscissae(reading, grid, index, &c)))
            return false;
        columns += is_part && c.given;
        if (is_part)
            c = (CellRow){0};
    }
    if (c.given)
        return MISREAD(reading, c.place, "there are no weights below this column");
    /* A single column c in front of several parts belongs to them all. */
    if (columns == 1 && draft->part_count > 1 && draft->parts[0].c.given) {
        draft->c = draft->parts[0].c;
        draft->parts[0].c = (CellRow){0};
    }
    return true;
}

bool grid_to_matrix(Reading *reading, Grid *grid, DraftArray *array)
{
    for (const GridLine *line = grid->lines; line < grid->lines + grid->count; line++)
        if (line->count > 1)
            return MISREAD(reading, line->place, "this matrix has no bars");
    grid->stage_lines = grid->count;
    return fill_matrix(reading, grid, 0, &array->rows, &array->row_count);
}
