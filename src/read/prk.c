/* The .prk format: a header, then the tableau as a paper would print it. */
#include "read/grid.h"
#include "read/multirate_gark.h"
#include "read/split.h"
#include "read/sums.h"

#define NO_RULE SIZE_MAX
#define TITLE_MISSING "a title must come first: slow:, fast:, fast_slow: or slow_fast:"

/* A comment starts at a # that follows a space, outside quotes. */
static Span without_comment(Span line)
{
    bool quoted = false;
    for (size_t at = 0; at < line.length; at++) {
        bool after_space = at == 0 || is_space(line.text[at - 1]);
        if (line.text[at] == '"')
            quoted = !quoted;
        if (line.text[at] == '#' && after_space && !quoted)
            return span_slice(line, 0, at);
    }
    return line;
}

static bool add_line(Reading *reading, Grid *grid, Span text)
{
    GridLine *line = grid_add_line(reading, grid, text.place);
    for (Span piece; line && span_split(&text, "|", &piece);) {
        SpanRow *group = line_add_group(reading, line, span_trim(piece).place);
        for (Span entry; group;) {
            if (!cut_entry(reading, &piece, &entry, true))
                return false;
            if (entry.length == 0)
                break;
            if (!group_add_cell(reading, group, entry))
                return false;
        }
        if (!group)
            return false;
    }
    return line != NULL;
}

static bool read_line(Reading *reading, Draft *draft, Grid *grid, Span line)
{
    size_t colon = span_find(line, ":"), equals = span_find(line, "=");
    if (is_rule(line)) {
        /* A rule above the stages, or between or below the weights, is decoration. */
        if (grid->stage_lines == NO_RULE && grid->count > (draft->family != NULL))
            grid->stage_lines = grid->count;
        return true;
    }
    if (colon < equals)
        return draft_set_header(reading, draft, span_slice(line, 0, colon),
                                unquote(reading, span_trim(span_from(line, colon + 1)), '"'));
    if (equals < line.length)
        return draft_define(reading, draft, span_slice(line, 0, equals),
                            span_from(line, equals + 1));
    return add_line(reading, grid, line);
}

static size_t widest_group(const GridLine *line)
{
    size_t widest = 0;
    for (size_t g = 0; g < line->count; g++)
        widest = FLINT_MAX(widest, line->groups[g].count);
    return widest;
}

static bool is_strictly_lower(const Grid *grid, size_t rows)
{
    for (size_t i = 0; i < rows; i++)
        if (grid->lines[i].count != 1 || grid->lines[i].groups[0].count > i + 1)
            return false;
    return true;
}

static bool insert_blank_first_row(Reading *reading, Grid *grid)
{
    size_t place = grid->lines[0].place;
    if (!grid_add_line(reading, grid, place))
        return false;
    memmove(grid->lines + 1, grid->lines, (grid->count - 1) * sizeof *grid->lines);
    grid->lines[0] = (GridLine){.place = place};
    grid->stage_lines++;
    if (grid->stage_lines > 1)
        reading_warn(
            reading, NULL, "layout_assumed", place,
            "one row of A is missing, and the first stage was taken to be empty; write 0 for it");
    return line_add_group(reading, grid->lines, place) != NULL;
}

/* The number of weights tells where they start, and whether an empty first row was left out. */
static bool find_weights(Reading *reading, Grid *grid)
{
    const GridLine *last = &grid->lines[grid->count - 1];
    bool has_rule = grid->stage_lines < grid->count;
    size_t s = widest_group(has_rule ? &grid->lines[grid->stage_lines] : last);
    if (!has_rule)
        grid->stage_lines = grid->count > s ? s : grid->count - 1;
    if (grid->stage_lines + 1 == s && s > 1 && is_strictly_lower(grid, grid->stage_lines))
        return insert_blank_first_row(reading, grid);
    if (has_rule || (s > 0 && grid->count > s && grid->count <= s + 2))
        return true;
    return MISREAD(reading, last->place,
                   "the last row has %zu weight%s, which does not fit the %zu row%s above it", s,
                   plural(s), grid->count - 1, plural(grid->count - 1));
}

/* Text pasted from a paper has lost its bars, but its first column still sums the others. */
static bool starts_with_abscissae(Reading *reading, const Grid *grid)
{
    size_t s = grid->stage_lines, widest = 0;
    for (size_t i = 0; i < grid->count; i++)
        if (grid->lines[i].count != 1)
            return false;
    for (size_t i = 0; i < s; i++) {
        const SpanRow *row = grid->lines[i].groups;
        double sum = estimate_sum(reading, row, 1);
        if (row->count == 0 || !sums_to(sum, estimate_cell(reading, row->cells[0])))
            return false;
        widest = FLINT_MAX(widest, row->count);
    }
    return widest > s || (s >= 3 && widest >= 3);
}

/* Moves the first cells of the line into a new group in front. */
static bool prepend_group(Reading *reading, GridLine *line, size_t cells)
{
    if (!line_add_group(reading, line, line->place))
        return false;
    memmove(line->groups + 1, line->groups, (line->count - 1) * sizeof *line->groups);
    line->groups[0].count = cells;
    line->groups[1].cells += cells;
    line->groups[1].count -= cells;
    return true;
}

static bool split_off_abscissae(Reading *reading, Grid *grid)
{
    reading_warn(
        reading, NULL, "layout_assumed", grid->lines[0].place,
        "the first column holds the sums of the rows, and was taken as c; put a | after it");
    for (size_t i = 0; i < grid->count; i++)
        if (!prepend_group(reading, &grid->lines[i], i < grid->stage_lines))
            return false;
    return true;
}

static bool only_first_group_is_used(const GridLine *line)
{
    for (size_t g = 1; g < line->count; g++)
        if (line->groups[g].count > 0)
            return false;
    return line->groups[0].count <= 1;
}

static bool align_bars(Reading *reading, Grid *grid)
{
    size_t groups = most_groups(grid);
    bool narrow_start = true;
    for (size_t i = 0; i < grid->stage_lines; i++)
        narrow_start = narrow_start && grid->lines[i].groups[0].count <= 1;
    for (size_t i = 0; i < grid->count; i++) {
        GridLine *line = &grid->lines[i];
        bool lacks_corner = i >= grid->stage_lines && line->count + 1 == groups && narrow_start &&
                            line->groups[0].count == grid->stage_lines;
        if (lacks_corner && !prepend_group(reading, line, 0))
            return false;
        if (line->count == groups ||
            (i == 0 && grid->stage_lines > 0 && only_first_group_is_used(line)))
            continue;
        return MISREAD(reading, line->place, "this row has %zu bar%s, and another has %zu",
                       line->count - 1, plural(line->count - 1), groups - 1);
    }
    return true;
}

/* Under headings, a bar that is left out would move entries to another array. */
static bool check_bars(Reading *reading, const Grid *grid)
{
    for (const GridLine *line = grid->lines; line < grid->lines + grid->count; line++)
        if (line->count != grid->lines->count && !only_first_group_is_used(line))
            return MISREAD(reading, line->place, "this row has %zu bar%s, and the first has %zu",
                           line->count - 1, plural(line->count - 1), grid->lines->count - 1);
    return true;
}

static bool read_tableau(Reading *reading, Grid *grid, Draft *draft)
{
    return find_weights(reading, grid) &&
           (!starts_with_abscissae(reading, grid) || split_off_abscissae(reading, grid)) &&
           align_bars(reading, grid) && grid_to_draft(reading, grid, draft);
}

static bool read_base_method(Reading *reading, Draft *draft, Span name, Grid *grid)
{
    Draft alone = {.place = name.place};
    DraftPart *part = base_method(reading, draft, name);
    if (!part || !read_tableau(reading, grid, &alone))
        return false;
    *part = alone.parts[0];
    return alone.part_count == 1 || MISREAD(reading, name.place, "a base method has one part");
}

/* A multirate GARK scheme has sections, each with a title such as "slow:" or "fast_slow: l = 1". */
static bool is_title(const Draft *draft, Span line)
{
    Span name = span_trim(span_slice(line, 0, span_find(line, ":")));
    return draft->blocks == BLOCKS_MULTIRATE && span_has(line, ":") &&
           (is_coupling(name) || span_is(name, "slow") || span_is(name, "fast"));
}

static bool read_section(Reading *reading, Draft *draft, Span title, Grid *grid)
{
    if (!title.text)
        return grid->count == 0 || MISREAD(reading, grid->lines->place, TITLE_MISSING);
    size_t colon = span_find(title, ":");
    Span name = span_trim(span_slice(title, 0, colon));
    draft->short_rows = true;
    if (grid->count == 0)
        return MISREAD(reading, title.place, "no rows follow this title");
    if (!is_coupling(name))
        return read_base_method(reading, draft, name, grid);
    DraftArray *array =
        coupling_add_case(reading, draft, name, span_from(title, colon + 1), title.place);
    return array && grid_to_matrix(reading, grid, array);
}

static bool read_prk(Reading *reading)
{
    Draft *draft = draft_new(reading, 0);
    Grid grid = {.stage_lines = NO_RULE};
    Span title = {0};
    for (Span rest = whole_source(reading), line; span_split(&rest, "\n", &line);) {
        line = span_trim(without_comment(line));
        if (is_title(draft, line)) {
            if (!read_section(reading, draft, title, &grid))
                return false;
            title = line;
            grid = (Grid){.stage_lines = NO_RULE};
        } else if (line.length > 0 && !read_line(reading, draft, &grid, line)) {
            return false;
        }
    }
    if (title.text)
        return read_section(reading, draft, title, &grid) && reading_keep(reading, draft);
    if (grid.count == 0)
        return MISREAD(reading, 0, "there is no tableau in this file");
    if (draft->blocks)
        return MISREAD(reading, grid.lines->place,
                       draft->blocks == BLOCKS_GARK
                           ? "a GARK scheme's blocks are read from JSON; for an additive tableau, "
                             "leave out the type"
                           : TITLE_MISSING);
    if (!draft->family)
        return read_tableau(reading, &grid, draft) && reading_keep(reading, draft);
    grid.stage_lines = FLINT_MIN(grid.stage_lines, grid.count);
    return check_bars(reading, &grid) && grid_to_draft(reading, &grid, draft) &&
           reading_keep(reading, draft);
}

static bool recognises(const Signs *signs)
{
    (void)signs;
    return true;
}

const Reader PRK_READER = {recognises, read_prk};
