/* A sheet has no bars and no rule, so every layout is tried, and exactly one must fit. */
#include "read/sheet.h"
#include "read/dense.h"
#include "read/sums.h"
#include "scheme/names.h"

typedef struct {
    size_t origin;      /* the first column in use */
    size_t weight_rows; /* 1 or 2 */
    size_t blank_rows;  /* 1 if an empty first stage is not among the rows */
    size_t lead, gap;   /* columns before the first part, and between parts */
    size_t stages, parts;
    int score;
} Layout;

static Span cell_at(const Sheet *sheet, size_t row, size_t column)
{
    const SheetRow *cells = &sheet->rows[row];
    return column < cells->count ? cells->cells[column] : (Span){"", 0, cells->place};
}

static size_t part_column(const Layout *layout, size_t part)
{
    return layout->origin + layout->lead + part * (layout->stages + layout->gap);
}

static bool margins_are_free(Reading *reading, const Sheet *sheet, const Layout *layout)
{
    size_t first_weights = sheet->count - layout->weight_rows;
    for (size_t k = 0; k < layout->parts; k++) {
        size_t end = part_column(layout, k), margin = k ? layout->gap : layout->lead;
        for (size_t i = 0; i < sheet->count; i++) {
            size_t used = 0;
            for (size_t j = end - margin; j < end; j++) {
                Span cell = cell_at(sheet, i, j);
                bool is_label = i >= first_weights && is_weights_label(reading, cell);
                used += cell.length > 0 && !is_label;
            }
            if (used > (i < first_weights))
                return false;
        }
    }
    return true;
}

static bool is_explicit(const Sheet *sheet, const Layout *layout)
{
    for (size_t k = 0; k < layout->parts; k++)
        for (size_t i = 0; i + layout->weight_rows < sheet->count; i++)
            for (size_t j = i + layout->blank_rows; j < layout->stages; j++) {
                Span cell = cell_at(sheet, i, part_column(layout, k) + j);
                if (cell.length > 0 && !span_is(cell, "0"))
                    return false;
            }
    return true;
}

static bool is_only_a_label(Reading *reading, const Sheet *sheet, Span cell)
{
    return is_weights_label(reading, cell) && !draft_symbol(sheet->draft, excerpt(reading, cell));
}

enum { PERFECT_FIT = 2 * MAX_PARTS };

/* How many of the rows of weights sum to about 1, up to PERFECT_FIT; -1 if one is empty. */
static int weights_fit(Reading *reading, const Sheet *sheet, const Layout *layout)
{
    size_t rows = layout->parts * layout->weight_rows, fitting = 0;
    for (size_t n = 0; n < rows; n++) {
        double sum = 0;
        size_t used = 0;
        for (size_t j = 0; j < layout->stages; j++) {
            Span cell = cell_at(sheet, sheet->count - 1 - n % layout->weight_rows,
                                part_column(layout, n / layout->weight_rows) + j);
            if (is_only_a_label(reading, sheet, cell))
                return -1;
            sum += estimate_cell(reading, cell);
            used += cell.length;
        }
        if (used == 0)
            return -1;
        /* A row with names in it gets the benefit of the doubt. */
        fitting += isnan(sum) || sums_to(sum, 1);
    }
    return rows ? (int)(PERFECT_FIT * fitting / rows) : -1;
}

/* Completes the layout and scores it; 0 if it cannot be. Only where the weights fit does the
 * plainer of two layouts win: a faulty tableau must not be read as something else. */
static int score(Reading *reading, const Sheet *sheet, Layout *layout, size_t width)
{
    if (sheet->count + layout->blank_rows <= layout->weight_rows || width <= layout->lead)
        return 0;
    Span last_stage = cell_at(sheet, FLINT_MAX(sheet->count, 2) - 2, layout->origin);
    if (layout->weight_rows == 1 && is_only_a_label(reading, sheet, last_stage))
        return 0;
    layout->stages = sheet->count + layout->blank_rows - layout->weight_rows;
    size_t pitch = layout->stages + layout->gap;
    layout->parts = (width - layout->lead + layout->gap + pitch - 1) / pitch;
    size_t spare = layout->lead + layout->parts * pitch - layout->gap - width;
    if (spare > 1 || layout->parts > MAX_PARTS || (layout->parts == 1 && layout->gap > 0) ||
        !margins_are_free(reading, sheet, layout))
        return 0;
    if (layout->blank_rows &&
        (layout->lead > 0 || layout->stages < 2 || !is_explicit(sheet, layout)))
        return 0;
    int fit = weights_fit(reading, sheet, layout);
    bool is_labelled =
        is_only_a_label(reading, sheet, cell_at(sheet, sheet->count - 1, layout->origin));
    bool is_far_fetched = layout->blank_rows || (spare && 2 * fit < PERFECT_FIT) ||
                          (layout->stages == 1 && layout->parts > 1 && !is_labelled);
    if (fit < PERFECT_FIT)
        return fit >= 0 && !is_far_fetched;
    return 2 + 4 * (layout->stages > 1) + 2 * (spare == 0) + (layout->blank_rows == 0);
}

static bool choose_layout(Reading *reading, const Sheet *sheet, Layout *best)
{
    size_t origin = SIZE_MAX, end = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        size_t first = 0;
        while (sheet->rows[i].cells[first].length == 0)
            first++;
        origin = FLINT_MIN(origin, first);
        end = FLINT_MAX(end, sheet->rows[i].count);
    }
    bool tied = false;
    for (size_t choice = 0; choice < 48; choice++) {
        Layout layout = {origin, 1 + choice % 2, choice / 2 % 2, choice / 4 % 3, choice / 12, 0, 0,
                         0};
        layout.score = score(reading, sheet, &layout, end - origin);
        tied = layout.score == best->score || (tied && layout.score < best->score);
        if (layout.score > best->score)
            *best = layout;
    }
    if (best->score > 0 && !tied)
        return true;
    return MISREAD(reading, sheet->rows[0].place,
                   "%zu row%s of %zu column%s %s; prk expects a column c, the parts side by side, "
                   "and one or two rows of weights with b or nothing under c",
                   sheet->count, plural(sheet->count), end - origin, plural(end - origin),
                   best->score ? "can be read as a tableau in two ways" : "do not make a tableau");
}

static bool add_group(Reading *reading, GridLine *line, const Sheet *sheet, size_t row,
                      size_t column, size_t count)
{
    Group *group = line_add_group(reading, line, cell_at(sheet, row, column).place);
    for (size_t j = 0; group && j < count; j++)
        if (!group_add_cell(reading, group, cell_at(sheet, row, column + j)))
            return false;
    return group != NULL;
}

static bool add_row(Reading *reading, Grid *grid, const Sheet *sheet, const Layout *layout,
                    size_t row)
{
    GridLine *line = grid_add_line(reading, grid, sheet->rows[row].place);
    for (size_t k = 0; line && k < layout->parts; k++) {
        size_t start = part_column(layout, k);
        for (size_t j = start - (k ? layout->gap : layout->lead); j < start; j++)
            if (!add_group(reading, line, sheet, row, j, 1))
                return false;
        if (!add_group(reading, line, sheet, row, start, layout->stages))
            return false;
    }
    return line != NULL;
}

bool is_dense_row(Reading *reading, const Draft *draft, const SheetRow *row)
{
    size_t first = 0;
    while (row->cells[first].length == 0)
        first++;
    return !draft_symbol(draft, "theta") && !assignment_of(reading->options, "theta") &&
           dense_label_power(reading, row->cells[first]) >= 0;
}

/* The rows of the dense output come last, and say nothing of the layout. */
static Sheet without_dense_rows(Reading *reading, Sheet sheet)
{
    while (sheet.count > 2 && is_dense_row(reading, sheet.draft, &sheet.rows[sheet.count - 1]))
        sheet.count--;
    return sheet;
}

bool sheet_to_grid(Reading *reading, const Sheet *whole, Grid *grid)
{
    const Sheet tableau = without_dense_rows(reading, *whole), *sheet = &tableau;
    Layout layout = {0};
    if (!choose_layout(reading, sheet, &layout))
        return false;
    size_t place = sheet->rows[0].place;
    Layout shifted = {layout.origin, 2, 1, 0, layout.gap, layout.stages, layout.parts, 0};
    if (layout.blank_rows)
        reading_warn(
            reading, NULL, "layout_assumed", place,
            "one row of A is missing, and the first stage was taken to be empty; write 0 in it");
    else if (layout.lead == 0 && layout.weight_rows == 1 && layout.stages > 1 &&
             !is_explicit(sheet, &layout) && is_explicit(sheet, &shifted) &&
             weights_fit(reading, sheet, &shifted) == PERFECT_FIT)
        reading_warn(reading, NULL, "layout_assumed", place,
                     "this row was taken as stage 1 of an implicit scheme; if an empty stage comes "
                     "before it, write 0 there");
    if (layout.blank_rows && !grid_add_line(reading, grid, place))
        return false;
    grid->stage_lines = layout.stages;
    for (size_t i = 0; i < whole->count; i++)
        if (!add_row(reading, grid, whole, &layout, i))
            return false;
    return true;
}
