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
    size_t at = find_unquoted(line, "#");
    while (at > 0 && at < line.length && !is_space(line.text[at - 1]))
        at += 1 + find_unquoted(span_from(line, at + 1), "#");
    return span_slice(line, 0, at);
}

static void add_row(Reading *reading, Grid *grid, Span text)
{
    SpanRow row = {.place = text.place};
    for (Span piece, entry; !has_error(reading) && span_split(&text, "|", &piece);) {
        while (!grid->fault && cut_entry(reading, &piece, &entry, true) && entry.length > 0)
            grid_set_cell(reading, grid, &row, row.count, entry);
        if (text.text)
            add_bar(reading, &row.bars, row.count);
        if (row.bars.count > 4 * (size_t)MAX_PARTS)
            TOO_MUCH(reading, text.place, "more parts than the limit of %d", MAX_PARTS);
    }
    grid_add_row(reading, grid, row);
    if (grid->fault)
        TOO_MUCH(reading, grid->fault_place, "%s", grid->fault);
}

static void read_line(Reading *reading, Draft *draft, Grid *grid, Span line)
{
    size_t colon = span_find(line, ":"), equals = span_find(line, "=");
    if (is_rule(line)) {
        /* A rule above the stages, or between or below the weights, is decoration. */
        if (grid->stages == NO_RULE && grid->count > (draft->family != NULL))
            grid->stages = grid->count;
    } else if (colon < equals) {
        draft_set_header(reading, draft, span_slice(line, 0, colon),
                         unquote(reading, span_trim(span_from(line, colon + 1)), '"'));
    } else if (equals < line.length) {
        draft_define(reading, draft, span_slice(line, 0, equals), span_from(line, equals + 1));
    } else if (line.length > 0) {
        add_row(reading, grid, line);
    }
}

/* The number of weights tells where they start, and whether an empty first row was left out. */
static void find_weights(Reading *reading, Grid *grid)
{
    bool has_rule = grid->stages < grid->count;
    const SpanRow *weights = &grid->rows[has_rule ? grid->stages : grid->count - 1];
    size_t s = 0;
    for (size_t g = 0; g <= weights->bars.count; g++)
        s = FLINT_MAX(s, group_at(grid, weights, g).count);
    if (!has_rule)
        grid->stages = grid->count > s ? s : grid->count - 1;
    bool lacks_first = grid->stages + 1 == s && s > 1;
    for (size_t i = 0; i < grid->stages; i++)
        lacks_first = lacks_first && grid->rows[i].bars.count == 0 && grid->rows[i].count <= i + 1;
    if (lacks_first) {
        grid_add_first_stage(reading, grid);
        reading_warn(reading, NULL, "layout_assumed", grid->rows->place,
                     FIRST_STAGE_ASSUMED "; write 0 for it");
    } else if (!has_rule && (s == 0 || grid->count <= s || grid->count > s + 2)) {
        MISREAD(reading, weights->place,
                "the last row has %zu weight%s, which does not fit the %zu row%s above it", s,
                plural(s), grid->count - 1, plural(grid->count - 1));
    }
}

/* Text pasted from a paper has lost its bars, but its first column still sums the others. */
static void find_abscissae(Reading *reading, Grid *grid)
{
    size_t s = grid->stages, widest = 0;
    if (most_bars(grid) > 0)
        return;
    for (const SpanRow *row = grid->rows; row < grid->rows + s; row++) {
        if (row->count == 0 ||
            !sums_to(estimate_sum(reading, row, 1), estimate_cell(reading, *row->cells)))
            return;
        widest = FLINT_MAX(widest, row->count);
    }
    if (widest <= s && (s < 3 || widest < 3))
        return;
    reading_warn(
        reading, NULL, "layout_assumed", grid->rows->place,
        "the first column holds the sums of the rows, and was taken as c; put a | after it");
    for (size_t i = 0; i < grid->count; i++)
        add_bar(reading, &grid->rows[i].bars, i < s);
}

/* The weights may leave out the bar after c. */
static void add_corner_bars(Reading *reading, Grid *grid)
{
    size_t bars = most_bars(grid);
    for (size_t i = 0; i < grid->stages; i++)
        if (group_at(grid, &grid->rows[i], 0).count > 1)
            return;
    for (SpanRow *row = grid->rows + grid->stages; row < grid->rows + grid->count; row++)
        if (row->bars.count + 1 == bars && group_at(grid, row, 0).count == grid->stages)
            add_bar(reading, &row->bars, 0);
}

/* A bar that is left out would move entries to another array. Only the first `bare` rows may lack
 * some, and only if they hold nothing but c. */
static void check_bars(Reading *reading, const Grid *grid, size_t bars, size_t bare,
                       const char *other)
{
    for (const SpanRow *row = grid->rows; row < grid->rows + grid->count; row++)
        if (row->bars.count != bars &&
            (row >= grid->rows + bare || row->count > FLINT_MIN(group_at(grid, row, 0).count, 1)))
            MISREAD(reading, row->place, "this row has %zu bar%s, and %s has %zu", row->bars.count,
                    plural(row->bars.count), other, bars);
}

static void read_grid(Reading *reading, Grid *grid, Draft *draft)
{
    if (draft->family) {
        grid->stages = FLINT_MIN(grid->stages, grid->count);
        check_bars(reading, grid, grid->rows->bars.count, grid->count, "the first");
    } else {
        find_weights(reading, grid);
        find_abscissae(reading, grid);
        add_corner_bars(reading, grid);
        check_bars(reading, grid, most_bars(grid), grid->stages > 0, "another");
    }
    grid_to_draft(reading, grid, draft);
}

/* A multirate GARK scheme has sections, each with a title such as "slow:" or "fast_slow: l = 1". */
static bool is_title(const Draft *draft, Span line)
{
    Span name = span_trim(span_slice(line, 0, span_find(line, ":")));
    return draft->blocks == BLOCKS_MULTIRATE && span_has(line, ":") &&
           (is_coupling(name) || span_is(name, "slow") || span_is(name, "fast"));
}

static void read_section(Reading *reading, Draft *draft, Span title, Grid *grid)
{
    size_t colon = span_find(title, ":");
    Span name = span_trim(span_slice(title, 0, colon));
    draft->short_rows = true;
    if (grid->count == 0) {
        MISREAD(reading, title.place, "no rows follow this title");
    } else if (is_coupling(name)) {
        DraftArray *array =
            coupling_add_case(reading, draft, name, span_from(title, colon + 1), title.place);
        grid->stages = grid->count;
        for (size_t i = 0; i < grid->count; i++)
            if (grid->rows[i].bars.count > 0)
                MISREAD(reading, grid->rows[i].place, "this matrix has no bars");
        grid_to_matrix(reading, grid, 0, &array->rows, &array->row_count);
    } else {
        Draft alone = {.place = name.place};
        DraftPart *part = base_method(reading, draft, name);
        read_grid(reading, grid, &alone);
        if (alone.part_count == 1 || MISREAD(reading, name.place, "a base method has one part"))
            *part = *alone.parts;
    }
}

static bool read_prk(Reading *reading)
{
    Draft *draft = draft_new(reading, 0);
    Grid grid = {.stages = NO_RULE};
    Span title = {0};
    for (Span rest = whole_source(reading), line;
         !has_error(reading) && span_split(&rest, "\n", &line);) {
        line = span_trim(without_comment(line));
        if (!is_title(draft, line)) {
            read_line(reading, draft, &grid, line);
            continue;
        }
        if (title.text)
            read_section(reading, draft, title, &grid);
        else if (grid.count > 0)
            MISREAD(reading, grid.rows->place, TITLE_MISSING);
        title = line;
        grid = (Grid){.stages = NO_RULE};
    }
    if (title.text)
        read_section(reading, draft, title, &grid);
    else if (grid.count == 0)
        MISREAD(reading, 0, "there is no tableau in this file");
    else if (draft->blocks)
        MISREAD(reading, grid.rows->place,
                draft->blocks == BLOCKS_GARK
                    ? "a GARK scheme's blocks are read from JSON; for an additive tableau, "
                      "leave out the type"
                    : TITLE_MISSING);
    else
        read_grid(reading, &grid, draft);
    return reading_keep(reading, draft);
}

const Reader PRK_READER = {NULL, read_prk};
