/* CSV and TSV: splits the cells, and sets titles and header rows apart from the tableau. */
#include "number/expr_parse.h"
#include "read/sheet.h"
#include "read/split.h"

/* Comments do not count. */
static size_t count_lines_with(Span text, const char *separator)
{
    size_t count = 0;
    for (Span line; span_split(&text, "\n", &line);) {
        Span cells = span_trim(line);
        count += !span_starts(line, "#") && find_unquoted(cells, separator) < cells.length;
    }
    return count;
}

/* Commas may be decimal, so another separator wins if half as many rows of numbers have it. */
static char find_separator(Span *text)
{
    Span hint = span_from(*text, span_starts(*text, "\""));
    if (span_starts(hint, "sep=") && hint.length > 4) {
        *text = span_from(*text, span_find(*text, "\n"));
        return hint.text[4];
    }
    size_t semicolons = count_lines_with(*text, ";"), tabs = count_lines_with(*text, "\t");
    if (2 * FLINT_MAX(semicolons, tabs) <= count_lines_with(*text, ","))
        return ',';
    return semicolons >= tabs ? ';' : '\t';
}

/* Spreadsheets keep a fraction from turning into a date by a leading ' or =. */
static Span cell_content(Reading *reading, Span raw)
{
    Span text = span_trim(unquote(reading, span_trim(raw), '"'));
    if (span_starts(text, "'"))
        return span_from(text, 1);
    return span_starts(text, "=") ? unquote(reading, span_from(text, 1), '"') : text;
}

static Span cut_cell(Reading *reading, Span *rest, char separator)
{
    size_t start = span_run(*rest, " "), at = start;
    while (at < rest->length && rest->text[at] == '"') {
        at += 1 + span_find(span_from(*rest, at + 1), "\"");
        if (at++ == rest->length)
            MISREAD(reading, rest->place + start, "this quote is never closed");
    }
    while (at < rest->length && rest->text[at] != separator && rest->text[at] != '\n')
        at++;
    Span cell = cell_content(reading, span_slice(*rest, 0, at));
    *rest = span_from(*rest, at);
    return span_is(cell, "|") ? span_slice(cell, 0, 0) : cell;
}

/* All rows that are not blank. With constants, they may be more than a tableau has. */
static Grid cut_rows(Reading *reading, Span rest)
{
    Grid all = {0};
    for (char separator = find_separator(&rest); rest.length > 0 && !has_error(reading);) {
        SpanRow row = {.place = rest.place};
        bool more = true;
        for (size_t column = 0; more; column++, rest = span_from(rest, 1)) {
            grid_set_cell(reading, &all, &row, column, cut_cell(reading, &rest, separator));
            more = rest.length > 0 && *rest.text == separator;
        }
        if (row.count > 0)
            *POOL_PUSH(&reading->pool, all.rows, all.count) = row;
        if (all.fault || all.count > 4 * (size_t)MAX_STAGES)
            TOO_MUCH(reading, all.fault_place, "the limits are %d stages and %d entries",
                     MAX_STAGES, MAX_ENTRIES);
    }
    return all;
}

/* Titles, column headings and footnotes. A row that is mostly numbers is never passed over. */
static bool is_text_row(const Sheet *sheet, const SpanRow *row)
{
    size_t first = first_used(row), used = 0, entries = 0;
    Span lead = row->cells[first];
    for (size_t j = first; j < row->count; j++) {
        used += row->cells[j].length > 0;
        entries += is_sheet_entry(sheet, row->cells[j]);
    }
    /* A spreadsheet's errors, such as #DIV/0!, start like comments. */
    if (span_starts(lead, "#"))
        return span_starts(lead, "# ") || entries == 0;
    if (span_is(lead, "c"))
        return !draft_symbol(sheet->draft, "c") || entries < used;
    if (is_weights_label(sheet->reading, lead) || is_dense_row(sheet, row))
        return entries == 0;
    if (used == 1 && looks_like_a_date(lead) && first == 0)
        return true;
    return !is_sheet_entry(sheet, lead) &&
           (2 * entries < used || (used == 2 && is_letter(*lead.text) && lead.length > 3));
}

static Span join_cells(Reading *reading, const SpanRow *row, size_t from, Span start)
{
    Text joined = {0};
    text_add_bytes(&joined, start.text, start.length);
    for (size_t j = from; j < row->count; j++) {
        if (row->cells[j].length == 0)
            continue;
        text_separate(&joined, ", ");
        text_add_bytes(&joined, row->cells[j].text, row->cells[j].length);
    }
    size_t length = joined.length;
    return (Span){text_into_pool(&joined, &reading->pool), length,
                  from < row->count ? row->cells[from].place : start.place};
}

static void take_row(Sheet *sheet, const SpanRow *row)
{
    Reading *reading = sheet->reading;
    size_t first = first_used(row);
    Span lead = row->cells[first];
    size_t colon = span_find(lead, ":"), equals = span_find(lead, "=");
    Span key = span_slice(lead, 0, colon), start = span_trim(span_from(lead, colon + 1)),
         name = span_trim(span_slice(lead, 0, equals));
    if (is_header_key(reading, key) && (start.length > 0 || first + 1 < row->count)) {
        draft_set_header(reading, sheet->draft, key, join_cells(reading, row, first + 1, start));
    } else if (equals + 1 < lead.length && first + 1 == row->count &&
               expr_parse_name(&reading->expressions, name)) {
        Symbol *symbol = draft_declare(reading, sheet->draft, name);
        if (symbol)
            symbol->text = span_trim(span_from(lead, equals + 1));
    } else if (!is_text_row(sheet, row) && !span_starts(lead, "--")) {
        for (size_t j = first; j < row->count; j++)
            if (looks_like_a_date(row->cells[j]))
                MISREAD(reading, row->cells[j].place,
                        "'%s' looks like a date that a spreadsheet made of a fraction; format "
                        "the cells as text and type it again",
                        excerpt(reading, row->cells[j]));
        grid_add_row(reading, &sheet->grid, *row);
        if (sheet->grid.fault)
            TOO_MUCH(reading, row->place, "%s", sheet->grid.fault);
    }
}

static void drop_if_text(Sheet *sheet, size_t column)
{
    SpanRow *rows = sheet->grid.rows, *end = rows + sheet->grid.count;
    size_t words = 0;
    for (const SpanRow *row = rows; row < end; row++)
        words += cell_at(row, column).length > 0 &&
                 !is_weights_label(sheet->reading, row->cells[column]);
    if (words < 2 || column_has_entry(sheet, column))
        return;
    reading_warn(sheet->reading, NULL, "layout_assumed", rows->place,
                 "column %zu holds only text, and was passed over", column + 1);
    for (SpanRow *row = rows; row < end; row++) {
        if (column < row->count && first_used(row) + 1 < row->count)
            row->cells[column].length = 0;
        while (row->cells[row->count - 1].length == 0)
            row->count--;
    }
}

/* Row labels on the left, and remarks on the right. */
static void drop_text_columns(Sheet *sheet)
{
    size_t first = left_margin(&sheet->grid), last = most_cells(&sheet->grid) - 1;
    drop_if_text(sheet, first);
    drop_if_text(sheet, last);
}

/* A long word at the start of a row, such as "rates", makes the row a header line. */
static bool has_decimal_comma(const Grid *all)
{
    for (const SpanRow *row = all->rows; row != END_OF(all->rows, all->count); row++) {
        if (row->cells->length > 4 && is_letter(*row->cells->text))
            continue;
        for (const Span *cell = row->cells; cell < row->cells + row->count; cell++) {
            size_t comma = span_find(*cell, ",");
            if (comma + 1 < cell->length && is_digit(cell->text[comma + 1]) &&
                !is_one_of(*cell->text, LETTER_SET "#"))
                return true;
        }
    }
    return false;
}

static bool read_csv(Reading *reading)
{
    Grid all = cut_rows(reading, whole_source(reading));
    Sheet sheet = {reading, .draft = draft_new(reading, 0)};
    if (has_decimal_comma(&all))
        reading->expressions.syntax = SYNTAX_DECIMAL_COMMA;
    for (size_t i = 0; i < all.count && !has_error(reading); i++)
        take_row(&sheet, &all.rows[i]);
    if (sheet.grid.count == 0 || has_error(reading))
        return MISREAD(reading, 0, "there is no tableau in this file: no row holds numbers");
    size_t heading = 0;
    while (heading < all.count && !is_heading_row(&sheet, &all.rows[heading]))
        heading++;
    if (heading < all.count) {
        lay_out_by_headings(&sheet, &all.rows[heading]);
    } else {
        drop_text_columns(&sheet);
        find_sheet_layout(&sheet);
    }
    grid_to_draft(reading, &sheet.grid, sheet.draft);
    return reading_keep(reading, sheet.draft);
}

static bool recognises(const Signs *signs)
{
    bool is_sheet = is_named_as_sheet(signs);
    if (signs->bars)
        return is_sheet && (signs->separators || signs->tabs);
    return signs->separators || (signs->tabs && !same(signs->extension, "prk")) ||
           (is_sheet && span_has(signs->text, ","));
}

const Reader CSV_READER = {recognises, read_csv};
