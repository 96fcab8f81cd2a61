/* A sheet has no bars and no rule, so every layout is tried, and exactly one must fit. */
#include "read/sheet.h"
#include "read/sums.h"

typedef struct {
    size_t weight_rows; /* 1 or 2 */
    size_t blank_rows;  /* 1 if an empty first stage is not among the rows */
    size_t lead, gap;   /* columns before the first part, and between parts */
    size_t stages, parts;
    int score;
} SheetLayout;

static size_t part_column(const SheetLayout *layout, size_t part)
{
    return layout->lead + part * (layout->stages + layout->gap);
}

static bool margins_are_free(const Sheet *sheet, const SheetLayout *layout)
{
    size_t first_weights = sheet->grid.count - layout->weight_rows;
    for (size_t k = 0; k < layout->parts; k++) {
        size_t end = part_column(layout, k), margin = k ? layout->gap : layout->lead;
        for (size_t i = 0; i < sheet->grid.count; i++) {
            size_t used = 0;
            for (size_t j = end - margin; j < end; j++) {
                Span cell = cell_at(&sheet->grid.rows[i], j);
                bool is_label = i >= first_weights && is_weights_label(sheet->reading, cell);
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
        for (size_t i = 0; i + layout->weight_rows < sheet->grid.count; i++)
            for (size_t j = i + layout->blank_rows; j < layout->stages; j++)
                if (!is_plain_zero(cell_at(&sheet->grid.rows[i], part_column(layout, k) + j)))
                    return false;
    return true;
}

static bool is_only_a_label(const Sheet *sheet, Span cell)
{
    return is_weights_label(sheet->reading, cell) &&
           !draft_symbol(sheet->draft, excerpt(sheet->reading, cell));
}

enum { PERFECT_FIT = 2 * MAX_PARTS };

/* How many of the rows of weights sum to about 1, up to PERFECT_FIT; -1 if one is empty. */
static int weights_fit(const Sheet *sheet, const SheetLayout *layout)
{
    size_t rows = layout->parts * layout->weight_rows, fitting = 0;
    for (size_t n = 0; n < rows; n++) {
        double sum = 0;
        size_t used = 0;
        for (size_t j = 0; j < layout->stages; j++) {
            Span cell = cell_at(&sheet->grid.rows[sheet->grid.count - 1 - n % layout->weight_rows],
                                part_column(layout, n / layout->weight_rows) + j);
            if (is_only_a_label(sheet, cell))
                return -1;
            sum += estimate_cell(sheet->reading, cell);
            used += cell.length;
        }
        if (used == 0)
            return -1;
        fitting += may_sum_to(sum, 1);
    }
    return rows ? (int)(PERFECT_FIT * fitting / rows) : -1;
}

/* Completes the layout and scores it; 0 if it is impossible. All layouts whose weights do not sum
 * to 1 score the same, so that a tableau with a typo is refused as unclear and not read another
 * way. */
static int score(const Sheet *sheet, SheetLayout *layout, size_t width)
{
    if (sheet->grid.count + layout->blank_rows <= layout->weight_rows || width <= layout->lead)
        return 0;
    Span last_stage = cell_at(&sheet->grid.rows[FLINT_MAX(sheet->grid.count, 2) - 2], 0);
    if (layout->weight_rows == 1 && is_only_a_label(sheet, last_stage))
        return 0;
    layout->stages = sheet->grid.count + layout->blank_rows - layout->weight_rows;
    size_t pitch = layout->stages + layout->gap;
    layout->parts = (width - layout->lead + layout->gap + pitch - 1) / pitch;
    size_t spare = layout->lead + layout->parts * pitch - layout->gap - width;
    if (spare > 1 || layout->parts > MAX_PARTS || (layout->parts == 1 && layout->gap > 0) ||
        !margins_are_free(sheet, layout))
        return 0;
    if (layout->blank_rows &&
        (layout->lead > 0 || layout->stages < 2 || !is_explicit(sheet, layout)))
        return 0;
    int fit = weights_fit(sheet, layout);
    bool is_labelled = is_only_a_label(sheet, cell_at(&sheet->grid.rows[sheet->grid.count - 1], 0));
    bool is_far_fetched = layout->blank_rows || (spare && 2 * fit < PERFECT_FIT) ||
                          (layout->stages == 1 && layout->parts > 1 && !is_labelled);
    if (fit < PERFECT_FIT)
        return fit >= 0 && !is_far_fetched;
    /* Several stages count most, then no column left over, then no row made up. */
    return 2 + 4 * (layout->stages > 1) + 2 * (spare == 0) + (layout->blank_rows == 0);
}

static SheetLayout choose_layout(const Sheet *sheet)
{
    SheetLayout best = {0};
    size_t rows = sheet->grid.count, width = most_cells(&sheet->grid);
    bool tied = false;
    /* One or two rows of weights, perhaps a blank row, a lead of up to 2 and a gap of up to 3. */
    for (size_t n = 0; n < 48; n++) {
        SheetLayout layout = {1 + n % 2, n / 2 % 2, n / 4 % 3, .gap = n / 12};
        layout.score = score(sheet, &layout, width);
        tied = layout.score == best.score || (tied && layout.score < best.score);
        best = layout.score > best.score ? layout : best;
    }
    if (best.score == 0 || tied)
        MISREAD(sheet->reading, sheet->grid.rows->place,
                "%zu row%s of %zu column%s %s; prk expects a column c, the parts side by side, "
                "and one or two rows of weights with b or nothing under c",
                rows, plural(rows), width, plural(width),
                best.score ? "can be read as a tableau in two ways" : "do not make a tableau");
    return best;
}

/* An implicit scheme with one row of weights may also be an explicit one with two. */
static bool may_lack_first_stage(const Sheet *sheet, const SheetLayout *layout)
{
    SheetLayout shifted = {2, 1, 0, layout->gap, layout->stages, layout->parts, 0};
    return layout->lead == 0 && layout->weight_rows == 1 && layout->stages > 1 &&
           !is_explicit(sheet, layout) && is_explicit(sheet, &shifted) &&
           weights_fit(sheet, &shifted) == PERFECT_FIT;
}

void find_sheet_layout(Sheet *sheet)
{
    Reading *reading = sheet->reading;
    Grid *grid = &sheet->grid;
    /* The rows of the dense output come last, and say nothing of the layout. */
    Sheet tableau = *sheet;
    while (tableau.grid.count > 2 && is_dense_row(sheet, &grid->rows[tableau.grid.count - 1]))
        tableau.grid.count--;
    size_t origin = left_margin(&tableau.grid);
    for (size_t i = 0; i < grid->count; i++)
        grid->rows[i] = row_slice(&grid->rows[i], origin, SIZE_MAX);
    SheetLayout layout = choose_layout(&tableau);
    grid->stages = layout.stages - layout.blank_rows;
    for (size_t k = 0; k < layout.parts; k++) {
        for (size_t j = FLINT_MAX(grid->columns, 1); j <= part_column(&layout, k); j++)
            add_bar(reading, &grid->bars, j);
        grid->columns = part_column(&layout, k) + layout.stages;
    }
    /* A remark or a spare zero may follow a row of dense output. */
    for (SpanRow *row = grid->rows + tableau.grid.count; row < grid->rows + grid->count; row++)
        while (row->count > grid->columns &&
               (estimate_cell(reading, row->cells[row->count - 1]) == 0 ||
                !is_sheet_entry(sheet, row->cells[row->count - 1])))
            row->count--;
    if (layout.blank_rows) {
        grid_add_first_stage(reading, grid);
        reading_warn(reading, NULL, "layout_assumed", grid->rows->place,
                     FIRST_STAGE_ASSUMED "; write 0 in it");
    } else if (may_lack_first_stage(&tableau, &layout)) {
        reading_warn(reading, NULL, "layout_assumed", grid->rows->place,
                     "this row was taken as stage 1 of an implicit scheme; if an empty stage comes "
                     "before it, write 0 there");
    }
}
