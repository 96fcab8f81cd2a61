/* A spreadsheet whose headings name the arrays of a family. */
#include "read/sheet.h"

static Span first_word(Span heading)
{
    return span_slice(heading, 0, span_find(heading, " "));
}

/* "W0" for a heading such as "w0 column 2", in any case; NULL if it names no array. */
static const char *array_of(const Sheet *sheet, Span heading)
{
    Pool *pool = &sheet->reading->pool;
    const ArrayKind *kinds = sheet->draft->family->kinds;
    const char *word = standard_key(first_word(heading), pool);
    size_t letters = strcspn(word, DIGIT_SET);
    for (int kind = 0; kind < MAX_ARRAY_KINDS && kinds[kind].name; kind++)
        if (same_ignoring_case(pool_copy_bytes(pool, word, letters), kinds[kind].name))
            return pool_printf(pool, "%s%s", kinds[kind].name, word + letters);
    return NULL;
}

bool is_heading_row(const Sheet *sheet, const SpanRow *row)
{
    size_t named = 0;
    for (size_t j = 0; sheet->draft->family && j < row->count && named < 2; j++)
        named += span_run(row->cells[j], LETTER_SET) > 0 && array_of(sheet, row->cells[j]);
    return named == 2;
}

/* Remarks or labels. Numbers are passed over only under a heading that says what they are. */
static bool is_aside(const Sheet *sheet, Span heading, size_t column)
{
    static const char ASIDES[] = "remark remarks note notes comment comments stage row";
    bool has_text = heading.length > 0;
    /* Without a heading, one word may as well be an entry with a slip. */
    for (size_t i = 0; i < sheet->grid.count; i++) {
        Span cell = cell_at(&sheet->grid.rows[i], column);
        has_text = has_text || (span_run(cell, LETTER_SET) > 0 && span_has(cell, " "));
    }
    return is_among(standard_key(heading, &sheet->reading->pool), ASIDES) ||
           (has_text && !column_has_entry(sheet, column));
}

/* Appends a column of the sheet to the grid, whose first row has the arrays' names. */
static void take_column(const Sheet *sheet, Span heading, size_t column, Grid *grid)
{
    Reading *reading = sheet->reading;
    const char *name = array_of(sheet, heading);
    SpanRow *names = grid->rows;
    bool is_left_out = !name && (is_aside(sheet, heading, column) ||
                                 (names->count == 0 && heading.length == 0)),
         is_used = false;
    for (size_t i = 0; i < sheet->grid.count; i++) {
        Span cell = cell_at(&sheet->grid.rows[i], column);
        is_used = is_used || cell.length > 0;
        if (!is_left_out &&
            (grid->columns > 0 || !same(standard_key(cell, &reading->pool), "embedding")))
            grid_set_cell(reading, grid, &grid->rows[i + 1], grid->columns, cell);
    }
    if (is_left_out && is_used)
        reading_warn(reading, NULL, "layout_assumed", heading.place,
                     "column %zu belongs to no array, and was passed over", column + 1);
    /* grid_to_draft will say if no array has the name. */
    Span word = name ? (Span){name, strlen(name), heading.place} : first_word(heading);
    if (!is_left_out && word.length > 0 && !span_same(word, cell_at(names, names->count - 1))) {
        if (names->count > 0)
            add_bar(reading, &grid->bars, grid->columns);
        grid_set_cell(reading, grid, names, grid->columns, word);
    }
    grid->columns += !is_left_out;
}

void lay_out_by_headings(Sheet *sheet, const SpanRow *headings)
{
    Grid grid = {0};
    size_t width = FLINT_MAX(headings->count, most_cells(&sheet->grid));
    sheet->reading->span_count = 0;
    for (size_t i = 0; i <= sheet->grid.count; i++) {
        const SpanRow *row = i ? &sheet->grid.rows[i - 1] : headings;
        grid_add_row(sheet->reading, &grid, (SpanRow){.place = row->place});
    }
    for (size_t j = 0; j < width && !grid.fault; j++)
        take_column(sheet, cell_at(headings, j), j, &grid);
    /* A last row with no c is the embedding. */
    grid.stages = grid.count - (span_is(cell_at(grid.rows, 0), "c") &&
                                cell_at(&grid.rows[grid.count - 1], 0).length == 0);
    if (grid.fault)
        TOO_MUCH(sheet->reading, grid.fault_place, "%s", grid.fault);
    sheet->grid = grid;
}
