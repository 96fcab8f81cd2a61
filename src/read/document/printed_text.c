/* Tables drawn with bars in plain text: Markdown's, reStructuredText's, and typed tableaux. */
#include "number/scanner.h"
#include "read/document/printed.h"
#include "read/split.h"

enum { MAX_GROUPS = 4 * MAX_PARTS };

static const char *bar_in(Span line)
{
    return span_has(line, "│") ? "│" : "|";
}

static bool has_bar(Span line)
{
    return span_has(line, bar_in(line)) && !span_has_any(line, "\\begin &~ \\| \\left|");
}

static bool starts_with_number(Span line)
{
    Scanner scanner = {.rest = line};
    scan_accept(&scanner, MINUS_SIGNS);
    return is_digit(scan_peek(&scanner, 0));
}

/* Cuts off the next run of lines with bars and rules. Weights may lack the bar. */
static Span cut_block(Span *rest, size_t *rows)
{
    Span start = *rest, line;
    size_t length = 0;
    *rows = 0;
    for (bool after_rule = false; span_split(rest, "\n", &line);) {
        Span trimmed = span_trim(line);
        bool is_drawn = is_rule(trimmed), is_row = !is_drawn && has_bar(trimmed);
        if (!is_drawn && !is_row && !(after_rule && *rows > 0 && starts_with_number(trimmed)))
            break;
        *rows += !is_drawn;
        after_rule = !is_row;
        length = span_end(line) - start.place;
    }
    return span_slice(start, 0, length);
}

static Span without_markup(Span cell)
{
    cell = span_trim(cell);
    if (span_starts(cell, ":math:"))
        cell = span_from(cell, strlen(":math:"));
    while (cell.length > 2 && is_one_of(*cell.text, "*`$") &&
           cell.text[cell.length - 1] == *cell.text &&
           (*cell.text != '$' || span_find(span_from(cell, 1), "$") + 2 == cell.length))
        cell = span_trim(span_slice(cell, 1, cell.length - 1));
    return span_is(cell, "&nbsp;") || latex_is_blank(cell) ? span_slice(cell, 0, 0) : cell;
}

typedef struct {
    bool is_framed, is_spaced; /* bars stand outside; spaces separate the entries */
    size_t groups, widths[MAX_GROUPS];
} Drawing;

static Span inside_frame(const Drawing *drawing, Span line)
{
    return drawing->is_framed ? span_from(line, strlen(bar_in(line))) : line;
}

static size_t count_entries(Reading *reading, Span piece)
{
    size_t count = 0;
    for (Span entry; cut_entry(reading, &piece, &entry, false) && entry.length > 0;)
        count++;
    return count;
}

static void measure(Reading *reading, Span block, Drawing *drawing)
{
    Span line, last = {0}, piece;
    drawing->is_framed = true;
    for (Span rest = block; span_split(&rest, "\n", &line);)
        if (!is_rule(line = span_trim(line))) {
            drawing->is_framed = drawing->is_framed && span_starts(line, bar_in(line));
            last = line;
        }
    for (Span rest = block; span_split(&rest, "\n", &line);) {
        if (is_rule(line = span_trim(line)))
            continue;
        bool is_last = line.text == last.text && !span_has_any(line, "$ \\");
        const char *bar = bar_in(line);
        size_t g = !span_has(line, bar);
        for (line = inside_frame(drawing, line); g < MAX_GROUPS && span_split(&line, bar, &piece);
             g++) {
            size_t count = count_entries(reading, piece);
            drawing->widths[g] = FLINT_MAX(drawing->widths[g], count);
            drawing->groups = FLINT_MAX(drawing->groups, count ? g + 1 : 0);
            drawing->is_spaced = drawing->is_spaced || (is_last && g > 0 && count > 1);
        }
    }
    drawing->is_spaced = drawing->is_spaced || (!drawing->is_framed && drawing->groups == 2);
}

static void cut_row(Reading *reading, Printed *table, const Drawing *drawing, Span line,
                    SpanRow *row)
{
    const char *bar = bar_in(line);
    size_t g = !span_has(line, bar), column = g;
    line = inside_frame(drawing, line);
    for (Span piece, entry; span_split(&line, bar, &piece); g++) {
        if (!drawing->is_spaced || g == 0) {
            printed_set_cell(reading, table, row, column++, without_markup(piece));
            continue;
        }
        for (size_t j = column; !table->fault; j++) {
            if (!cut_entry(reading, &piece, &entry, true) || g >= MAX_GROUPS)
                table->fault = "it is not clear where the entries of a row end";
            if (table->fault || entry.length == 0)
                break;
            printed_set_cell(reading, table, row, j, entry);
        }
        column += g < MAX_GROUPS ? drawing->widths[g] : 0;
    }
}

static void take_apart(Reading *reading, Printed *table)
{
    Drawing drawing = {0};
    measure(reading, table->whole, &drawing);
    table->columns = drawing.is_spaced ? 1 : drawing.groups;
    for (size_t g = 1; drawing.is_spaced && g < drawing.groups; g++) {
        *POOL_PUSH(&reading->pool, table->bars, table->bar_count) = table->columns;
        table->columns += drawing.widths[g];
    }
    bool ruled = false;
    for (Span rest = table->whole, line; !table->fault && span_split(&rest, "\n", &line);) {
        if (is_rule(line = span_trim(line))) {
            /* Markdown needs a rule under the first row, whatever that holds. */
            ruled = drawing.is_spaced || table->count > 1;
            continue;
        }
        SpanRow row = {.place = line.place, .is_ruled = ruled};
        cut_row(reading, table, &drawing, line, &row);
        if (row.count > 0)
            printed_add_row(reading, table, row);
        ruled = ruled && row.count == 0;
    }
    error_begin(reading->error);
}

bool find_text_tables(Reading *reading, Span text, PrintedList *list)
{
    for (size_t rows; text.text;) {
        Span block = cut_block(&text, &rows);
        if (rows < 2)
            continue;
        Syntax syntax = span_has_any(block, "\\ $") ? SYNTAX_LATEX : SYNTAX_PLAIN;
        Printed *table = printed_add(reading, list, block, syntax);
        if (!table)
            return false;
        take_apart(reading, table);
    }
    return true;
}
