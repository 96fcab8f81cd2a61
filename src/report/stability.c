#include "report/stability.h"
#include "base/json_out.h"
#include "document/format.h"
#include "document/plot_file.h"
#include "report/data.h"
#include "report/limits.h"
#include "report/limits_data.h"
#include "report/norms.h"
#include "report/onset_plot.h"
#include "report/phrases.h"
#include "report/region.h"

static bool show_function(Document *document, const char *name, const char *function,
                          size_t longest)
{
    bool fits = function && strlen(function) <= longest;
    if (fits)
        add_formula(document, "%s = %s", name, function);
    return fits;
}

static void show_functions(Document *document, const prk_stability *stability, size_t longest)
{
    int parts = stability->scheme->parts, shown = 0;
    Text variables = {0};
    for (int k = 0; parts > 1 && k < parts; k++) {
        shown += show_function(document, pool_printf(&document->pool, "R_%d(z)", k + 1),
                               stability->parts[k].shown.function, longest);
        text_printf(&variables, k ? ", z_%d" : "z_%d", k + 1);
    }
    shown += show_function(
        document, pool_printf(&document->pool, "R(%s)", parts > 1 ? variables.data : "z"),
        stability->stages ? stability->slow_function : stability->function, longest);
    if (shown < parts + (parts > 1))
        add_caveat(document, document->is_brief ? "A function that is not shown is long; " CODE(
                                                      "--verbose") " writes it."
                                                : "A function that is not shown is too large.");
    text_clear(&variables);
}

/* False if a stage is too large to show. */
static bool show_stages(Document *document, const prk_stability *stability, size_t longest)
{
    int last = stability->slow.stages - 1;
    for (int i = 1; i <= last; i++)
        if (strlen(stability->stages[i]) > longest)
            return false;
    for (int i = 1; i <= last; i++)
        add_formula(document, "Y_%d = %s", i + 1, stability->stages[i]);
    return true;
}

static void show_table_function(Document *document, const prk_stability *stability, size_t longest)
{
    bool is_imex = stability->slow.parts > 1;
    const char *slow = is_imex ? "z_E, z_I" : "z_S";
    const char *name = pool_printf(&document->pool, "R(%s, z_F)", slow);
    add_paragraph(
        document, TONE_PLAIN,
        "One step on " MATH("y' = (%s + λ_F) y") " multiplies y by R, where " MATH(
            "z = h λ") ", " MATH("phi_0(w) = e^w") " and " MATH("phi_(n+1)(w) = (phi_n(w) - "
                                                                "1/n!)/w") ".%s",
        is_imex ? "λ_E + λ_I" : "λ_S",
        stability->recurrence.is_triangular ? "" : " The stages must be solved together.");
    if (!show_function(document, name, stability->function, longest)) {
        if (show_stages(document, stability, longest))
            add_formula(document, "%s = Y_%d", name, stability->slow.stages);
        else
            add_paragraph(document, TONE_PLAIN,
                          "It is long; " CODE("prk stability --verbose") " gives it.");
    }
    show_function(document, pool_printf(&document->pool, "R(%s, -∞)", slow), stability->fast_limit,
                  longest);
    if (stability->recurrence.runs_backward)
        add_paragraph(
            document, TONE_PLAIN,
            "A stage has a negative length, so its solution grows where the fast part decays.");
    add_paragraph(document, TONE_PLAIN, "At " MATH("z_F = 0") " the slow method is left%s:",
                  is_imex ? ", with " MATH("z_1 = z_E") " and " MATH("z_2 = z_I")
                          : ", with " MATH("z = z_S"));
}

static void show_proofs(Document *document, const prk_stability *stability, bool concludes)
{
    size_t m_count = stability->upwind_count / stability->nu_count;
    Text both = {0}, beyond = {0};
    for (size_t n = 0; n < stability->nu_count; n++) {
        const Proof *proof = &stability->proofs[n];
        double nu = stability->upwind[n * m_count].nu;
        list_if_beyond(&beyond, document, &stability->upwind_limits, nu);
        if (proof->bounded && proof->contractive == PRK_YES) {
            text_separate(&both, ", ");
            text_add(&both, nu_phrase(document, nu, proof));
        }
    }
    if (both.length > 0 && concludes)
        show_conclusion(document, both.data, stability->analysis.stage_order);
    warn_of_beyond(document, &beyond, &stability->upwind_limits, "upwind");
    text_clear(&both);
}

static void show_powers(Document *document, const prk_stability *stability)
{
    add_paragraph(
        document, TONE_PLAIN,
        "For first-order upwind with inflow, split by cells with rates %s, the norms are observed "
        "in doubles over %d steps:",
        list_phrase(document, &stability->rates.used), stability->upwind->steps);
    add_table(document, "lrlrrl",
              "ν|m|" MATH("‖I + Z_k/m_k‖_∞ ≤ 1") "|" MATH("‖R‖_∞") "|largest " MATH(
                  "‖R^n‖_∞") "|" MATH("‖R‖_∞ ≤ 1") " for large m");
    size_t m_count = stability->upwind_count / stability->nu_count;
    for (const prk_upwind_stability *point = stability->upwind;
         point != END_OF(stability->upwind, stability->upwind_count); point++) {
        add_cell(document, "%s",
                 nu_phrase(document, point->nu,
                           &stability->proofs[(size_t)(point - stability->upwind) / m_count]));
        add_cell(document, "%d", point->m);
        add_cell(document, point->euler_condition ? "yes" : "no");
        add_cell(document, "%s", rounded(document, point->norm, 6));
        add_cell(document, "%s",
                 isinf(point->power_norm) ? "overflow" : rounded(document, point->power_norm, 6));
        add_cell(document, point->contractive == PRK_YES  ? "proved"
                           : point->contractive == PRK_NO ? "disproved"
                                                          : "not decided");
    }
    add_caveat(document, stability->analysis.is_rounded
                             ? "The last column needs exact entries."
                             : "The last column is decided in exact arithmetic.");
    if (!document->is_brief)
        add_caveat(document,
                   "The powers of R, the matrix of one step, must stay bounded. The third column "
                   "asks if a forward Euler step is contractive in each region. Where the last is "
                   "proved, no step on a fine enough grid raises the max norm. Where it is "
                   "disproved, the powers of R may still be bounded.");
}

static void show_upwind(Document *document, const prk_stability *stability, bool concludes)
{
    bool is_wanted = !document->is_brief || stability->upwind_is_asked_for;
    if (stability->why_no_upwind && is_wanted)
        add_paragraph(document, TONE_PLAIN, "Upwind advection is left out, since %s.",
                      stability->why_no_upwind);
    if (stability->why_no_upwind)
        return;
    if (is_wanted)
        show_powers(document, stability);
    /* The proofs are for upwind split by cells, and must not pass for the user's own setting. */
    if (!stability->limits.are_asked_for)
        show_proofs(document, stability, concludes && is_wanted);
}

static void show_intervals(Document *document, const prk_stability *stability)
{
    add_table(document, "lllll", "part|real interval|imaginary interval|A-stable|L-stable");
    for (int k = 0; k < stability->scheme->parts; k++) {
        const Intervals *intervals = &stability->parts[k].intervals;
        add_cell(document, "%d", k + 1);
        add_cell(document, "%s", reach_phrase(document, intervals->real));
        add_cell(document, "%s", reach_phrase(document, intervals->imaginary));
        add_cell(document, "%s", answer_phrase(intervals->a_stable));
        add_cell(document, "%s", answer_phrase(intervals->l_stable));
    }
    add_paragraph(
        document, TONE_REMARK,
        stability->analysis.is_rounded
            ? "The entries are rounded, so all of this holds at their precision and is no proof."
            : "The functions are exact, and the intervals come from certified roots.");
}

void show_stability(Document *document, const prk_stability *stability, size_t longest,
                    bool concludes)
{
    if (stability->stages)
        show_table_function(document, stability, longest);
    else
        show_limits(document, &stability->limits, &stability->rates);
    show_functions(document, stability, longest);
    show_intervals(document, stability);
    show_upwind(document, stability, concludes);
}

static void add_part(Text *out, const PartStability *part)
{
    const Intervals *intervals = &part->intervals;
    json_open(out, NULL, '{');
    json_string(out, "function", part->shown.function);
    json_reach(out, "real_interval", "real_interval_exact", intervals->real);
    json_reach(out, "imaginary_interval", "imaginary_interval_exact", intervals->imaginary);
    json_answer(out, "a_stable", intervals->a_stable);
    json_answer(out, "l_stable", intervals->l_stable);
    json_close(out, '}');
}

static prk_status write_as_json(char **text, const prk_stability *stability, prk_error *error)
{
    Text out = begin_json(stability->analysis.tableau);
    json_bool(&out, "rounded", stability->analysis.is_rounded);
    json_string(&out, "function", stability->function);
    if (stability->stages)
        json_strings(&out, "stage_functions", stability->stages, (size_t)stability->slow.stages);
    else
        json_null(&out, "stage_functions");
    json_string(&out, "slow_function", stability->slow_function);
    json_string(&out, "fast_limit", stability->fast_limit);
    json_open(&out, "parts", '[');
    for (int k = 0; k < stability->scheme->parts; k++)
        add_part(&out, &stability->parts[k]);
    json_close(&out, ']');
    add_limits_json(&out, &stability->limits);
    json_open(&out, "upwind", '[');
    for (size_t i = 0; i < stability->upwind_count; i++) {
        const prk_upwind_stability *point = &stability->upwind[i];
        json_open(&out, NULL, '{');
        json_count(&out, "m", point->m);
        json_number(&out, "nu", point->nu);
        json_count(&out, "steps", point->steps);
        json_bool(&out, "euler_condition", point->euler_condition);
        json_number(&out, "norm", point->norm);
        json_number(&out, "power_norm", point->power_norm);
        json_answer(&out, "contractive", point->contractive);
        json_close(&out, '}');
    }
    json_close(&out, ']');
    return release_json(text, &out, error);
}

static void add_upwind_csv(Text *out, const prk_stability *stability)
{
    text_add(out, "scheme,nu,m,steps,euler_condition,norm,power_norm");
    for (size_t i = 0; i < stability->upwind_count; i++) {
        const prk_upwind_stability *point = &stability->upwind[i];
        const double numbers[] = {point->nu,    point->m,
                                  point->steps, point->euler_condition,
                                  point->norm,  point->power_norm};
        csv_add_row(out, stability->analysis.tableau->name, numbers, COUNT_OF(numbers));
    }
}

static prk_status write_as_csv(char **text, const prk_stability *stability, prk_error *error)
{
    Text out = {0};
    if (stability->limits.are_asked_for)
        add_limits_csv(&out, &stability->limits);
    else
        add_upwind_csv(&out, stability);
    text_add_char(&out, '\n');
    return release_text(text, &out, error);
}

prk_status prk_stability_write(char **text, const prk_stability *stability, prk_format format,
                               const prk_options *options, prk_error *error)
{
    if (format == PRK_FORMAT_JSON)
        return write_as_json(text, stability, error);
    if (format == PRK_FORMAT_CSV)
        return write_as_csv(text, stability, error);
    enum { BRIEF_FUNCTION = 250 };
    Document document = {.is_brief = !options_or_defaults(options)->verbose};
    add_heading(&document, 1, "%s: stability", stability->analysis.tableau->name);
    if (stability->limits.are_asked_for)
        show_limits(&document, &stability->limits, &stability->rates);
    else
        show_stability(&document, stability, document.is_brief ? BRIEF_FUNCTION : SIZE_MAX, true);
    if (stability->limits.are_asked_for && stability->upwind_is_asked_for) {
        for (size_t n = 0; n < stability->asked_count; n++)
            judge_courant_number(&document, &stability->limits, stability->asked_nu[n]);
        show_upwind(&document, stability, false);
    }
    return write_document(text, &document, format, options, error);
}

prk_status prk_stability_plot(const char *path, const prk_stability *stability,
                              const prk_options *options, prk_error *error)
{
    Pool pool = {0};
    Plot *plot = plot_new(&pool);
    const Limits *limits = &stability->limits;
    if (limits->are_asked_for || (stability->scheme->parts > 1 && stability->analysis.is_explicit))
        add_onset_panels(plot, limits);
    if (limits->are_asked_for && plot->count == 0)
        plot_add_note(plot, "There is no positive, finite limit to draw.");
    if (!limits->are_asked_for || plot->count == 0)
        add_region_panels(plot, stability);
    return plot_save(plot, path, options, error);
}
