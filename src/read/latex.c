/* Finds the tableaux among the arrays of a LaTeX manuscript. */

#include "number/scanner.h"
#include "read/latex_array.h"
#include "read/latex_names.h"

/* A manuscript has far fewer, and each costs a search for its names. */
enum { MAX_ARRAYS = 2000 };

typedef struct {
    Reading *reading;
    Span manuscript;     /* with comments blanked out */
    size_t previous_end; /* of the last array */
    Draft *previous;     /* if that array was a tableau */
    prk_error first_refusal;
} Manuscript;

static Span without_comments(Reading *reading)
{
    char *text = copy_of_source(reading);
    for (size_t at = 0; at < reading->source.length; at++) {
        if (text[at] == '\\')
            at++;
        else if (text[at] == '%')
            memset(text + at, ' ', strcspn(text + at, "\n"));
    }
    return (Span){text, reading->source.length, 0};
}

typedef enum { NO_TABLEAU, SYMBOLIC, NUMERIC } Likeness;

static Likeness likeness(Reading *reading, Grid *grid)
{
    if (grid->stage_lines == 0 || first_dense_line(reading, grid) > grid->stage_lines + 2)
        return NO_TABLEAU;
    GridLine *weights = &grid->lines[grid->stage_lines];
    if (weights->count < 2)
        return NO_TABLEAU;
    Group *corner = weights->groups;
    bool is_square = weights->groups[1].count == grid->stage_lines;
    if (corner->count == 1 && corner->cells[0].length > 0) {
        /* The corner may label the weights, or give their order. */
        if (!is_weights_label(reading, corner->cells[0]) && (!is_square || grid->stage_lines == 1))
            return NO_TABLEAU;
        for (GridLine *line = weights; line != grid->lines + first_dense_line(reading, grid);
             line++)
            line->groups[0].cells[0].length = 0;
    } else if (corner->count > 1 && (!is_square || corner->count != grid->stage_lines)) {
        return NO_TABLEAU;
    }
    long balance = 0;
    for (const GridLine *line = grid->lines; line != END_OF(grid->lines, grid->count); line++)
        for (const Group *group = line->groups; group != END_OF(line->groups, line->count); group++)
            for (size_t j = 0; j < group->count && labs(balance) < 50; j++)
                if (group->cells[j].length > 0)
                    balance += isnan(estimate_cell(reading, group->cells[j])) ? -1 : 1;
    return balance > 0 ? NUMERIC : SYMBOLIC;
}

/* Whether only spacing stands between two arrays, so that they are in one formula. */
static bool only_spacing(Span gap)
{
    ExprReader reader = {.syntax = SYNTAX_LATEX};
    Scanner scanner = {&reader, gap, 0};
    size_t dollars = 0;
    for (size_t at = 0; at < gap.length; at++)
        dollars += gap.text[at] == '$';
    do
        scan_space(&scanner);
    while (scan_accept(&scanner, ", ; &"));
    return scanner.rest.length == 0 && dollars == 0;
}

static const char *label_in(Reading *reading, Span text, bool take_last)
{
    const char *name = NULL;
    for (Span label; (take_last || !name) && span_has(text, "\\label");) {
        text = span_from(text, span_find(text, "\\label") + strlen("\\label"));
        if (!cut_argument(&text, '{', &label) || label.length > MAX_NAME_BYTES)
            continue;
        size_t colon = span_find(label, ":");
        name = label_text(reading, colon + 1 < label.length ? span_from(label, colon + 1) : label);
    }
    return name && *name ? name : NULL;
}

static size_t first_boundary(Span text)
{
    static const char *const marks[] = {"\\end{equation",
                                        "\\end{align",
                                        "\\end{gather",
                                        "\\end{eqnarray",
                                        "\\end{table",
                                        "\\end{displaymath",
                                        "\\eeq",
                                        "\\]",
                                        "$$",
                                        "\n\n",
                                        "\\section",
                                        "\\subsection",
                                        "\\begin{equation",
                                        "\\begin{table}"};
    size_t first = text.length;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        first = span_find(span_slice(text, 0, first), marks[i]);
    return first;
}

/* A label belongs to the array if no formula, table or paragraph ends or starts between them. */
static const char *find_label(Manuscript *manuscript, Span array)
{
    enum { NEARBY = 1500 };
    size_t end = array.place + array.length;
    Span before = span_slice(
        manuscript->manuscript,
        FLINT_MAX(manuscript->previous_end, array.place > NEARBY ? array.place - NEARBY : 0),
        array.place);
    Span after = span_slice(manuscript->manuscript, end, end + NEARBY);
    while (first_boundary(before) < before.length)
        before = span_from(before, first_boundary(before) + 1);
    const char *name = label_in(manuscript->reading, before, true);
    return name ? name
                : label_in(manuscript->reading, span_slice(after, 0, first_boundary(after)), false);
}

static bool take_comments(Manuscript *manuscript, Draft *draft, size_t end)
{
    Reading *reading = manuscript->reading;
    for (Span rest = source_span(&reading->source, manuscript->previous_end, end), line;
         span_split(&rest, "\n", &line);)
        if (span_starts(span_trim(line), "%") &&
            !draft_take_comment(reading, draft, span_from(span_trim(line), 1)))
            return false;
    return true;
}

static bool pairs_with_previous(Manuscript *manuscript, const Draft *draft, Span array)
{
    const Draft *previous = manuscript->previous;
    return previous && draft->part_count == 1 && previous->part_count < MAX_PARTS &&
           !previous->c.given && previous->parts[0].row_count == draft->parts[0].row_count &&
           previous->parts[0].bhat.given == draft->parts[0].bhat.given &&
           only_spacing(span_slice(manuscript->manuscript, manuscript->previous_end, array.place));
}

static bool join_previous(Manuscript *manuscript, const Draft *draft)
{
    Reading *reading = manuscript->reading;
    Draft *previous = manuscript->previous;
    reading_warn(reading, previous, "parts_joined", draft->place,
                 "this array and the one before it stand in one formula, and were taken as parts "
                 "of one scheme");
    *draft_add_part(reading, previous, draft->place) = draft->parts[0];
    for (size_t i = 0; i < draft->symbol_count; i++)
        if (!draft_symbol(previous, draft->symbols[i].name))
            *POOL_PUSH(&reading->pool, previous->symbols, previous->symbol_count) =
                draft->symbols[i];
    return true;
}

/* An array of symbols is no mistake, but it explains why a file has no scheme. */
static bool pass_over(Manuscript *manuscript, Likeness kind, const Expr *missing)
{
    Reading *reading = manuscript->reading;
    if (missing)
        (void)MISREAD(reading, missing->place, "'%.40s' has no value; give it one with --set",
                      missing->text);
    if (missing && kind == NUMERIC)
        reading_warn(reading, NULL, "passed_over", missing->place,
                     "an array was passed over, since '%.40s' has no value; --set gives it one",
                     missing->text);
    if (manuscript->first_refusal.status == PRK_OK)
        manuscript->first_refusal = *reading->error;
    error_begin(reading->error);
    manuscript->previous = NULL;
    return true;
}

static bool take_array(Manuscript *manuscript, Span array, Span body)
{
    Reading *reading = manuscript->reading;
    Grid grid = {0};
    array_to_grid(reading, body, &grid);
    if (reading->error->status != PRK_OK)
        return false;
    Likeness kind = likeness(reading, &grid);
    Draft *draft = draft_new(reading, array.place);
    if (kind == NO_TABLEAU)
        return pass_over(manuscript, kind, NULL);
    if (!take_comments(manuscript, draft, array.place))
        return false;
    if (!grid_to_draft(reading, &grid, draft))
        return kind == SYMBOLIC && reading->error->status != PRK_ERROR_LIMIT &&
               pass_over(manuscript, kind, NULL);
    const Expr *missing = define_from_manuscript(reading, draft, manuscript->manuscript, array);
    if (missing || draft->part_count == 0)
        return pass_over(manuscript, kind, missing);
    if (pairs_with_previous(manuscript, draft, array))
        return join_previous(manuscript, draft);
    if (!draft->name)
        draft->name = find_label(manuscript, array);
    manuscript->previous = draft;
    return reading_keep(reading, draft);
}

/* Finds the next array or tabular that has none inside it. */
static bool next_array(Span *rest, Span *array, Span *body)
{
    Span start = {0}, inside = {0};
    for (Scanner scanner = {.rest = *rest}; scanner.rest.length > 0;) {
        scan_skip(&scanner, span_find(scanner.rest, "\\"));
        Span here = scanner.rest;
        if (scan_accept(&scanner, "\\begin{array} \\begin{tabular}")) {
            start = here;
            inside = scanner.rest;
        } else if (start.text && scan_accept(&scanner, "\\end{array} \\end{tabular}")) {
            *array = span_slice(start, 0, start.length - scanner.rest.length);
            *body = span_slice(inside, 0, inside.length - here.length);
            *rest = scanner.rest;
            return true;
        } else {
            scan_skip(&scanner, 1);
        }
    }
    *array = start;
    return false;
}

static bool read_latex(Reading *reading)
{
    reading->expressions.syntax = SYNTAX_LATEX;
    Manuscript manuscript = {.reading = reading, .manuscript = without_comments(reading)};
    Span rest = manuscript.manuscript, array, body;
    for (int count = 0; next_array(&rest, &array, &body); count++) {
        if (count == MAX_ARRAYS)
            return TOO_MUCH(reading, array.place, "more arrays than the limit of %d", MAX_ARRAYS);
        if (!take_array(&manuscript, array, body))
            return false;
        manuscript.previous_end = array.place + array.length;
    }
    if (array.text)
        return MISREAD(reading, array.place, "this array never ends");
    if (reading->draft_count > 0)
        return true;
    *reading->error = manuscript.first_refusal;
    return manuscript.first_refusal.status == PRK_OK &&
           MISREAD(reading, 0,
                   "there is no tableau in this file: prk looks for an array with a | after the "
                   "column c and an \\hline above the weights");
}

static bool recognises(const Signs *signs)
{
    return signs->latex ||
           (same(signs->extension, "tex") && !signs->matrices && span_has(signs->text, "\\"));
}

const Reader LATEX_READER = {recognises, read_latex};
