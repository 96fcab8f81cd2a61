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

SpanRow row_slice(const SpanRow *row, size_t begin, size_t end)
{
    size_t count = begin < row->count ? FLINT_MIN(end, row->count) - begin : 0;
    return (SpanRow){row->place, count ? row->cells + begin : NULL, count, end - begin,
                     .is_ruled = row->is_ruled};
}

SpanRow group_at(const Grid *grid, const SpanRow *row, size_t index)
{
    Bars bars = grid->bars.count ? grid->bars : row->bars;
    size_t begin = index > bars.count ? row->count : index ? bars.before[index - 1] : 0;
    size_t end = index < bars.count ? bars.before[index] : FLINT_MAX(row->count, grid->columns);
    SpanRow group = row_slice(row, begin, FLINT_MAX(begin, end));
    group.place = cell_at(row, begin).place;
    return group;
}

size_t most_bars(const Grid *grid)
{
    size_t bars = grid->bars.count;
    for (size_t i = 0; i < grid->count; i++)
        bars = FLINT_MAX(bars, grid->rows[i].bars.count);
    return bars;
}

size_t most_cells(const Grid *grid)
{
    size_t cells = 0;
    for (size_t i = 0; i < grid->count; i++)
        cells = FLINT_MAX(cells, grid->rows[i].count);
    return cells;
}

size_t left_margin(const Grid *grid)
{
    size_t column = SIZE_MAX;
    for (size_t i = 0; i < grid->count; i++)
        column = FLINT_MIN(column, first_used(&grid->rows[i]));
    return column;
}

void grid_set_cell(Reading *reading, Grid *grid, SpanRow *row, size_t column, Span cell)
{
    if (cell.length == 0 || grid->fault)
        return;
    grid->fault_place = cell.place;
    if (column >= (MAX_STAGES + 3) * (size_t)MAX_PARTS ||
        (reading->span_count += column + 1 - row->count) > MAX_ENTRIES)
        grid->fault = pool_printf(&reading->pool, "the limits are %d stages and %d entries",
                                  MAX_STAGES, MAX_ENTRIES);
    for (size_t j = row->count; j <= column && !grid->fault; j++)
        *POOL_PUSH(&reading->pool, row->cells, row->count) =
            span_slice(cell, 0, j < column ? 0 : cell.length);
}

void grid_add_row(Reading *reading, Grid *grid, SpanRow row)
{
    if (grid->fault)
        return;
    grid->fault_place = row.place;
    if (grid->count >= MAX_STAGES + 2)
        grid->fault = pool_printf(&reading->pool, "more stages than the limit of %d", MAX_STAGES);
    else
        *POOL_PUSH(&reading->pool, grid->rows, grid->count) = row;
}

void add_bar(Reading *reading, Bars *bars, size_t column)
{
    size_t *at = POOL_PUSH(&reading->pool, bars->before, bars->count);
    for (; at > bars->before && at[-1] > column; at--)
        *at = at[-1];
    *at = column;
}

void grid_add_first_stage(Reading *reading, Grid *grid)
{
    SpanRow *rows = pool_allocate(&reading->pool, grid->count + 1, sizeof *rows);
    rows->place = grid->rows->place;
    memcpy(rows + 1, grid->rows, grid->count++ * sizeof *rows);
    grid->rows = rows;
    grid->stages++;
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
    if (is_plain_zero(cell))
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

bool is_staircase(Reading *reading, const Grid *grid, size_t first)
{
    for (size_t i = 0; i < grid->stages; i++)
        for (size_t j = first + i; j < grid->rows[i].count; j++)
            if (estimate_cell(reading, grid->rows[i].cells[j]) != 0)
                return false;
    return true;
}

static bool is_blank(SpanRow group)
{
    return first_used(&group) == group.count;
}

static void fill_row(Reading *reading, CellRow *row, SpanRow group)
{
    *row = (CellRow){.given = true, .place = group.place};
    while (row->count < group.width && row_add_cell(reading, row, cell_at(&group, row->count)))
        continue;
}

void grid_to_matrix(Reading *reading, const Grid *grid, size_t index, CellRow **rows, size_t *count)
{
    for (const SpanRow *row = grid->rows; row < grid->rows + grid->stages; row++)
        fill_row(reading, rows_add(reading, rows, count, row->place), group_at(grid, row, index));
}

static bool has_weights(Reading *reading, const Grid *grid, size_t index)
{
    SpanRow group = group_at(grid, &grid->rows[grid->stages], index);
    /* In a scheme of one stage, a lone b may also be an unknown. */
    return !is_blank(group) && (group.width > 1 || index == most_bars(grid) ||
                                !is_weights_label(reading, *group.cells));
}

/* Leaves `c` as not given if the whole group is blank. */
static void fill_abscissae(Reading *reading, const Grid *grid, size_t index, CellRow *c)
{
    CellRow column = {.place = group_at(grid, grid->rows, index).place};
    for (size_t i = 0; i < grid->stages; i++) {
        SpanRow group = group_at(grid, &grid->rows[i], index);
        if (group.width > 1 && !is_blank(group))
            MISREAD(reading, cell_at(&group, 1).place,
                    "there are no weights below this entry, and a column c has one entry a row");
        column.given = column.given || !is_blank(group);
        row_add_cell(reading, &column, cell_at(&group, 0));
    }
    if (column.given && c->given)
        MISREAD(reading, column.place, "two columns in a row have no weights below them");
    if (column.given)
        *c = column;
}

/* The power of θ that labels row i, or -1. */
static int dense_power(Reading *reading, const Grid *grid, size_t i)
{
    SpanRow label = group_at(grid, &grid->rows[i], 0);
    return most_bars(grid) > 0 && label.width == 1 ? dense_label_power(reading, cell_at(&label, 0))
                                                   : -1;
}

/* The rows of the dense output follow the weights. Without any, this is the number of rows. */
static size_t first_dense_row(Reading *reading, const Grid *grid)
{
    size_t first = grid->count;
    while (first > grid->stages + 1 && dense_power(reading, grid, first - 1) >= 0)
        first--;
    return first;
}

static void fill_part(Reading *reading, const Grid *grid, size_t index, Draft *draft, CellRow c)
{
    const SpanRow *weights = &grid->rows[grid->stages];
    DraftPart *part = draft_add_part(reading, draft, group_at(grid, weights, index).place);
    size_t first_dense = first_dense_row(reading, grid);
    part->c = c;
    grid_to_matrix(reading, grid, index, &part->rows, &part->row_count);
    for (size_t i = first_dense; i < grid->count; i++)
        fill_row(reading,
                 dense_row(reading, part, dense_power(reading, grid, i), grid->rows[i].place),
                 group_at(grid, &grid->rows[i], index));
    fill_row(reading, &part->b, group_at(grid, weights, index));
    if (first_dense > grid->stages + 1)
        fill_row(reading, &part->bhat, group_at(grid, weights + 1, index));
}

static void fill_array(Reading *reading, const Grid *grid, size_t index, Draft *draft)
{
    SpanRow heading = group_at(grid, grid->rows, index),
            last = group_at(grid, &grid->rows[grid->count - 1], index);
    const char *name = expr_parse_name(&reading->expressions, cell_at(&heading, 0));
    const ArrayKind *kinds = draft->family->kinds;
    if (!name || !is_blank(row_slice(&heading, 1, SIZE_MAX))) {
        MISREAD(reading, grid->rows->place,
                "the first line must name one array between each two bars, as in c | %s | %s",
                is_storage_form(draft->family) ? kinds[0].name : "W0",
                is_storage_form(draft->family) ? kinds[1].name : "W1");
        return;
    }
    DraftArray *array = draft_add_array(reading, draft, name, heading.place);
    Grid body = *grid;
    body.rows++;
    body.stages--;
    if (is_matrix_kind(draft, array->kind))
        grid_to_matrix(reading, &body, index, &array->rows, &array->row_count);
    else
        fill_abscissae(reading, &body, index,
                       POOL_PUSH(&reading->pool, array->rows, array->row_count));
    if (grid->count > grid->stages && !is_blank(last))
        fill_row(reading,
                 array_add_row(reading, draft_add_embedding(reading, draft, name, last.place),
                               last.place),
                 last);
}

static void fill_arrays(Reading *reading, const Grid *grid, Draft *draft)
{
    if (grid->stages < 2)
        MISREAD(reading, grid->rows->place, "no stage follows the names of the arrays");
    if (is_storage_form(draft->family) && grid->count > grid->stages)
        MISREAD(reading, grid->rows[grid->stages].place,
                "the type %s has no row below a rule; its last stage is the result",
                draft->family->name);
    if (grid->count > grid->stages + 1)
        MISREAD(reading, grid->rows[grid->stages + 1].place,
                "a second row below the rule; there is only the embedding");
    for (size_t index = 0; index <= most_bars(grid) && !has_error(reading); index++)
        fill_array(reading, grid, index, draft);
}

static void fill_parts(Reading *reading, const Grid *grid, Draft *draft)
{
    CellRow c = {0};
    size_t columns = 0;
    if (first_dense_row(reading, grid) > grid->stages + 2)
        MISREAD(reading, grid->rows[grid->stages + 2].place,
                "a third row of weights; a scheme has b, and perhaps embedded weights");
    for (size_t index = 0; index <= most_bars(grid) && !has_error(reading); index++) {
        if (has_weights(reading, grid, index)) {
            fill_part(reading, grid, index, draft, c);
            columns += c.given;
            c = (CellRow){0};
        } else {
            fill_abscissae(reading, grid, index, &c);
        }
    }
    if (c.given)
        MISREAD(reading, c.place, "there are no weights below this column");
    /* A single column c in front of several parts belongs to them all. */
    if (columns == 1 && draft->part_count > 1 && draft->parts[0].c.given) {
        draft->c = draft->parts[0].c;
        draft->parts[0].c = (CellRow){0};
    }
}

void grid_to_draft(Reading *reading, const Grid *grid, Draft *draft)
{
    draft->short_rows = true;
    if (has_error(reading))
        return;
    if (draft->family)
        fill_arrays(reading, grid, draft);
    else
        fill_parts(reading, grid, draft);
}
