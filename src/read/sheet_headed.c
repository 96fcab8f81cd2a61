/* A spreadsheet whose headings name the arrays of a family. */
#include "read/sheet.h"

typedef struct {
    size_t index;
    Span name; /* of the array that starts here; else empty */
} Column;

typedef struct {
    Column *columns; /* those that belong to arrays */
    size_t count;
} Columns;

static Span first_word(Span heading)
{
    return span_slice(heading, 0, span_find(heading, " "));
}

/* "W0" for a heading such as "w0 column 2", in any case; NULL if it names no array. */
static const char *array_of(Reading *reading, const Family *family, Span heading)
{
    const char *word = standard_key(first_word(heading), &reading->pool);
    size_t letters = strcspn(word, "0123456789");
    const char *stem = pool_copy_bytes(&reading->pool, word, letters);
    for (int kind = 0; kind < MAX_ARRAY_KINDS && family->kinds[kind].name; kind++)
        if (same_ignoring_case(stem, family->kinds[kind].name))
            return pool_printf(&reading->pool, "%s%s", family->kinds[kind].name, word + letters);
    return NULL;
}

const SpanRow *find_headings(Reading *reading, const Sheet *all, const Family *family)
{
    for (size_t i = 0; family && i < all->count; i++) {
        const SpanRow *row = &all->rows[i];
        for (size_t j = 0, named = 0; j < row->count; j++)
            if (row->cells[j].length > 0 && is_letter(*row->cells[j].text) &&
                array_of(reading, family, row->cells[j]) && ++named == 2)
                return row;
    }
    return NULL;
}

/* Remarks or labels. Numbers are passed over only under a heading that says what they are. */
static bool is_aside(Reading *reading, const Sheet *sheet, Span heading, size_t index)
{
    static const char ASIDES[] = "remark remarks note notes comment comments stage row";
    bool has_text = heading.length > 0;
    if (is_among(standard_key(heading, &reading->pool), ASIDES))
        return true;
    for (size_t i = 0; i < sheet->count; i++) {
        Span cell = cell_at(&sheet->rows[i], index);
        if (cell.length > 0 && is_sheet_entry(reading, sheet->draft, cell))
            return false;
        /* Without a heading, one word may as well be an entry with a slip. */
        has_text = has_text || (cell.length > 0 && is_letter(*cell.text) && span_has(cell, " "));
    }
    return has_text;
}

static Columns find_columns(Reading *reading, const SpanRow *headings, const Sheet *sheet)
{
    Columns found = {0};
    size_t width = headings->count;
    const char *current = NULL;
    for (size_t i = 0; i < sheet->count; i++)
        width = FLINT_MAX(width, sheet->rows[i].count);
    for (size_t j = 0; j < width; j++) {
        Span heading = cell_at(headings, j);
        const char *name = array_of(reading, sheet->draft->family, heading);
        bool is_used = false;
        for (size_t i = 0; i < sheet->count; i++)
            is_used = is_used || cell_at(&sheet->rows[i], j).length > 0;
        if (!name && (is_aside(reading, sheet, heading, j) || (!current && heading.length == 0))) {
            if (is_used)
                reading_warn(reading, NULL, "layout_assumed", heading.place,
                             "column %zu belongs to no array, and was passed over", j + 1);
            continue;
        }
        if (!name && heading.length > 0) /* grid_to_draft will say that no array has this name */
            name = excerpt(reading, first_word(heading));
        bool starts = name && !(current && same(name, current));
        current = starts ? name : current;
        *POOL_PUSH(&reading->pool, found.columns, found.count) =
            (Column){j, {starts ? name : "", starts ? strlen(name) : 0, heading.place}};
    }
    return found;
}

static bool names_embedding(Reading *reading, Span cell)
{
    return same(standard_key(cell, &reading->pool), "embedding");
}

/* With no row, the line of the arrays' names. */
static bool add_line(Reading *reading, Columns all, const SpanRow *row, Grid *grid)
{
    GridLine *line = grid_add_line(reading, grid, row ? row->place : all.columns->name.place);
    SpanRow *group = NULL;
    for (size_t n = 0; line && n < all.count; n++) {
        Span cell = row ? cell_at(row, all.columns[n].index) : all.columns[n].name;
        if (all.columns[n].name.length > 0)
            group = line_add_group(reading, line, cell.place);
        if (n == 0 && names_embedding(reading, cell))
            cell.length = 0;
        if (!group || !group_add_cell(reading, group, cell))
            return false;
    }
    return line != NULL;
}

bool headed_sheet_to_grid(Reading *reading, const SpanRow *headings, const Sheet *sheet, Grid *grid)
{
    Columns all = find_columns(reading, headings, sheet);
    if (all.count == 0)
        return MISREAD(reading, headings->place, "no heading names an array");
    for (size_t i = 0; i <= sheet->count; i++)
        if (!add_line(reading, all, i ? &sheet->rows[i - 1] : NULL, grid))
            return false;
    Span corner = cell_at(&sheet->rows[sheet->count - 1], all.columns->index);
    bool has_c = span_is(all.columns->name, "c");
    grid->stage_lines =
        grid->count - (has_c && (corner.length == 0 || names_embedding(reading, corner)));
    return true;
}
