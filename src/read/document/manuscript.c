/* Finds the schemes in a document: LaTeX, Markdown, reStructuredText or prose. */
#include "number/enclose.h"
#include "read/document/cues.h"
#include "read/document/latex_names.h"
#include "read/document/layout.h"
#include "read/document/named.h"
#include "read/document/neighbours.h"
#include "read/document/typeset.h"
#include "read/forms.h"
#include "read/sums.h"
#include "scheme/families.h"
#include "scheme/names.h"

typedef struct {
    Reading *reading;
    Span text; /* with comments blanked out */
    Macros macros;
    size_t previous_end; /* of the last table that looked like a scheme */
    Shown previous;      /* no draft unless that one was read */
    const char *first_title;
    prk_error *refusals; /* why tables with numbers were passed over */
    size_t refusal_count;
    prk_error generic; /* why the first table of mere names was */
} Manuscript;

/* Starts a draft, with the header lines in the comments since the last scheme. */
static bool start_draft(Manuscript *manuscript, Shown *shown, size_t place)
{
    Reading *reading = manuscript->reading;
    Draft *draft = shown->draft = draft_new(reading, place);
    size_t end = shown->whole.place;
    size_t begin = FLINT_MIN(manuscript->previous_end, end);
    for (Span rest = source_span(&reading->source, begin, end), line;
         span_split(&rest, "\n", &line);)
        if (span_starts(span_trim(line), "%") &&
            !draft_take_comment(reading, draft, span_from(span_trim(line), 1)))
            return false;
    return true;
}

static void claim_orders(const Shown *shown)
{
    for (int k = 0; shown->draft && !shown->draft->is_joined && k < 2; k++) {
        PartList *claim = &shown->draft->claims.of[k ? CLAIM_EMBEDDED_ORDER : CLAIM_ORDER];
        if (shown->orders[k] && claim->count == 0)
            *claim = (PartList){1, {shown->orders[k]}};
    }
}

static void move_on(Manuscript *manuscript, Shown shown)
{
    claim_orders(&manuscript->previous);
    manuscript->previous = shown;
    manuscript->previous_end = FLINT_MAX(manuscript->previous_end, span_end(shown.whole));
}

/* Keeps the error, to be a warning at the end. A table that only shows a notation gets none, and
 * is mentioned only if the file has no scheme at all. */
static bool pass_over(Manuscript *manuscript, Span whole, bool has_numbers)
{
    Reading *reading = manuscript->reading;
    if (has_numbers)
        *POOL_PUSH(&reading->pool, manuscript->refusals, manuscript->refusal_count) =
            *reading->error;
    else if (manuscript->generic.status == PRK_OK)
        manuscript->generic = *reading->error;
    error_begin(reading->error);
    move_on(manuscript, (Shown){.whole = whole});
    return true;
}

static bool define_names(Manuscript *manuscript, const Shown *shown)
{
    return define_from_manuscript(manuscript->reading, shown->draft, &manuscript->macros,
                                  manuscript->text, shown->whole);
}

/* Keeps the draft, or joins it to the one before. Either way, `previous` then holds it. */
static bool keep(Manuscript *manuscript, const Shown *shown)
{
    Reading *reading = manuscript->reading;
    Draft *draft = shown->draft;
    size_t from = FLINT_MIN(manuscript->previous_end, shown->whole.place);
    if (!draft->name)
        draft->name = find_label(reading, manuscript->text, from, shown->whole);
    if (join_neighbours(reading, manuscript->text, &manuscript->previous, shown)) {
        Draft *joined = manuscript->previous.draft;
        joined->name = joined->name ? joined->name : draft->name;
        manuscript->previous_end = span_end(shown->whole);
        return true;
    }
    const char *title =
        draft->name || !is_markup(reading)
            ? NULL
            : find_title(reading, span_slice(manuscript->text, from, shown->whole.place));
    /* A lone scheme has the name of its file. */
    if (reading->draft_count == 0)
        manuscript->first_title = title;
    else if (title)
        draft->name = title;
    move_on(manuscript, *shown);
    return reading_keep(reading, draft);
}

static const char *type_near(Manuscript *manuscript, Span whole)
{
    const char *word =
        word_near(manuscript->reading, manuscript->text, whole, "mri-gark mri-sr mrisr merk mis");
    return !word ? "mri-gark" : same(word, "mrisr") ? "mri-sr" : word;
}

static bool take_form(Manuscript *manuscript, const EquationSet *set, Shown *shown)
{
    Reading *reading = manuscript->reading;
    Draft *draft = shown->draft;
    bool is_stated = stated_form(reading, draft) == form_in(set);
    draft->family = form_in(set);
    if (!named_form_to_draft(reading, set, draft) || !define_names(manuscript, shown) ||
        (!is_stated && doubt_of_form(draft) &&
         !MISREAD(reading, draft->place,
                  "these arrays have the shape of the %s, but %s; --type %s reads them so",
                  draft->family->title, doubt_of_form(draft), draft->family->name)))
        return pass_over(manuscript, set->whole, true);
    if (!is_stated)
        reading_warn(reading, draft, "layout_assumed", draft->place,
                     "these arrays were taken as %s", formula_of_form(draft->family));
    return keep(manuscript, shown);
}

/* A storage form, or the coupling of an infinitesimal method. Without γ, α and β may be either. */
static bool take_family(Manuscript *manuscript, const EquationSet *set)
{
    Reading *reading = manuscript->reading;
    Shown shown = {.whole = set->whole};
    if (!start_draft(manuscript, &shown, set->whole.place))
        return false;
    Draft *draft = shown.draft;
    bool has_type = draft->family, adds_stage = false;
    const char *type = has_type ? draft->family->name : type_near(manuscript, set->whole);
    if (form_in(set) && (stated_form(reading, draft) || !same(type, "mis")))
        return take_form(manuscript, set, &shown);
    draft->family = family_named(span_of(type));
    if (!named_coupling_to_draft(reading, set, draft, &adds_stage) ||
        !define_names(manuscript, &shown))
        return pass_over(manuscript, set->whole, true);
    if (!has_type)
        reading_warn(reading, draft, "assumed", draft->place,
                     "these matrices were taken to be of the type %s; a line such as '%% prk type: "
                     "mri-sr' before them gives another",
                     draft->family->name);
    if (adds_stage)
        reading_warn(reading, draft, "layout_assumed", draft->place,
                     "the first row is not zero, so row i was taken to lead to stage i + 1, and "
                     "the last row to the result");
    return keep(manuscript, &shown);
}

/* After a tableau that has a_{21} in a cell, a_{21} = 1/2 defines that name and starts no scheme.
 */
static bool defines_previous(const Manuscript *manuscript, Span whole)
{
    const Draft *draft = manuscript->previous.draft;
    for (size_t i = 0; draft && !manuscript->previous.is_named && i < draft->symbol_count; i++)
        if (draft->symbols[i].place - whole.place < whole.length)
            return true;
    return false;
}

/* A and b are also the names in a linear system. */
static bool check_is_method(Manuscript *manuscript, const Shown *shown)
{
    const DraftPart *part = shown->draft->parts;
    double sum = row_sum(&part->b);
    return part->c.given || isnan(sum) || sums_to(sum, 1) ||
           word_near(manuscript->reading, manuscript->text, shown->whole,
                     "runge kutta butcher weights tableau stage stages scheme order") ||
           MISREAD(manuscript->reading, shown->draft->place,
                   "b does not sum to 1, and nothing near it speaks of a Runge-Kutta method");
}

static bool take_named_part(Manuscript *manuscript, const EquationSet *set, size_t n,
                            bool is_continued)
{
    Reading *reading = manuscript->reading;
    const Equation *matrix = &set->equations[n];
    bool has_index = *matrix->name.above || (!matrix->row && *matrix->name.below);
    Shown shown = {.whole = set->whole,
                   .mark = (char)(has_index ? '1' : matrix->name.accent),
                   .is_named = true,
                   .is_continued = is_continued};
    bool rest_is_zero =
        matrix->row && word_near(reading, manuscript->text, set->whole, "nonzero non-zero zero");
    if (!start_draft(manuscript, &shown, matrix->whole.place))
        return false;
    if (!named_part_to_draft(reading, set, n, rest_is_zero, shown.draft) ||
        (!matrix->row && !check_is_method(manuscript, &shown)) || !define_names(manuscript, &shown))
        return pass_over(manuscript, set->whole, true);
    if (!keep(manuscript, &shown))
        return false;
    if (matrix->row)
        reading_warn(reading, manuscript->previous.draft, "assumed", set->whole.place,
                     "the entries here were taken as one tableau, and any others as zero");
    return true;
}

static bool take_equations(Manuscript *manuscript, const EquationSet *set)
{
    Reading *reading = manuscript->reading;
    reading->expressions.syntax = SYNTAX_LATEX;
    if (set->equations->row && defines_previous(manuscript, set->whole))
        return true;
    if (form_in(set) == &TWO_N)
        return take_family(manuscript, set);
    if (reading->draft_count > 0 && has_lone_weights(set)) {
        (void)MISREAD(reading, set->whole.place, "these weights have no matrix A of their own");
        return pass_over(manuscript, set->whole, true);
    }
    for (size_t n = 0, parts = 0; n < set->count && parts <= MAX_PARTS; n++)
        if (starts_part(set, n) && part_has_numbers(reading, set, n) &&
            !take_named_part(manuscript, set, n, parts++ > 0))
            return false;
    return !coupling_matrix(set) || take_family(manuscript, set);
}

static bool take_tableau(Manuscript *manuscript, TableLayout *layout, bool has_numbers)
{
    Reading *reading = manuscript->reading;
    Span whole = layout->table.whole;
    Shown shown = {.whole = whole};
    if (!start_draft(manuscript, &shown, whole.place))
        return false;
    if (!layout_to_draft(reading, layout, shown.draft) || !define_names(manuscript, &shown) ||
        (shown.draft->part_count + shown.draft->array_count == 0 &&
         !MISREAD(reading, whole.place, "this array has no weights")))
        return pass_over(manuscript, whole, has_numbers);
    shown.mark = layout->accent;
    memcpy(shown.orders, layout->orders, sizeof shown.orders);
    if (!keep(manuscript, &shown))
        return false;
    const Draft *draft = manuscript->previous.draft;
    if (layout->code)
        reading_warn(reading, draft, layout->code, whole.place, "%s", layout->assumption);
    if (layout->left_out)
        reading_warn(reading, draft, "assumed", whole.place,
                     "the row '%s' was taken to hold error weights, and is not checked",
                     layout->left_out);
    return true;
}

static bool take_table(Manuscript *manuscript, const Printed *table)
{
    Reading *reading = manuscript->reading;
    TableLayout layout;
    reading->expressions.syntax = table->syntax;
    if (!layout_find(reading, table, &layout) && !layout.table.fault)
        return true;
    bool has_numbers = table->fault || !printed_is_generic(&layout.table);
    if (layout.table.fault) {
        (void)MISREAD(reading, table->whole.place, "%s", layout.table.fault);
        return pass_over(manuscript, table->whole, has_numbers);
    }
    if (!layout.is_by_columns)
        return take_tableau(manuscript, &layout, has_numbers);
    EquationSet set = equations_of_columns(reading, &layout.table, &layout.heading);
    return !(coupling_matrix(&set) || form_in(&set)) || take_family(manuscript, &set);
}

static int by_place(const void *x, const void *y)
{
    size_t first = ((const Printed *)x)->whole.place, second = ((const Printed *)y)->whole.place;
    return (first > second) - (first < second);
}

static bool take_all(Manuscript *manuscript)
{
    Reading *reading = manuscript->reading;
    PrintedList list = {0};
    EquationSets named = {0};
    reading->expressions.syntax = SYNTAX_LATEX;
    if (!find_latex_arrays(reading, manuscript->text, &list) ||
        !find_equations(reading, manuscript->text, &list, &named) ||
        !find_text_tables(reading, manuscript->text, &list))
        return false;
    reading->span_count = 0;
    if (list.count > 1)
        qsort(list.tables, list.count, sizeof *list.tables, by_place);
    for (size_t t = 0, n = 0; t < list.count || n < named.count;) {
        bool is_table = n == named.count ||
                        (t < list.count && list.tables[t].whole.place < named.sets[n].whole.place);
        if (!(is_table ? take_table(manuscript, &list.tables[t++])
                       : take_equations(manuscript, &named.sets[n++])))
            return false;
    }
    claim_orders(&manuscript->previous);
    return true;
}

/* Warnings are shown only with a scheme. With none, the error must carry their messages too. */
static bool refuse(Manuscript *manuscript)
{
    Reading *reading = manuscript->reading;
    if (manuscript->refusal_count > 0)
        *reading->error = manuscript->refusals[0];
    else if (manuscript->generic.status != PRK_OK)
        *reading->error = manuscript->generic;
    else
        (void)MISREAD(reading, 0,
                      "there is no tableau in this file: prk looks for a table with a column c and "
                      "a row of weights, and for A and b by name");
    Text message = {0};
    text_add(&message, reading->error->message);
    for (size_t i = 0; i < reading->warning_count && !reading->warning_list[i].draft; i++)
        text_printf(&message, "; %s", reading->warning_list[i].message);
    for (size_t i = 1; i < manuscript->refusal_count; i++)
        text_printf(&message, "; %s", manuscript->refusals[i].message);
    error_set(reading->error, reading->error->status, "%s", message.data);
    text_clear(&message);
    return false;
}

/* An entry such as 1/0, which would otherwise be found only when its scheme is checked. */
static const Expr *first_without_value(const CellRow *row, void *context)
{
    const Reading *reading = context;
    for (size_t j = 0; j < row->count; j++) {
        const Expr *expr = row->cells[j].expr;
        if (expr && !isfinite(expr_estimate(expr)) && reading->options->assignment_count == 0 &&
            !first_undefined(reading, &(Draft){0}, expr))
            return expr;
    }
    return NULL;
}

/* A lone scheme with an entry that has no value stays, and gets its own error. */
static void drop_those_not_to_check(Manuscript *manuscript)
{
    Reading *reading = manuscript->reading;
    for (size_t i = reading->draft_count; i-- > 0;) {
        const Draft *draft = reading->drafts[i];
        const Expr *entry =
            reading->draft_count > 1 ? search_rows(draft, first_without_value, reading) : NULL;
        if (!entry && !has_nystrom_sums(draft))
            continue;
        (void)MISREAD(reading, entry ? entry->place : draft->place, "%s",
                      entry ? "this entry is no finite real number" : NYSTROM_CAUSE);
        pass_over(manuscript, (Span){0}, true);
        reading->draft_count--;
        memmove(reading->drafts + i, reading->drafts + i + 1,
                (reading->draft_count - i) * sizeof(Draft *));
    }
}

static bool read_manuscript(Reading *reading)
{
    include_files(reading);
    if (!paste_macros(reading, without_comments(reading)))
        return false;
    Manuscript manuscript = {.reading = reading, .text = without_comments(reading)};
    manuscript.macros = find_macros(reading, manuscript.text);
    if (!take_all(&manuscript))
        return false;
    bool needs_name = reading->draft_count > (reading->options->scheme ? 0U : 1U);
    if (needs_name && !reading->drafts[0]->name)
        reading->drafts[0]->name = manuscript.first_title;
    drop_those_not_to_check(&manuscript);
    if (reading->draft_count == 0)
        return refuse(&manuscript);
    for (size_t i = 0; i < manuscript.refusal_count; i++) {
        *reading->error = manuscript.refusals[i];
        reading_pass_over(reading, "an array");
    }
    reading->passes_over = true;
    return true;
}

static bool has_latex(const Signs *signs)
{
    return signs->latex ||
           (same(signs->extension, "tex") && !signs->matrices && span_has(signs->text, "\\"));
}

const Reader LATEX_READER = {has_latex, read_manuscript};

static bool has_prose(const Signs *signs)
{
    bool has_entries = span_has(signs->text, "$a_{");
    if (is_among(signs->extension, MARKUP_EXTENSIONS " tex"))
        return signs->prose || signs->frames || span_has(signs->text, "$");
    return (has_entries || ((signs->prose || signs->frames) && signs->bars)) && !signs->matrices &&
           !signs->header && !is_among(signs->extension, "prk csv tsv");
}

/* Prose without a table may still hold a listing, or a program. */
static bool read_prose(Reading *reading)
{
    bool ok = read_manuscript(reading);
    reading->is_declined = !ok && reading->draft_count == 0;
    if (!ok)
        reading->expressions.syntax = SYNTAX_PLAIN;
    return ok;
}

const Reader PROSE_READER = {has_prose, read_prose};
