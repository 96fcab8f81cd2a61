#include "report/limits.h"
#include "report/phrases.h"

#include <limits.h>

/* A power of R, and a relative change of the limit with m, that deserve a word. */
#define LARGE_POWER 10
#define LARGE_DRIFT 0.01

static const char *step_phrase(Document *document, double step)
{
    return isinf(step) ? "no limit" : rounded(document, step, 4);
}

static const char *limit_phrase(Document *document, const Limit *limit)
{
    return limit->shown.status == PRK_LIMIT_GROWING ? "grows"
                                                    : step_phrase(document, limit->shown.stable_nu);
}

static const char *power_phrase(Document *document, const Limit *limit)
{
    double power = limit->shown.power_norm;
    return isinf(power) ? "overflow" : rounded(document, power, 3);
}

static bool loses_step(const Limit *limit)
{
    return limit->shown.stable_nu < limit->shown.parts_limit;
}

/* The largest over the meshes. A buffer of m/4 leaves no cell to the slow part, and is no cure. */
static const char *buffer_phrase(Document *document, const Limits *limits, const Limit *limit)
{
    int most = -1;
    for (; limit < limits->rows + limits->count; limit += operator_count(limits)) {
        int needed = limit->shown.buffer_needed;
        if (needed < 0 ? loses_step(limit) && limit->error.status == PRK_OK
                       : needed > 0 && needed >= limit->shown.m / 4)
            return "no cure";
        if (limit->shown.parts_limit > 0)
            most = FLINT_MAX(most, needed);
    }
    return most < 0 ? "–" : pool_printf(&document->pool, "%d", most);
}

static void show_mesh_table(Document *document, const Limits *limits)
{
    bool has_parts = limits->rows->mesh.levels > 1;
    size_t operators = operator_count(limits), meshes = has_parts ? limits->mesh_count : 0;
    Text alignment = {0};
    for (size_t column = 0; column < 3 + meshes + has_parts; column++)
        text_add_char(&alignment, column ? 'r' : 'l');
    add_table(document, pool_copy(&document->pool, alignment.data),
              has_parts ? "operator|parts alone" : "operator|stable ν");
    text_clear(&alignment);
    for (size_t n = 0; n < meshes; n++)
        add_cell(document, n ? "m = %d" : "stable ν, m = %d", limits->rows[n * operators].shown.m);
    if (has_parts)
        add_cell(document, "buffer needed");
    add_cell(document, "largest " MATH("‖R^n‖_∞"));
    for (const Limit *limit = limits->rows; limit < limits->rows + operators; limit++) {
        add_cell(document, "%s", limit->shown.operator_name);
        add_cell(document, "%s",
                 has_parts ? step_phrase(document, limit->shown.parts_limit)
                           : limit_phrase(document, limit));
        for (size_t n = 0; n < meshes; n++)
            add_cell(document, "%s", limit_phrase(document, limit + n * operators));
        if (has_parts)
            add_cell(document, "%s", buffer_phrase(document, limits, limit));
        add_cell(document, "%s", power_phrase(document, limit));
    }
}

/* What is amiss with an operator's row, or NULL. Rows with equal notes share one. */
typedef const char *Note(Document *document, const Limits *limits, const Limit *limit);

static const char *note_missing(Document *document, const Limits *limits, const Limit *limit)
{
    if (limit->shown.status == PRK_LIMIT_NEEDS_RATES)
        return "a part's own limit is 0 or infinite, so the cells' sizes need " CODE("--rates");
    if (limit->shown.status == PRK_LIMIT_GROWING)
        return "the operator itself has growing waves, so no step is stable; rounded weights can "
               "cause that, so give them as fractions";
    if (limit->shown.parts_limit == 0)
        return limits->job.analysis->is_rounded
                   ? "undamped waves grow at every ν, at the precision of the entries"
                   : "undamped waves grow at every ν (proved from the series)";
    for (; limit < limits->rows + limits->count; limit += operator_count(limits))
        if (limit->error.status != PRK_OK)
            return pool_printf(&document->pool, "a dash means that %s%s", limit->error.message,
                               limit->error.status == PRK_ERROR_LIMIT && !limits->are_asked_for
                                   ? "; " CODE("--operator") " allows more"
                                   : "");
    return NULL;
}

static const char *note_weak_growth(Document *document, const Limits *limits, const Limit *limit)
{
    while (limit < limits->rows + limits->count && isnan(limit->shown.weak_growth_until))
        limit += operator_count(limits);
    if (limit >= limits->rows + limits->count)
        return NULL;
    return pool_printf(
        &document->pool,
        "the growth at m = %d is weak, under 1e-6 a step, up to ν = %s, so the bound and the "
        "search's grid decide this limit",
        limit->shown.m, step_phrase(document, limit->shown.weak_growth_until));
}

static const char *note_powers(Document *document, const Limits *limits, const Limit *limit)
{
    (void)document, (void)limits;
    return limit->shown.power_norm > LARGE_POWER
               ? "errors can grow by the last column's factor even below the limit"
               : NULL;
}

static const char *note_drift(Document *document, const Limits *limits, const Limit *limit)
{
    (void)document;
    double first = limit->shown.stable_nu;
    for (; limit < limits->rows + limits->count; limit += operator_count(limits))
        if (fabs(limit->shown.stable_nu - first) > LARGE_DRIFT * first)
            return "the limit moves with m, so try your own " CODE("--m");
    return NULL;
}

static const char *note_stencil(Document *document, const Limits *limits, const Limit *limit)
{
    (void)limits;
    if (!same(limit->shown.operator_name, "stencil"))
        return NULL;
    return pool_printf(&document->pool, "the weights are " CODE("%s"), limit->space.stencil);
}

static const char *note_sizes(Document *document, const Limits *limits, const Limit *limit)
{
    if (limits->has_rates || limit->mesh.levels == 1 || isnan(limit->shown.parts_limit))
        return NULL;
    const char *note = "the rates are 1";
    for (int k = 1; k < limit->mesh.levels; k++)
        note = pool_printf(&document->pool, "%s, %s", note,
                           rounded(document, limit->shown.rates[k], 4));
    return note;
}

static void show_note(Document *document, const Limits *limits, Note *note)
{
    const char *notes[NAMED_OPERATORS + 1];
    size_t count = operator_count(limits);
    for (size_t i = 0; i < count; i++)
        notes[i] = note(document, limits, &limits->rows[i]);
    for (size_t i = 0; i < count; i++) {
        const char *text = notes[i];
        Text names = {0};
        for (size_t j = i; text && j < count; j++)
            if (notes[j] && same(notes[j], text)) {
                text_printf(&names, j > i ? ", %s" : "%s", limits->rows[j].shown.operator_name);
                notes[j] = NULL;
            }
        if (text)
            add_paragraph(document, TONE_PLAIN, "With %s%s, %s.",
                          same(names.data, "stencil") ? "the " : "", names.data, text);
        text_clear(&names);
    }
}

static void describe_mesh(Document *document, const Limits *limits, const Rates *rates)
{
    static const char *const splits[] = {"split by cells", "split by fluxes", "refluxed"};
    const NestedMesh *mesh = &limits->rows->mesh;
    if (mesh->levels == 1) {
        add_paragraph(document, TONE_PLAIN, "The largest stable Courant number ν:");
        return;
    }
    add_paragraph(
        document, TONE_PLAIN,
        "The largest stable Courant number ν of the coarse cells, on a periodic mesh of "
        "m cells with %s, %s, with %s:",
        rates->used.count > 0
            ? pool_printf(&document->pool, "rates %s", list_phrase(document, &rates->used))
            : "sizes in the ratio of the parts' own limits",
        splits[mesh->split],
        mesh->buffer ? pool_printf(&document->pool, "a buffer of %d", mesh->buffer) : "no buffer");
}

static void explain_search(Document *document, const Limits *limits)
{
    Text line = {0};
    int least = INT_MAX, most = 0;
    bool loses = false;
    for (const Limit *limit = limits->rows; limit < limits->rows + limits->count; limit++) {
        least = limit->grid.count ? FLINT_MIN(least, limit->grid.count) : least;
        most = FLINT_MAX(most, limit->grid.count);
        loses = loses || loses_step(limit);
    }
    if (document->is_brief) {
        add_caveat(document,
                   most > 0
                       ? "Observed in doubles, from the eigenvalues of R, the matrix of one step."
                       : "Observed in doubles, by von Neumann's analysis.");
        if (loses)
            add_caveat(
                document,
                "A buffer (" CODE(
                    "--buffer") ") gives the fast part that many coarse cells on each side.");
        return;
    }
    text_add(&line, "These are observed in doubles: a part's own limit is von Neumann's");
    if (most > 0) {
        text_printf(&line,
                    ", and the scheme's ends where the spectral radius of R, the matrix of one "
                    "step, passes 1 + 1e-9, on a grid of %d",
                    least);
        if (most > least)
            text_printf(&line, " to %d", most);
        text_add(&line, " values of ν and then by bisection");
    }
    add_caveat(
        document, "%s. The powers of R are taken at %g of the limit.%s", line.data, POWER_SHARE,
        loses ? " A buffer (" CODE("--buffer") ") gives the fast part coarse cells on each side. "
                                               "The table has the least that wins back the parts' "
                                               "limit on these meshes, and leaves slow cells."
              : "");
    text_clear(&line);
}

static void warn_of_matrices(Document *document, const Limit *limit)
{
    if (!isnan(limit->shown.weak_growth_until))
        add_paragraph(document, TONE_BAD,
                      "Smaller steps grow too, though weakly. So the bound alone sets this figure, "
                      "and there may be no stable step.");
    if (limit->growth_rate > 0)
        add_paragraph(document, TONE_BAD,
                      "The sum of the matrices has an eigenvalue with Re λ = %s. That may be "
                      "rounding; if it is not, that mode grows at every step.",
                      rounded(document, limit->growth_rate, 4));
    if (limit->shown.power_norm > LARGE_POWER)
        add_paragraph(
            document, TONE_BAD,
            "Errors can grow by the last column's factor even below the limit, so the eigenvalues "
            "may overstate the step that is safe.");
}

static void show_matrix_limit(Document *document, const Limits *limits)
{
    const Limit *limit = limits->rows;
    if (limit->shown.status == PRK_LIMIT_GROWING) {
        add_paragraph(document, TONE_BAD,
                      "The sum of the matrices has a growing mode, with Re λ = %s, so there is no "
                      "stable step to give. Entries of few digits can cause a small one.",
                      rounded(document, limit->growth_rate, 4));
        return;
    }
    add_table(document, "rrr", "unknowns|stable Δt|largest " MATH("‖R^n‖_∞"));
    add_cell(document, "%zu", limits->job.matrices.size);
    add_cell(document, "%s", limit_phrase(document, limit));
    add_cell(document, "%s", power_phrase(document, limit));
    add_caveat(document, "Observed in doubles, by bisection after %d values of Δt from %s to %s.",
               limit->grid.count, rounded(document, limit->grid.first, 3),
               rounded(document, limit->grid.last, 3));
    if (isinf(limit->shown.stable_nu))
        add_caveat(document,
                   "At none does the spectral radius of R, the matrix of one step, pass 1 + 1e-6.");
    else if (!document->is_brief)
        add_caveat(document,
                   "The limit is where the spectral radius of R, the matrix of one step, "
                   "passes 1 + 1e-6. The powers of R are taken at %g of that.",
                   POWER_SHARE);
    warn_of_matrices(document, limit);
}

void show_limits(Document *document, const Limits *limits, const Rates *rates)
{
    static Note *const notes[] = {note_stencil,     note_sizes,  note_missing,
                                  note_weak_growth, note_powers, note_drift};
    bool has_answer = false;
    for (size_t i = 0; i < limits->count; i++)
        has_answer = has_answer || limits->rows[i].shown.status != PRK_LIMIT_NEEDS_RATES;
    if (limits->why_none) {
        add_paragraph(document, TONE_PLAIN, "The stable step is left out: %s.", limits->why_none);
    } else if (!has_answer) {
        add_paragraph(document, TONE_PLAIN,
                      "The stable step needs " CODE("--matrices") ", or " CODE(
                          "--rates") " if each part has its own cells.");
    } else if (!is_on_mesh(limits->rows)) {
        show_matrix_limit(document, limits);
    } else {
        describe_mesh(document, limits, rates);
        show_mesh_table(document, limits);
        explain_search(document, limits);
        for (size_t i = 0; i < COUNT_OF(notes); i++)
            show_note(document, limits, notes[i]);
    }
    if (has_answer && limits->job.analysis->order.order == 0)
        add_paragraph(document, TONE_BAD,
                      "The scheme has order 0, so even a stable step does not converge; see " CODE(
                          "prk check") ".");
}

double least_limit(const Limits *limits, const Limit *limit)
{
    double least = INFINITY;
    for (; limit < limits->rows + limits->count; limit += operator_count(limits)) {
        if (isnan(limit->shown.stable_nu))
            return NAN;
        least = fmin(least, limit->shown.stable_nu);
    }
    return least;
}

const char *limit_doubts(Document *document, const Limits *limits, const Limit *first,
                         const Limit *end)
{
    static const struct {
        Note *note;
        const char *words;
    } doubts[] = {{note_drift, "moves with m"},
                  {note_powers, "lets errors grow below it"},
                  {note_weak_growth, "ends in weak growth"}};
    Text list = {0};
    for (size_t i = 0; i < COUNT_OF(doubts); i++) {
        const Limit *limit = first;
        while (limit < end && !doubts[i].note(document, limits, limit))
            limit++;
        if (limit < end) {
            text_separate(&list, ", and ");
            text_add(&list, doubts[i].words);
        }
    }
    return list.length ? text_into_pool(&list, &document->pool) : NULL;
}

void judge_courant_number(Document *document, const Limits *limits, double nu)
{
    Text names = {0};
    for (const Limit *limit = limits->rows; limit < limits->rows + operator_count(limits); limit++)
        if (is_on_mesh(limit) && nu > least_limit(limits, limit) * (1 + 1e-6)) {
            text_separate(&names, ", ");
            text_add(&names, limit->shown.operator_name);
        }
    if (names.length > 0)
        add_paragraph(document, TONE_BAD,
                      STRONG("Unstable") " at ν = %s: that is beyond the limit for %s.",
                      rounded(document, nu, 10), names.data);
    text_clear(&names);
}

void show_least_limits(Document *document, const Limits *limits)
{
    const Limit *end = limits->rows + operator_count(limits);
    bool has_answer = false;
    for (const Limit *limit = limits->rows; limit < end; limit++)
        has_answer = has_answer || !isnan(least_limit(limits, limit));
    if (!has_answer || !is_on_mesh(limits->rows))
        return;
    bool has_parts = limits->rows->mesh.levels > 1;
    add_table(
        document,
        pool_printf(&document->pool, "l%.*s", (int)operator_count(limits), "rrrrrrrrrrrrrrrr"), "");
    for (const Limit *limit = limits->rows; limit < end; limit++)
        add_cell(document, "%s", limit->shown.operator_name);
    for (int row = 0; row <= has_parts; row++) {
        add_cell(document, row ? "parts alone" : "stable ν");
        for (const Limit *limit = limits->rows; limit < end; limit++)
            add_cell(
                document, "%s",
                step_phrase(document, row ? limit->shown.parts_limit : least_limit(limits, limit)));
    }
    const char *doubts = limit_doubts(document, limits, limits->rows, end);
    add_paragraph(
        document, TONE_REMARK, "Observed in doubles%s%s.%s",
        has_parts ? ", split by cells; the lesser of two meshes" : "",
        has_parts && !limits->has_rates ? ", sized by the parts' own limits" : "",
        doubts ? pool_printf(&document->pool, " See Stability, as a limit here %s.", doubts) : "");
}
