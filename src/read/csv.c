/* CSV and TSV: splits the cells, and sets titles and header rows apart from the tableau. */
#include "number/expr_parse.h"
#include "read/sheet.h"
#include "read/split.h"
#include "scheme/tableau.h"

enum { MAX_COLUMNS = (MAX_STAGES + 3) * MAX_PARTS };

static bool has_outside_quotes(Span line, char separator)
{
    bool quoted = false;
    for (size_t at = 0; at < line.length; at++) {
        quoted = quoted != (line.text[at] == '"');
        if (!quoted && line.text[at] == separator)
            return true;
    }
    return false;
}

/* Commas may be decimal, so another separator wins if half as many rows of numbers have it. */
static char find_separator(Span *text)
{
    static const char candidates[] = ";\t,";
    Span first = span_trim(span_slice(*text, 0, span_find(*text, "\n")));
    size_t quoted = span_starts(first, "\"");
    if (span_starts(span_from(*text, quoted), "sep=") && text->length > quoted + 4) {
        char separator = text->text[quoted + 4];
        *text = span_from(*text, span_find(*text, "\n"));
        return separator;
    }
    size_t lines[3] = {0, 0, 0};
    for (Span rest = *text, line; span_split(&rest, "\n", &line);)
        for (size_t i = 0; i < 3; i++)
            lines[i] +=
                !span_starts(line, "#") && has_outside_quotes(span_trim(line), candidates[i]);
    size_t best = lines[0] >= lines[1] ? 0 : 1;
    return (char)(lines[best] > 0 && 2 * lines[best] > lines[2] ? candidates[best] : ',');
}

/* Spreadsheets keep a fraction from turning into a date by a leading ' or =. */
static Span cell_content(Reading *reading, Span raw)
{
    Span text = span_trim(unquote(reading, span_trim(raw), '"'));
    if (span_starts(text, "'"))
        return span_from(text, 1);
    return span_starts(text, "=") ? unquote(reading, span_from(text, 1), '"') : text;
}

static bool cut_cell(Reading *reading, Span *rest, char separator, Span *raw)
{
    size_t start = span_run(*rest, " "), at = start;
    while (at < rest->length && rest->text[at] == '"') {
        at += 1 + span_find(span_from(*rest, at + 1), "\"");
        if (at++ == rest->length)
            return MISREAD(reading, rest->place + start, "this quote is never closed");
    }
    while (at < rest->length && rest->text[at] != separator && rest->text[at] != '\n')
        at++;
    *raw = span_slice(*rest, 0, at);
    *rest = span_from(*rest, at);
    return true;
}

static bool cut_row(Reading *reading, Span *rest, char separator, SpanRow *row)
{
    *row = (SpanRow){.place = rest->place};
    bool more = true;
    for (size_t column = 0; more; column++) {
        Span raw;
        if (!cut_cell(reading, rest, separator, &raw))
            return false;
        more = rest->length > 0 && *rest->text == separator;
        *rest = span_from(*rest, 1);
        Span cell = cell_content(reading, raw);
        if (cell.length == 0 || span_is(cell, "|"))
            continue;
        if (column >= MAX_COLUMNS || !row_put_cell(reading, row, column, cell))
            return TOO_MUCH(reading, cell.place, "the limits are %d columns and %d cells",
                            MAX_COLUMNS, MAX_ENTRIES);
    }
    return true;
}

/* Titles, column headings and footnotes. A row that is mostly numbers is never passed over. */
static bool is_text_row(Reading *reading, const Draft *draft, const SpanRow *row)
{
    size_t first = first_used(row), used = 0, entries = 0;
    Span lead = row->cells[first];
    for (size_t j = first; j < row->count; j++) {
        used += row->cells[j].length > 0;
        entries += row->cells[j].length > 0 && is_sheet_entry(reading, draft, row->cells[j]);
    }
    /* A spreadsheet's errors, such as #DIV/0!, start like comments. */
    if (span_starts(lead, "#"))
        return span_starts(lead, "# ") || entries == 0;
    if (span_is(lead, "c"))
        return !draft_symbol(draft, "c") || entries < used;
    if (is_weights_label(reading, lead) || is_dense_row(reading, draft, row))
        return entries == 0;
    if (used == 1 && looks_like_a_date(lead) && first == 0)
        return true;
    return !is_sheet_entry(reading, draft, lead) &&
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

static bool take_row(Reading *reading, Draft *draft, Sheet *sheet, const SpanRow *row)
{
    size_t first = first_used(row);
    Span lead = row->cells[first];
    size_t colon = span_find(lead, ":"), equals = span_find(lead, "=");
    Span key = span_slice(lead, 0, colon), start = span_trim(span_from(lead, colon + 1));
    if (is_header_key(reading, key) && (start.length > 0 || first + 1 < row->count))
        return draft_set_header(reading, draft, key, join_cells(reading, row, first + 1, start));
    if (equals + 1 < lead.length && first + 1 == row->count &&
        expr_parse_name(&reading->expressions, span_slice(lead, 0, equals))) {
        Symbol *symbol = draft_declare(reading, draft, span_trim(span_slice(lead, 0, equals)));
        if (symbol)
            symbol->text = span_trim(span_from(lead, equals + 1));
        return symbol != NULL;
    }
    if (is_text_row(reading, draft, row) || span_starts(lead, "--"))
        return true;
    for (size_t j = first; j < row->count; j++)
        if (looks_like_a_date(row->cells[j]))
            return MISREAD(reading, row->cells[j].place,
                           "'%s' looks like a date that a spreadsheet made of a fraction; format "
                           "the cells as text and type it again",
                           excerpt(reading, row->cells[j]));
    if (sheet->count == MAX_STAGES + 2)
        return TOO_MUCH(reading, row->place, "more stages than the limit of %d", MAX_STAGES);
    *POOL_PUSH(&reading->pool, sheet->rows, sheet->count) = *row;
    return true;
}

static bool holds_only_text(Reading *reading, const Sheet *sheet, size_t column)
{
    size_t words = 0;
    for (const SpanRow *row = sheet->rows; row != END_OF(sheet->rows, sheet->count); row++) {
        Span cell = cell_at(row, column);
        if (cell.length > 0 && is_sheet_entry(reading, sheet->draft, cell))
            return false;
        words += cell.length > 0 && !is_weights_label(reading, cell);
    }
    return words > 1;
}

/* Row labels on the left, and remarks on the right. */
static void drop_text_columns(Reading *reading, Sheet *sheet)
{
    size_t ends[2] = {SIZE_MAX, 0};
    for (const SpanRow *row = sheet->rows; row != END_OF(sheet->rows, sheet->count); row++) {
        ends[0] = FLINT_MIN(ends[0], first_used(row));
        ends[1] = FLINT_MAX(ends[1], row->count - 1);
    }
    for (size_t side = 0; side < 2; side++) {
        if (!holds_only_text(reading, sheet, ends[side]))
            continue;
        reading_warn(reading, NULL, "layout_assumed", sheet->rows->place,
                     "column %zu holds only text, and was passed over", ends[side] + 1);
        for (SpanRow *row = sheet->rows; row != END_OF(sheet->rows, sheet->count); row++) {
            if (ends[side] >= row->count || first_used(row) + 1 == row->count)
                continue;
            row->cells[ends[side]].length = 0;
            while (row->cells[row->count - 1].length == 0)
                row->count--;
        }
    }
}

/* A long word at the start of a row, such as "rates", makes the row a header line. */
static bool has_decimal_comma(const Sheet *all)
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
    Span rest = whole_source(reading);
    char separator = find_separator(&rest);
    Sheet all = {0}, numbers = {0};
    while (rest.length > 0) {
        SpanRow row;
        if (!cut_row(reading, &rest, separator, &row))
            return false;
        if (row.count > 0 && all.count == 4 * (size_t)MAX_STAGES)
            return TOO_MUCH(reading, row.place, "more stages than the limit of %d", MAX_STAGES);
        if (row.count > 0)
            *POOL_PUSH(&reading->pool, all.rows, all.count) = row;
    }
    if (has_decimal_comma(&all))
        reading->expressions.syntax = SYNTAX_DECIMAL_COMMA;
    Draft *draft = draft_new(reading, 0);
    Grid grid = {0};
    numbers.draft = draft;
    for (size_t i = 0; i < all.count; i++)
        if (!take_row(reading, draft, &numbers, &all.rows[i]))
            return false;
    if (numbers.count == 0)
        return MISREAD(reading, 0, "there is no tableau in this file: no row holds numbers");
    const SpanRow *headings = find_headings(reading, &all, draft->family);
    if (!headings)
        drop_text_columns(reading, &numbers);
    reading->span_count = 0;
    return (headings ? headed_sheet_to_grid(reading, headings, &numbers, &grid)
                     : sheet_to_grid(reading, &numbers, &grid)) &&
           grid_to_draft(reading, &grid, draft) && reading_keep(reading, draft);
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
