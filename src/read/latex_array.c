#include "read/latex_array.h"
#include "number/scanner.h"

enum { MAX_COLUMNS = (MAX_STAGES + 2) * MAX_PARTS };

bool cut_argument(Span *rest, char opener, Span *argument)
{
    Span text = span_trim(*rest);
    char closer = opener == '{' ? '}' : ']';
    size_t depth = 0;
    for (size_t at = 0; at < text.length && *text.text == opener; at++) {
        if (text.text[at] == '\\')
            at++;
        else if (text.text[at] == opener)
            depth++;
        else if (text.text[at] == closer && --depth == 0) {
            *argument = span_slice(text, 1, at);
            *rest = span_from(*rest, (size_t)(text.text - rest->text) + at + 1);
            return true;
        }
    }
    return false;
}

typedef struct {
    size_t count, steps;
    bool bar_before[MAX_COLUMNS + 1];
} Columns;

static void read_columns(Columns *columns, Span spec, int depth)
{
    while (spec.length > 0 && columns->count < MAX_COLUMNS &&
           columns->steps++ < 8 * (size_t)MAX_COLUMNS) {
        char c = *spec.text;
        Span times, repeated;
        int count;
        spec = span_from(spec, 1);
        if (c == '|' || c == ':')
            columns->bar_before[columns->count] = true;
        else if (is_letter(c))
            columns->count++;
        if (c == '*' && depth < 4 && cut_argument(&spec, '{', &times) &&
            cut_argument(&spec, '{', &repeated) && span_get_int(times, 0, MAX_COLUMNS, &count))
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
            scanner.rest.length == 0 ||
            (depth == 0 && c == '\\' && scan_accept(&scanner, "\\\\ \\cr \\tabularnewline"));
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
        bool is_rule =
            scan_accept(&scanner, "\\hline \\midrule \\toprule \\bottomrule \\hdashline");
        bool has_argument =
            !is_rule && scan_sees(&scanner, "\\cline \\cmidrule \\hhline \\noalign");
        if (!is_rule && !has_argument)
            return ruled;
        ruled = ruled || !scan_sees(&scanner, "\\noalign");
        if (has_argument)
            scan_accept(&scanner, "\\cline \\cmidrule \\hhline \\noalign");
        *rest = scanner.rest;
        if (has_argument)
            cut_argument(rest, '{', &ignored);
    }
}

static Span plain_cell(Span cell)
{
    Scanner scanner = {.rest = cell};
    Span span, spec, content;
    if (scan_accept(&scanner, "\\multicolumn") && cut_argument(&scanner.rest, '{', &span) &&
        span_is(span, "1") && cut_argument(&scanner.rest, '{', &spec) &&
        cut_argument(&scanner.rest, '{', &content))
        cell = span_trim(content);
    return latex_is_blank(cell) ? span_slice(cell, 0, 0) : cell;
}

/* A sentence may end in the last cell. */
static void drop_punctuation(Group *group)
{
    Span *last = &group->cells[group->count - 1];
    size_t length = last->length;
    if (length > 1 && is_one_of(last->text[length - 1], ".,;") && last->text[length - 2] != '\\')
        *last = plain_cell(span_trim(span_slice(*last, 0, length - 1)));
}

/* Sets `used` if any cell holds something. Missing cells at the end of a row are blank. */
static bool cut_line(Reading *reading, Span *rest, const Columns *columns, GridLine *line,
                     bool *used)
{
    bool ended = false;
    Group *group = NULL;
    for (size_t column = 0; !ended || column < columns->count; column++) {
        Span cell = ended ? (Span){"", 0, line->place} : plain_cell(cut_cell(rest, &ended));
        if (!group || (column < columns->count && columns->bar_before[column]))
            group = line_add_group(reading, line, cell.place);
        if (!group || !group_add_cell(reading, group, cell))
            return false;
        *used = *used || cell.length > 0;
    }
    drop_punctuation(group);
    return true;
}

static bool cut_lines(Reading *reading, Span body, const Columns *columns, Grid *grid)
{
    while (span_trim(body).length > 0) {
        if (skip_rules(&body) && grid->stage_lines == 0)
            grid->stage_lines = grid->count;
        GridLine line = {.place = span_trim(body).place};
        size_t before = span_find(body, "\\\\");
        /* A row of bare & signs is an empty first stage; one with nothing at all is spacing. */
        bool used = grid->count == 0 && span_has(span_slice(body, 0, before), "&");
        if (!cut_line(reading, &body, columns, &line, &used))
            return false;
        if (!used)
            continue;
        if (!grid_add_line(reading, grid, line.place))
            return false;
        grid->lines[grid->count - 1] = line;
    }
    return true;
}

void array_to_grid(Reading *reading, Span body, Grid *grid)
{
    Columns *columns = allocate(1, sizeof *columns);
    Span spec;
    cut_argument(&body, '[', &spec);
    if (cut_argument(&body, '{', &spec))
        read_columns(columns, spec, 0);
    if (columns->count == 0 || !cut_lines(reading, body, columns, grid) ||
        grid->count <= grid->stage_lines)
        grid->stage_lines = 0;
    free(columns);
}
