/* Finds the schemes in a document: LaTeX, Markdown, reStructuredText or prose. */
#include "number/enclose.h"
#include "read/document/cues.h"
#include "read/document/equations.h"
#include "read/document/latex_names.h"
#include "read/document/printed.h"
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
    size_t end = shown->whole.place;
    Span rest = source_span(&reading->source, FLINT_MIN(manuscript->previous_end, end), end);
    shown->draft = draft_new(reading, place);
    for (Span line; !has_error(reading) && span_split(&rest, "\n", &line);)
        if (span_starts(span_trim(line), "%"))
            draft_take_comment(reading, shown->draft, span_from(span_trim(line), 1));
    return !has_error(reading);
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
static void pass_over(Manuscript *manuscript, Span whole, bool has_numbers)
{
    Reading *reading = manuscript->reading;
    if (has_numbers)
        *POOL_PUSH(&reading->pool, manuscript->refusals, manuscript->refusal_count) =
            *reading->error;
    else if (manuscript->generic.status == PRK_OK)
        manuscript->generic = *reading->error;
    error_begin(reading->error);
    move_on(manuscript, (Shown){.whole = whole});
}

/* Keeps the draft, or joins it to the one before. */
static void keep(Manuscript *manuscript, const Shown *shown)
{
    Reading *reading = manuscript->reading;
    Draft *draft = shown->draft;
    size_t from = FLINT_MIN(manuscript->previous_end, shown->whole.place);
    if (!draft->name)
        draft->name = find_label(reading, manuscript->text, from, shown->whole);
    if (join_neighbours(reading, manuscript->text, &manuscript->previous, shown)) {
        manuscript->previous_end = span_end(shown->whole);
        return;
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
    reading_keep(reading, draft);
}

/* For a draft that has been filled, or has met an error on the way. */
static void finish(Manuscript *manuscript, const Shown *shown, bool has_numbers)
{
    Reading *reading = manuscript->reading;
    if (!has_error(reading))
        define_from_manuscript(reading, shown->draft, &manuscript->macros, manuscript->text,
                               shown->whole);
    if (has_error(reading)) {
        reading_withdraw(reading, shown->draft);
        pass_over(manuscript, shown->whole, has_numbers);
    } else {
        keep(manuscript, shown);
    }
}

static const char *type_near(Manuscript *manuscript, Span whole)
{
    const char *word =
        word_near(manuscript->reading, manuscript->text, whole, "mri-gark mri-sr mrisr merk mis");
    return !word ? "mri-gark" : same(word, "mrisr") ? "mri-sr" : word;
}

/* A storage form, or the coupling of an infinitesimal method. Without γ, α and β may be either. */
static void take_family(Manuscript *manuscript, const EquationSet *set)
{
    Reading *reading = manuscript->reading;
    Shown shown = {.whole = set->whole};
    if (!start_draft(manuscript, &shown, set->whole.place))
        return;
    Draft *draft = shown.draft;
    const Family *form = form_in(set), *stated = stated_form(reading, draft), *said = draft->family;
    const char *type = said ? said->name : type_near(manuscript, set->whole);
    draft->family = form && (stated || form == &TWO_N || !same(type, "mis"))
                        ? form
                        : family_named(span_of(type));
    if (draft->family != form && !said)
        reading_warn(reading, draft, "assumed", draft->place,
                     "these matrices were taken to be of the type %s; a line such as '%% prk type: "
                     "mri-sr' before them gives another",
                     type);
    if (draft->family != form && is_storage_form(draft->family))
        MISREAD(reading, draft->place, "these are not the arrays of the %s", draft->family->title);
    named_arrays_to_draft(reading, set, draft);
    if (form && draft->family == form && stated != form && !has_error(reading)) {
        if (doubt_of_form(draft))
            MISREAD(reading, draft->place,
                    "these arrays have the shape of the %s, but %s; --type %s reads them so",
                    form->title, doubt_of_form(draft), form->name);
        reading_warn(reading, draft, "layout_assumed", draft->place,
                     "these arrays were taken as %s", formula_of_form(form));
    }
    finish(manuscript, &shown, true);
}

/* After a tableau with a_{21} in a cell, a_{21} = 1/2 defines that name and starts no scheme. */
static bool defines_previous(const Manuscript *manuscript, Span whole)
{
    const Draft *draft = manuscript->previous.draft;
    for (size_t i = 0; draft && !manuscript->previous.is_named && i < draft->symbol_count; i++)
        if (draft->symbols[i].place - whole.place < whole.length)
            return true;
    return false;
}

static void take_named_part(Manuscript *manuscript, const EquationSet *set, const Equation *matrix,
                            bool is_continued)
{
    Reading *reading = manuscript->reading;
    bool has_index = *matrix->name.above || (!matrix->row && *matrix->name.below);
    Shown shown = {.whole = set->whole,
                   .mark = (char)(has_index ? '1' : matrix->name.accent),
                   .is_named = true,
                   .is_continued = is_continued};
    if (!start_draft(manuscript, &shown, matrix->whole.place))
        return;
    DraftPart *part = draft_add_part(reading, shown.draft, matrix->whole.place);
    shown.draft->short_rows = true;
    if (matrix->row)
        entries_to_part(reading, set, matrix,
                        word_near(reading, manuscript->text, set->whole, "nonzero non-zero zero"),
                        shown.draft);
    else
        arrays_to_part(reading, set, matrix, part);
    /* A and b are also the names in a linear system. */
    if (!matrix->row && !part->c.given && !may_sum_to(row_sum(&part->b), 1) &&
        !word_near(reading, manuscript->text, set->whole,
                   "runge kutta butcher weights tableau stage stages scheme order"))
        MISREAD(reading, part->place,
                "b does not sum to 1, and nothing near it speaks of a Runge-Kutta method");
    finish(manuscript, &shown, true);
}

static void take_equations(Manuscript *manuscript, const EquationSet *set)
{
    Reading *reading = manuscript->reading;
    bool is_two_n = form_in(set) == &TWO_N;
    reading->expressions.syntax = SYNTAX_LATEX;
    if (set->equations->row && defines_previous(manuscript, set->whole))
        return;
    if (reading->draft_count > 0 && has_lone_weights(set)) {
        MISREAD(reading, set->whole.place, "these weights have no matrix A of their own");
        pass_over(manuscript, set->whole, true);
    }
    for (size_t n = 0, parts = 0; n < set->count && parts <= MAX_PARTS && !is_two_n; n++)
        if (starts_part(set, n) && part_has_numbers(reading, set, n))
            take_named_part(manuscript, set, &set->equations[n], parts++ > 0);
    if (is_two_n || coupling_matrix(set))
        take_family(manuscript, set);
}

static void take_table(Manuscript *manuscript, const Grid *table)
{
    Reading *reading = manuscript->reading;
    TableLayout layout;
    Shown shown = {.whole = table->whole};
    reading->expressions.syntax = table->syntax;
    if (!layout_find(reading, table, &layout) && !layout.table.fault)
        return;
    bool has_numbers = table->fault || !is_generic(&layout.table);
    if (layout.table.fault) {
        MISREAD(reading, table->whole.place, "%s", layout.table.fault);
        pass_over(manuscript, table->whole, has_numbers);
    } else if (layout.is_by_columns) {
        EquationSet set = equations_of_columns(reading, &layout.table, &layout.heading);
        if (coupling_matrix(&set) || form_in(&set))
            take_family(manuscript, &set);
    } else if (start_draft(manuscript, &shown, table->whole.place)) {
        layout_to_draft(reading, &layout, shown.draft);
        shown.mark = layout.corner.accent;
        memcpy(shown.orders, layout.orders, sizeof shown.orders);
        finish(manuscript, &shown, has_numbers);
    }
}

static int by_place(const void *x, const void *y)
{
    size_t first = ((const Grid *)x)->whole.place, second = ((const Grid *)y)->whole.place;
    return (first > second) - (first < second);
}

static void take_all(Manuscript *manuscript)
{
    Reading *reading = manuscript->reading;
    Printed list = {0};
    find_latex_arrays(reading, manuscript->text, &list);
    EquationSets named = find_equations(reading, manuscript->text, &list);
    find_text_tables(reading, manuscript->text, &list);
    if (list.count > 1)
        qsort(list.tables, list.count, sizeof *list.tables, by_place);
    for (size_t t = 0, n = 0; t + n < list.count + named.count && !has_error(reading);)
        if (n == named.count ||
            (t < list.count && list.tables[t].whole.place < named.sets[n].whole.place))
            take_table(manuscript, &list.tables[t++]);
        else
            take_equations(manuscript, &named.sets[n++]);
    claim_orders(&manuscript->previous);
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
        MISREAD(reading, 0,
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
static const Expr *first_without_value(const Reading *reading, const Draft *draft)
{
    DraftCursor cursor = {.draft = draft};
    const Expr *entry = reading->options->assignment_count == 0 ? next_entry(&cursor) : NULL;
    while (entry &&
           (isfinite(expr_estimate(entry)) || first_undefined(reading, &(Draft){0}, entry)))
        entry = next_entry(&cursor);
    return entry;
}

/* A lone scheme with an entry that has no value stays, and gets its own error. */
static void drop_those_not_to_check(Manuscript *manuscript)
{
    Reading *reading = manuscript->reading;
    for (size_t i = reading->draft_count; i-- > 0;) {
        const Draft *draft = reading->drafts[i];
        const Expr *entry = reading->draft_count > 1 ? first_without_value(reading, draft) : NULL;
        if (!entry && !has_nystrom_sums(draft))
            continue;
        MISREAD(reading, entry ? entry->place : draft->place, "%s",
                entry ? "this entry is no finite real number" : NYSTROM_CAUSE);
        pass_over(manuscript, (Span){0}, true);
        reading->draft_count--;
        memmove(reading->drafts + i, reading->drafts + i + 1,
                (reading->draft_count - i) * sizeof(Draft *));
    }
}

static bool read_manuscript(Reading *reading)
{
    reading->expressions.syntax = SYNTAX_LATEX;
    include_files(reading);
    if (!paste_macros(reading, without_comments(reading)))
        return false;
    Manuscript manuscript = {.reading = reading, .text = without_comments(reading)};
    manuscript.macros = find_macros(reading, manuscript.text);
    take_all(&manuscript);
    if (has_error(reading))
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
