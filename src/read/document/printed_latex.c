/* The arrays, tabulars and matrices of LaTeX. */
#include "number/scanner.h"
#include "read/document/printed.h"
#include "read/split.h"

typedef struct {
    Reading *reading;
    Grid *table;
    size_t steps;
    bool has_bar; /* since the last column */
} Columns;

static void read_columns(Columns *columns, Span spec, int depth)
{
    enum { MOST = (MAX_STAGES + 2) * MAX_PARTS };
    Grid *table = columns->table;
    while (spec.length > 0 && table->columns < MOST && columns->steps++ < 8 * (size_t)MOST) {
        char c = *spec.text;
        Span times, repeated;
        int count;
        spec = span_from(spec, 1);
        if (is_letter(c) && columns->has_bar && table->columns > 0)
            add_bar(columns->reading, &table->bars, table->columns);
        table->columns += is_letter(c);
        columns->has_bar = is_one_of(c, "|:") || (columns->has_bar && !is_letter(c));
        if (c == '*' && depth < 4 && cut_argument(&spec, '{', &times) &&
            cut_argument(&spec, '{', &repeated) && span_get_int(times, 0, MOST, &count))
            while (count-- > 0)
                read_columns(columns, repeated, depth + 1);
        while (cut_argument(&spec, '{', &times) || cut_argument(&spec, '[', &times))
            continue;
    }
}

/* Cuts off the text before the next & or \\ outside braces. */
static Span cut_cell(Span *rest, bool *ends_row)
{
    Scanner scanner = {.rest = *rest};
    size_t depth = 0, length = 0;
    for (;; length = rest->length - scanner.rest.length) {
        char c = scan_peek(&scanner, 0);
        *ends_row =
            scanner.rest.length == 0 || (depth == 0 && c == '\\' &&
                                         (scan_sees(&scanner, "\\hline") ||
                                          scan_accept(&scanner, "\\\\ \\cr \\tabularnewline")));
        if (*ends_row)
            break;
        scan_skip(&scanner, c == '\\' ? 2 : 1);
        if (c == '&' && depth == 0)
            break;
        depth += (size_t)(c == '{') - (size_t)(c == '}' && depth > 0);
    }
    Span cell = span_trim(span_slice(*rest, 0, length)), spacing;
    *rest = scanner.rest;
    if (*ends_row && span_starts(*rest, "["))
        cut_argument(rest, '[', &spacing);
    return cell;
}

static bool skip_rules(Span *rest)
{
    bool ruled = false;
    for (Span ignored;;) {
        Scanner scanner = {.rest = span_trim(*rest)};
        bool is_drawn = !scan_sees(&scanner, "\\noalign");
        if (scan_accept(&scanner, "\\cline \\cmidrule \\hhline \\noalign")) {
            if (span_starts(scanner.rest, "("))
                scan_skip(&scanner, span_find(span_slice(scanner.rest, 0, 8), ")") + 1);
            cut_argument(&scanner.rest, '{', &ignored);
        } else if (!scan_accept(&scanner,
                                "\\hline \\midrule \\toprule \\bottomrule \\hdashline \\Hline")) {
            return ruled;
        } else if (span_starts(scanner.rest, "[")) {
            cut_argument(&scanner.rest, '[', &ignored);
        }
        ruled = ruled || is_drawn;
        *rest = scanner.rest;
    }
}

/* Sets `width` to the number of columns that the cell takes. */
static Span plain_cell(Span cell, int *width)
{
    Scanner scanner = {.rest = cell};
    Span span, spec, content;
    *width = 1;
    if (scan_accept(&scanner, "\\multicolumn") && cut_argument(&scanner.rest, '{', &span) &&
        cut_argument(&scanner.rest, '{', &spec) && cut_argument(&scanner.rest, '{', &content) &&
        span_trim(scanner.rest).length == 0 && span_get_int(span, 1, MAX_STAGES, width))
        cell = span_trim(content);
    else if (scan_accept(&scanner, "\\vline \\vrule") && span_trim(scanner.rest).length == 0)
        *width = 0;
    return *width == 0 || latex_is_blank(cell) ? span_slice(cell, 0, 0) : cell;
}

/* A sentence may end in the last cell. */
static Span without_punctuation(Span cell)
{
    Span before = span_slice(cell, 0, cell.length - 1);
    bool is_punctuated = is_one_of(span_last(cell), ".,;") && !is_one_of(span_last(before), "\\.");
    return is_punctuated ? span_trim(before) : cell;
}

static void cut_rows(Reading *reading, Span body, Grid *table)
{
    for (bool ruled = false; !table->fault && span_trim(body).length > 0;) {
        ruled = skip_rules(&body) || ruled;
        SpanRow row = {.place = span_trim(body).place, .is_ruled = ruled};
        size_t column = 0;
        for (bool ended = false; !ended;) {
            int width;
            Span cell = cut_cell(&body, &ended);
            cell = plain_cell(ended ? without_punctuation(cell) : cell, &width);
            grid_set_cell(reading, table, &row, column, cell);
            column += (size_t)width;
        }
        /* A row of bare & signs is an empty first stage; later, it is spacing. */
        if (row.count > 0 || (table->count == 0 && column > 1)) {
            grid_add_row(reading, table, row);
            ruled = false;
        }
    }
}

#define WITH_COLUMNS "array} tabular} longtable} NiceArray} NiceTabular} tblr} darray}"
#define WITH_WIDTH "tabular*} tabularx} tabulary}"
#define MATRICES                                                                                   \
    "matrix} pmatrix} bmatrix} Bmatrix} smallmatrix} psmallmatrix} bsmallmatrix} matrix*} "        \
    "pmatrix*} bmatrix*} NiceMatrix} pNiceMatrix} bNiceMatrix}"

/* `body` starts with the name of the environment. */
static Grid take_apart(Reading *reading, Span whole, Span body)
{
    Grid table = {.whole = whole, .syntax = SYNTAX_LATEX};
    Scanner scanner = {.rest = body};
    Span spec;
    bool is_matrix = scan_accept(&scanner, MATRICES);
    if (!is_matrix && !scan_accept(&scanner, WITH_COLUMNS) && scan_accept(&scanner, WITH_WIDTH))
        cut_argument(&scanner.rest, '{', &spec);
    bool has_option =
        (!is_matrix || span_starts(scanner.rest, "[")) && cut_argument(&scanner.rest, '[', &spec);
    if (is_matrix ? has_option : cut_argument(&scanner.rest, '{', &spec))
        read_columns(&(Columns){reading, .table = &table}, spec, 0);
    cut_rows(reading, scanner.rest, &table);
    return table;
}

/* An outer array with a bar may be a tableau made of blocks, or lack its \end. Others only place
 * their inner arrays on the page. */
static bool holds_blocks(Span outer, Span inner)
{
    Span head = span_slice(outer, 0, outer.length - inner.length);
    bool is_block =
        span_has(span_slice(inner, 0, 20), "matrix") || !span_has(span_slice(inner, 0, 24), "|");
    return span_starts(head, "\\begin{array}") && span_has(span_slice(head, 0, 18), "|") &&
           (is_block || span_has(head, "\\hline"));
}

void find_latex_arrays(Reading *reading, Span text, Printed *printed)
{
    Span start = {0};
    for (Scanner scanner = {.rest = text}; scanner.rest.length > 0 && !has_error(reading);) {
        scan_skip(&scanner, span_find(scanner.rest, "\\"));
        Span here = scanner.rest;
        bool begins = span_starts(here, "\\begin{");
        scan_skip(&scanner, 1);
        if (!scan_accept(&scanner, "begin{ end{") ||
            !scan_accept(&scanner, WITH_COLUMNS " " WITH_WIDTH " " MATRICES))
            continue;
        if (begins && start.text && holds_blocks(start, here))
            printed_add(reading, printed,
                        (Grid){span_slice(start, 0, 1),
                               .fault = "this array has another inside it; write it as one"});
        if (!begins && start.text)
            printed_add(
                reading, printed,
                take_apart(reading, span_slice(start, 0, start.length - scanner.rest.length),
                           span_slice(start, strlen("\\begin{"), start.length - here.length)));
        start = begins ? here : (Span){0};
    }
    if (start.text)
        printed_add(reading, printed,
                    (Grid){span_slice(start, 0, 1), .fault = "this array never ends"});
}
