/* Tables drawn with bars in plain text: Markdown's, reStructuredText's, and typed tableaux. */
#include "number/scanner.h"
#include "read/document/printed.h"
#include "read/split.h"

enum { MAX_GROUPS = 4 * MAX_PARTS };

static bool has_bar(Span line)
{
    return span_has(line, "|") && !span_has_any(line, "\\begin &~ \\| \\left|");
}

typedef struct {
    Span whole, last;          /* the last row */
    bool is_framed, is_spaced; /* bars stand outside; spaces separate the entries */
    size_t rows, groups, widths[MAX_GROUPS];
} Drawing;

/* Cuts off the next run of lines with bars and rules. Weights may lack the bar. */
static Drawing cut_drawing(Span *rest)
{
    Drawing drawing = {span_slice(*rest, 0, 0), .is_framed = true};
    bool after_rule = false;
    for (Span line; span_split(rest, "\n", &line);
         drawing.whole.length = span_end(line) - drawing.whole.place) {
        Scanner scanner = {.rest = span_trim(line)};
        if (is_rule(scanner.rest)) {
            after_rule = true;
            continue;
        }
        bool is_row = has_bar(scanner.rest);
        scan_accept(&scanner, MINUS_SIGNS);
        if (!is_row && !(after_rule && drawing.rows > 0 && is_digit(scan_peek(&scanner, 0))))
            break;
        drawing.rows++;
        drawing.last = span_trim(line);
        drawing.is_framed = drawing.is_framed && span_starts(drawing.last, "|");
        after_rule = !is_row;
    }
    return drawing;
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

static void measure(Reading *reading, Drawing *drawing)
{
    for (Span rest = drawing->whole, line, piece, entry; span_split(&rest, "\n", &line);) {
        if (is_rule(line = span_trim(line)))
            continue;
        bool is_last = line.text == drawing->last.text && !span_has_any(line, "$ \\");
        size_t g = !span_has(line, "|");
        for (line = span_from(line, drawing->is_framed);
             g < MAX_GROUPS && span_split(&line, "|", &piece); g++) {
            size_t count = 0;
            while (cut_entry(reading, &piece, &entry, false) && entry.length > 0)
                count++;
            drawing->widths[g] = FLINT_MAX(drawing->widths[g], count);
            drawing->groups = FLINT_MAX(drawing->groups, count ? g + 1 : 0);
            drawing->is_spaced = drawing->is_spaced || (is_last && g > 0 && count > 1);
        }
    }
    drawing->is_spaced = drawing->is_spaced || (!drawing->is_framed && drawing->groups == 2);
}

static void cut_row(Reading *reading, Grid *table, const Drawing *drawing, Span line, SpanRow *row)
{
    size_t g = !span_has(line, "|"), column = g;
    line = span_from(line, drawing->is_framed);
    for (Span piece, entry; span_split(&line, "|", &piece); g++) {
        if (!drawing->is_spaced || g == 0) {
            grid_set_cell(reading, table, row, column++, without_markup(piece));
            continue;
        }
        for (size_t j = column; !table->fault; j++) {
            if (!cut_entry(reading, &piece, &entry, true) || g >= MAX_GROUPS)
                table->fault = "it is not clear where the entries of a row end";
            if (table->fault || entry.length == 0)
                break;
            grid_set_cell(reading, table, row, j, entry);
        }
        column += g < MAX_GROUPS ? drawing->widths[g] : 0;
    }
}

static void take_apart(Reading *reading, Drawing drawing, Grid *table)
{
    measure(reading, &drawing);
    table->columns = drawing.is_spaced ? 1 : drawing.groups;
    for (size_t g = 1; drawing.is_spaced && g < drawing.groups; g++) {
        add_bar(reading, &table->bars, table->columns);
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
            grid_add_row(reading, table, row);
        ruled = ruled && row.count == 0;
    }
    error_begin(reading->error);
}

void find_text_tables(Reading *reading, Span text, Printed *printed)
{
    while (text.text && !has_error(reading)) {
        Drawing drawing = cut_drawing(&text);
        if (drawing.rows < 2)
            continue;
        Grid table = {drawing.whole,
                      .syntax = span_has_any(drawing.whole, "\\ $") ? SYNTAX_LATEX : SYNTAX_PLAIN};
        take_apart(reading, drawing, &table);
        printed_add(reading, printed, table);
    }
}
