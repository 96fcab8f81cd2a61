/* Many schemes at a glance: a line each, and the verdicts of those in trouble. One verdict is held
 * at a time. */
#include "document/format.h"
#include "report/headline.h"
#include "report/phrases.h"
#include "report/verdict_claims.h"
#include "report/verdict_ratios.h"
#include "report/verdict_write.h"
#include "scheme/runge_kutta.h"
#include "verdict/check.h"
#include "verdict/near_miss.h"

/* A LaTeX tabular does not break across pages. */
enum { LATEX_ROWS = 40 };

typedef struct {
    prk_format format;
    const prk_options *options;
    Document table;
    Text details;
    size_t in_trouble, passed_over;
    prk_answer claims_hold;
} Summary;

/* The gravest thing that is wrong, or NULL. */
static const char *trouble_of(const Verdict *verdict)
{
    const Order *order = &verdict->analysis.order;
    const struct {
        bool applies;
        const char *words;
    } troubles[] = {{verdict->shown.claims_hold == PRK_NO, "a claim fails"},
                    {verdict->shown.claims_hold == PRK_UNKNOWN, "a claim is undecided"},
                    {loses_constants(verdict), "constants are lost"},
                    {order->order == 0 && !nearly_holding(verdict),
                     order->status == ORDER_DECIDED ? "order 0" : "order not decided"},
                    {decided_order(&verdict->embedded) == 0 && !embedding_nearly_holds(verdict),
                     "embedded order 0"},
                    {verdict->other_type != NULL, "another type fits better"},
                    {verdict->repairs.count > 0 || verdict->repairs.weights != WEIGHTS_AS_GIVEN,
                     "a likely typo"},
                    {verdict->abscissae.count > 0, "c disagrees with A"},
                    {nearly_holding(verdict) || verdict->embedded.looser_order, "a near miss"},
                    {verdict->warning_count > verdict->reader_warning_count, "a warning"}};
    for (size_t i = 0; i < COUNT_OF(troubles); i++)
        if (troubles[i].applies)
            return troubles[i].words;
    return NULL;
}

/* "Fine" means less where nothing was claimed, or where the reader had to assume something. */
static const char *fine_phrase(Document *document, const Verdict *verdict)
{
    const char *claims = verdict->claim_count ? "claims hold" : "no claims";
    for (size_t i = 0; i < verdict->claim_count; i++)
        if (verdict->claims[i].status == CLAIM_EXCEEDED)
            claims = "better than claimed";
    size_t warnings = verdict->own_reader_warning_count;
    return warnings ? pool_printf(&document->pool, "%s; read with %zu warning%s", claims, warnings,
                                  plural(warnings))
                    : claims;
}

static const char *place_of(Document *document, const prk_tableau *tableau)
{
    const char *file = source_label(&tableau->reading->source, tableau->draft->place);
    int line = prk_tableau_line(tableau);
    return line ? pool_printf(&document->pool, "%s:%d", file, line) : file;
}

static void add_shape(Document *table, const Verdict *verdict)
{
    const Coefficients *scheme = &verdict->analysis.meant;
    const char *type = prk_tableau_type(verdict->analysis.tableau);
    Text shape = {0};
    if (!same(type, RUNGE_KUTTA.name))
        text_printf(&shape, "%s, ", type);
    text_add(&shape, verdict->analysis.is_explicit ? "explicit" : "implicit");
    /* Otherwise their number depends on M. */
    if (!verdict->ratios)
        text_printf(&shape, ", %d stage%s", scheme->stages, plural((size_t)scheme->stages));
    if (is_runge_kutta(scheme) && scheme->parts > 1)
        text_printf(&shape, ", %d parts", scheme->parts);
    add_cell(table, "%s", shape.data);
    text_clear(&shape);
}

static const char *known_order(Document *table, const Verdict *verdict, const Order *order,
                               const char *when)
{
    const Analysis *analysis = &verdict->analysis;
    bool is_exact = order_is_exact(order) && !analysis->entries.approximated;
    if (order->order == 0)
        return order->status == ORDER_DECIDED ? "0" : "not decided";
    return pool_printf(&table->pool, "%s%s, %s%s%s", order_phrase(table, order), when,
                       observation(verdict) ? "observed " : "",
                       precision_phrase(table, is_exact, order->max_residual),
                       analysis->tableau->unknowns ? ", for general values" : "");
}

static void add_order(Document *table, const Verdict *verdict)
{
    const Order *order = &verdict->analysis.order;
    const Order *with_c = lower_with_c(order, &verdict->with_c);
    Text cell = {0};
    text_add(&cell, known_order(table, verdict, order, ratio_phrase(table, verdict)));
    if (is_for_separable_problems(verdict))
        text_printf(&cell, "; separable %s", known_order(table, verdict, &verdict->separable, ""));
    if (with_c != order)
        text_printf(&cell, "; with c %d", with_c->order);
    add_cell(table, "%s", text_into_pool(&cell, &table->pool));
}

/* With --strict, a warning counts as a claim that fails. */
static prk_answer passes(const Verdict *verdict, const prk_options *options)
{
    bool is_warned = options->strict && verdict->warning_count > 0;
    return is_warned && verdict->shown.claims_hold == PRK_YES ? PRK_NO : verdict->shown.claims_hold;
}

/* `verdict` is NULL if the scheme could not be checked. */
static void add_row(Summary *summary, const prk_tableau *tableau, const Verdict *verdict,
                    const char *trouble)
{
    Document *table = &summary->table;
    add_cell(table, summary->format == PRK_FORMAT_TEXT ? "%s:" : "%s", place_of(table, tableau));
    add_cell(table, "%s", tableau->name);
    if (verdict) {
        add_shape(table, verdict);
        add_order(table, verdict);
    } else {
        add_cell(table, "–");
        add_cell(table, "–");
    }
    if (verdict && verdict->analysis.meant.embedded)
        add_cell(table, "%s", known_order(table, verdict, &verdict->embedded, ""));
    else
        add_cell(table, "–");
    if (trouble)
        add_cell(table, STRONG("TROUBLE") ": %s", trouble);
    else
        add_cell(table, "fine: %s", fine_phrase(table, verdict));
}

/* Releases the document. The format is known to be one for documents. */
static void add_details(Summary *summary, Document *document)
{
    char *text;
    if (write_document(&text, document, summary->format, summary->options, NULL) == PRK_OK)
        text_printf(&summary->details, "\n%s", text);
    free(text);
}

static void add_scheme(Summary *summary, const prk_tableau *tableau)
{
    const prk_options *options = summary->options;
    prk_error error = {0};
    Verdict *verdict = check_tableau(tableau, shown_failures(options), options, &error);
    const char *trouble = verdict ? trouble_of(verdict) : "not checked";
    prk_answer holds = verdict ? passes(verdict, options) : PRK_UNKNOWN;
    if (!trouble && holds == PRK_NO)
        trouble = "a warning of the reader";
    if (holds != PRK_YES && summary->claims_hold != PRK_UNKNOWN)
        summary->claims_hold = holds;
    summary->in_trouble += trouble != NULL;
    add_row(summary, tableau, verdict, trouble);

    Document document = {0};
    if (!verdict) {
        add_heading(&document, 1, "%s: %s: not checked", place_of(&document, tableau),
                    tableau->name);
        add_paragraph(&document, TONE_BAD, "%s", error.message);
        add_details(summary, &document);
        return;
    }
    if (trouble || options->verbose || options->all || options->failing.given) {
        add_heading(&document, 1, "%s: %s", place_of(&document, tableau),
                    verdict_headline(&document, verdict));
        show_verdict(&document, verdict, options);
        add_details(summary, &document);
    }
    prk_verdict_free(&verdict->shown);
}

/* What was passed over within a scheme, such as a key, is no table. */
static size_t count_passed_over(const Reading *reading)
{
    size_t count = 0;
    for (size_t i = 0; i < reading->warning_count; i++)
        count +=
            !reading->warning_list[i].draft && same(reading->warning_list[i].code, "passed_over");
    return count;
}

static void add_count(Summary *summary, size_t count)
{
    Document document = {0};
    size_t passed = summary->passed_over;
    Tone tone = summary->in_trouble ? TONE_BAD : passed ? TONE_PLAIN : TONE_GOOD;
    add_paragraph(
        &document, tone, "%zu schemes: %zu fine, %zu in trouble%s.", count,
        count - summary->in_trouble, summary->in_trouble,
        passed ? pool_printf(&document.pool, "; %zu table%s passed over", passed, plural(passed))
               : "");
    add_details(summary, &document);
}

/* Plain text indents its tables, but editors look for a place at the start of a line. */
static void add_unindented(Text *out, const char *lines)
{
    Span rest = span_of(lines), line;
    while (span_split(&rest, "\n", &line) && line.length > 0) {
        line = span_trim(line);
        text_add_bytes(out, line.text, line.length);
        text_add_char(out, '\n');
    }
}

static void write_summary(char **text, Summary *summary, const prk_tableau *const *tableaux,
                          size_t count, prk_error *error)
{
    for (size_t n = 0; n < count; n++) {
        if (n == 0 || (summary->format == PRK_FORMAT_LATEX && n % LATEX_ROWS == 0))
            add_table(&summary->table, "llllll", "Place|Scheme|Shape|Order|Embedded|Verdict");
        if (n == 0 || tableaux[n]->reading != tableaux[n - 1]->reading)
            summary->passed_over += count_passed_over(tableaux[n]->reading);
        add_scheme(summary, tableaux[n]);
        options_report_progress(summary->options, (double)(n + 1) / (double)count);
    }
    add_count(summary, count);
    char *table;
    if (write_document(&table, &summary->table, summary->format, summary->options, error) ==
        PRK_OK) {
        Text out = {0};
        (summary->format == PRK_FORMAT_TEXT ? add_unindented : text_add)(&out, table);
        text_add(&out, summary->details.data);
        *text = text_release(&out);
    }
    free(table);
    text_clear(&summary->details);
}

static void write_one(char **text, Summary *summary, const prk_tableau *tableau, prk_error *error)
{
    const prk_options *options = summary->options;
    prk_verdict *verdict;
    if (summary->format == PRK_FORMAT_JSON)
        prk_check(&verdict, tableau, options, error);
    else
        verdict = (prk_verdict *)check_tableau(tableau, shown_failures(options), options, error);
    if (!verdict)
        return;
    summary->claims_hold = passes(verdict_of(verdict), options);
    prk_verdict_write(text, verdict, summary->format, options, error);
    prk_verdict_free(verdict);
}

prk_status prk_check_write(char **text, prk_answer *claims_hold, const prk_tableau *const *tableaux,
                           size_t count, prk_format format, const prk_options *options,
                           prk_error *error)
{
    error = error_begin(error);
    Summary summary = {
        .format = format, .options = options_or_defaults(options), .claims_hold = PRK_YES};
    *text = NULL;
    if (count == 0)
        error_set(error, PRK_ERROR_INPUT, "there is no scheme to check");
    else if (count == 1)
        write_one(text, &summary, tableaux[0], error);
    else if (format > PRK_FORMAT_LATEX)
        error_set(error, PRK_ERROR_INPUT, "a summary is text, Markdown, HTML or LaTeX");
    else
        write_summary(text, &summary, tableaux, count, error);
    if (claims_hold)
        *claims_hold = *text ? summary.claims_hold : PRK_UNKNOWN;
    return error->status;
}
