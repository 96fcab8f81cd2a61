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
} SheetLayout;

static size_t part_column(const SheetLayout *layout, size_t part)
{
    return layout->origin + layout->lead + part * (layout->stages + layout->gap);
}

static bool margins_are_free(Reading *reading, const Sheet *sheet, const SheetLayout *layout)
{
    size_t first_weights = sheet->count - layout->weight_rows;
    for (size_t k = 0; k < layout->parts; k++) {
        size_t end = part_column(layout, k), margin = k ? layout->gap : layout->lead;
        for (size_t i = 0; i < sheet->count; i++) {
            size_t used = 0;
            for (size_t j = end - margin; j < end; j++) {
                Span cell = cell_at(&sheet->rows[i], j);
                bool is_label = i >= first_weights && is_weights_label(reading, cell);
                used += cell.length > 0 && !is_label;
            }
            if (used > (i < first_weights))
                return false;
        }
    }
    return true;
}

static bool is_explicit(const Sheet *sheet, const SheetLayout *layout)
{
    for (size_t k = 0; k < layout->parts; k++)
        for (size_t i = 0; i + layout->weight_rows < sheet->count; i++)
            for (size_t j = i + layout->blank_rows; j < layout->stages; j++) {
                Span cell = cell_at(&sheet->rows[i], part_column(layout, k) + j);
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
static int weights_fit(Reading *reading, const Sheet *sheet, const SheetLayout *layout)
{
    size_t rows = layout->parts * layout->weight_rows, fitting = 0;
    for (size_t n = 0; n < rows; n++) {
        double sum = 0;
        size_t used = 0;
        for (size_t j = 0; j < layout->stages; j++) {
            Span cell = cell_at(&sheet->rows[sheet->count - 1 - n % layout->weight_rows],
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

/* Completes the layout and scores it; 0 if it is impossible. All layouts whose weights do not sum
 * to 1 score the same, so that a tableau with a typo is refused as unclear and not read another
 * way. */
static int score(Reading *reading, const Sheet *sheet, SheetLayout *layout, size_t width)
{
    if (sheet->count + layout->blank_rows <= layout->weight_rows || width <= layout->lead)
        return 0;
    Span last_stage = cell_at(&sheet->rows[FLINT_MAX(sheet->count, 2) - 2], layout->origin);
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
        is_only_a_label(reading, sheet, cell_at(&sheet->rows[sheet->count - 1], layout->origin));
    bool is_far_fetched = layout->blank_rows || (spare && 2 * fit < PERFECT_FIT) ||
                          (layout->stages == 1 && layout->parts > 1 && !is_labelled);
    if (fit < PERFECT_FIT)
        return fit >= 0 && !is_far_fetched;
    /* Several stages count most, then no column left over, then no row made up. */
    return 2 + 4 * (layout->stages > 1) + 2 * (spare == 0) + (layout->blank_rows == 0);
}

static bool choose_layout(Reading *reading, const Sheet *sheet, SheetLayout *best)
{
    size_t origin = SIZE_MAX, end = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        origin = FLINT_MIN(origin, first_used(&sheet->rows[i]));
        end = FLINT_MAX(end, sheet->rows[i].count);
    }
    bool tied = false;
    /* One or two rows of weights, perhaps a blank row, a lead of up to 2 and a gap of up to 3. */
    for (size_t n = 0; n < 48; n++) {
        SheetLayout layout = {origin, 1 + n % 2, n / 2 % 2, n / 4 % 3, .gap = n / 12};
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

static bool add_row(Reading *reading, Grid *grid, const SheetLayout *layout, const SpanRow *row)
{
    GridLine *line = grid_add_line(reading, grid, row->place);
    for (size_t k = 0; line && k < layout->parts; k++) {
        size_t start = part_column(layout, k);
        for (size_t j = start - (k ? layout->gap : layout->lead); j < start; j++)
            if (!line_add_cells(reading, line, row, j, j + 1))
                return false;
        if (!line_add_cells(reading, line, row, start, start + layout->stages))
            return false;
    }
    return line != NULL;
}

bool is_dense_row(Reading *reading, const Draft *draft, const SpanRow *row)
{

    return !draft_symbol(draft, "theta") && !assignment_of(reading->options, "theta") &&
           dense_label_power(reading, row->cells[first_used(row)]) >= 0;
}

bool sheet_to_grid(Reading *reading, const Sheet *whole, Grid *grid)
{
    Sheet tableau = *whole, *sheet = &tableau;
    /* The rows of the dense output come last, and say nothing of the layout. */
    while (sheet->count > 2 && is_dense_row(reading, sheet->draft, &sheet->rows[sheet->count - 1]))
        sheet->count--;
    SheetLayout layout = {0};
    if (!choose_layout(reading, sheet, &layout))
        return false;
    size_t place = sheet->rows[0].place;
    SheetLayout shifted = {layout.origin, 2, 1, 0, layout.gap, layout.stages, layout.parts, 0};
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
        if (!add_row(reading, grid, &layout, &whole->rows[i]))
            return false;
    return true;
}
