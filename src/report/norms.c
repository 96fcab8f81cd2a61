#include "report/norms.h"
#include "base/json_out.h"
#include "document/format.h"
#include "document/plot_file.h"
#include "report/data.h"
#include "report/phrases.h"

static const char *const STATUS_NAMES[] = {"found", "singular", "overflow", "untrusted"};
static const char *const GROWTH_NAMES[] = {"undecided", "bounded", "linear", "exponential"};

enum { MOST_COLUMNS = 8 };

const char *nu_phrase(Document *document, double nu, const Proof *proof)
{
    return proof->exact_nu ? proof->exact_nu : rounded(document, nu, 10);
}

void show_conclusion(Document *document, const char *nus, int stage_order)
{
    add_paragraph(document, TONE_PLAIN,
                  "Proved at ν = %s for large m: W is bounded, and a step's matrix has %s. The "
                  "theorem then gives the time error order %d in the max norm.",
                  nus, MATH("‖R‖_∞ ≤ 1"), stage_order + 1);
    add_caveat(document,
               document->is_brief
                   ? "That is for first-order upwind split by cells, if the time derivatives stay "
                     "bounded as m grows. Smooth data alone do not ensure that."
                   : "That is the convergence theorem of arXiv:1310.7168, for first-order upwind "
                     "advection, split by cells, with zero inflow. It needs the semi-discrete "
                     "solution's first q + 2 time derivatives to be bounded uniformly in m. Smooth "
                     "data alone do not ensure that on this uneven grid.");
}

void list_if_beyond(Text *list, Document *document, const PartLimits *limits, double nu)
{
    if (is_beyond(limits, nu)) {
        text_separate(list, ", ");
        text_add(list, rounded(document, nu, 10));
    }
}

void warn_of_beyond(Document *document, Text *list, const PartLimits *limits, const char *space)
{
    if (list->length > 0)
        add_paragraph(document, TONE_BAD,
                      STRONG("Unstable") " at ν = %s: that is beyond the parts' %s limit of %s, so "
                                         "a run blows up on a fine mesh, even if W is bounded.",
                      list->data, space, rounded(document, limits->least, 6));
    text_clear(list);
}

static const char *growth_phrase(Document *document, const prk_norms *norms, size_t index)
{
    const prk_growth *growth = &norms->growth[index];
    const char *kind = growth->proved ? "bounded (proved)" : GROWTH_NAMES[growth->kind];
    if (!isnan(growth->level))
        kind = pool_printf(&document->pool, "%s → %s", kind, rounded(document, growth->level, 6));
    return is_beyond(&norms->limits, growth->nu)
               ? pool_printf(&document->pool, "%s; unstable", kind)
               : kind;
}

static const char *norm_phrase(Document *document, const prk_norm *point)
{
    return point->status == PRK_NORM_FOUND ? rounded(document, point->norm, 6)
                                           : STATUS_NAMES[point->status];
}

static void show_grid(Document *document, const prk_norms *norms)
{
    add_table(document, pool_printf(&document->pool, "l%.*sl", (int)norms->m_count, "rrrrrrrr"),
              "ν");
    for (size_t i = 0; i < norms->m_count; i++)
        add_cell(document, i ? "%d" : "m = %d", norms->points[i].m);
    add_cell(document, "growth in m");
    for (size_t n = 0; n < norms->nu_count; n++) {
        add_cell(document, "%s", nu_phrase(document, norms->growth[n].nu, &norms->proofs[n]));
        for (size_t i = 0; i < norms->m_count; i++)
            add_cell(document, "%s", norm_phrase(document, &norms->points[n * norms->m_count + i]));
        add_cell(document, "%s", growth_phrase(document, norms, n));
    }
}

static void show_list(Document *document, const prk_norms *norms)
{
    bool has_long_form = norms->is_exact || norms->precision;
    add_table(document, has_long_form ? "lrrll" : "lrrl", "ν|m|" NORM_OF_W "|growth in m");
    if (has_long_form)
        add_cell(document, norms->is_exact ? "exactly" : "digits that hold");
    for (size_t i = 0; i < norms->m_count * norms->nu_count; i++) {
        const prk_norm *point = &norms->points[i];
        add_cell(document, "%s",
                 nu_phrase(document, point->nu, &norms->proofs[i / norms->m_count]));
        add_cell(document, "%d", point->m);
        add_cell(document, "%s", norm_phrase(document, point));
        add_cell(document, "%s",
                 i % norms->m_count ? "" : growth_phrase(document, norms, i / norms->m_count));
        if (has_long_form)
            add_cell(document, MATH("%s"),
                     point->exact    ? point->exact
                     : point->digits ? point->digits
                                     : "");
    }
}

static void explain_gaps(Document *document, const prk_norms *norms)
{
    bool seen[COUNT_OF(STATUS_NAMES)] = {false};
    for (size_t i = 0; i < norms->m_count * norms->nu_count; i++)
        seen[norms->points[i].status] = true;
    const char *remedy = norms->precision                       ? "Raise --precision."
                         : norms->is_exact || !norms->is_upwind ? ""
                                                                : "Try --precision 256 or --exact.";
    if (seen[PRK_NORM_SINGULAR])
        add_caveat(document, "singular: " MATH("R - I") " has a zero pivot, so W does not exist.");
    if (seen[PRK_NORM_OVERFLOW])
        add_caveat(document,
                   "overflow: the norm, or its rounding error, is beyond the range of doubles. %s",
                   norms->precision ? "" : remedy);
    if (seen[PRK_NORM_UNTRUSTED])
        add_caveat(document,
                   "untrusted: rounding errors grow too much here for the result to be trusted. %s",
                   remedy);
}

static void explain_missing_levels(Document *document, const prk_norms *norms)
{
    bool seen = false;
    for (const prk_growth *growth = norms->growth; growth < norms->growth + norms->nu_count;
         growth++)
        seen = seen || (growth->kind == PRK_GROWTH_BOUNDED && isnan(growth->level));
    if (seen)
        add_caveat(document,
                   "bounded with no level: this follows only from ν being below the critical "
                   "value. The norm had not settled at the largest m that was tried.");
}

static void explain_proofs(Document *document, const prk_norms *norms, const char *how)
{
    size_t proved = 0;
    Text both = {0};
    for (size_t n = 0; n < norms->nu_count; n++) {
        const Proof *proof = &norms->proofs[n];
        proved += proof->bounded;
        if (proof->bounded && proof->contractive == PRK_YES) {
            text_separate(&both, ", ");
            text_add(&both, nu_phrase(document, norms->growth[n].nu, proof));
        }
    }
    add_caveat(document, "Norms are %s. %s", how,
               proved ? "Levels (→) and unproved growth are observed."
                      : "The growth is observed, not proved.");
    if (proved > 0 && !document->is_brief)
        add_caveat(
            document,
            "Where it says proved, W is bounded for all m, since the entries are exact, the "
            "order is above the stage order, and ν is below the critical ν. Any level (→) or "
            "other growth is observed, at larger m too.");
    if (norms->analysis.is_rounded && norms->theorem_applies && norms->is_upwind)
        add_caveat(document, "A proof needs exact entries, and these count as rounded.");
    Text beyond = {0};
    for (size_t n = 0; n < norms->nu_count; n++)
        list_if_beyond(&beyond, document, &norms->limits, norms->growth[n].nu);
    warn_of_beyond(document, &beyond, &norms->limits, norms->operator_name);
    if (both.length > 0)
        show_conclusion(document, both.data, norms->analysis.stage_order);
    text_clear(&both);
}

static void show_setting(Document *document, const prk_norms *norms)
{
    double critical = norms->rates.critical_nu;
    const char *critical_phrase =
        isinf(critical) ? "none" : reach_phrase(document, (Reach){critical, NULL});
    add_paragraph(document, TONE_PLAIN,
                  "Stage order q = %d, rates %s%s. The parts' %s limit is %s.",
                  norms->analysis.stage_order, list_phrase(document, &norms->rates.used),
                  norms->is_upwind ? pool_printf(&document->pool, ", critical ν %s%s",
                                                 isfinite(critical) ? "= " : "", critical_phrase)
                                   : "",
                  norms->operator_name, reach_phrase(document, (Reach){norms->limits.least, NULL}));
    add_caveat(document, "Interfaces may lower that limit; see " CODE("prk stability") ".");
    if (!document->is_brief)
        add_caveat(document,
                   "W sums up the leading local error over all steps, on m cells at the Courant "
                   "number ν. If it stays bounded as m grows, a theorem gives a stable scheme one "
                   "order more than its stage order, on smooth solutions.");
}

void show_norms(Document *document, const prk_norms *norms)
{
    const Analysis *analysis = &norms->analysis;
    show_setting(document, norms);
    if (!norms->theorem_applies)
        add_paragraph(
            document, TONE_PLAIN,
            "At order %d the theorem does not apply, so a W that grows shows no loss of order.",
            analysis->order.order);
    if (norms->is_exact || norms->precision || norms->m_count > MOST_COLUMNS)
        show_list(document, norms);
    else
        show_grid(document, norms);
    const char *how =
        norms->is_exact
            ? (analysis->is_rounded ? "exact for the rounded entries as written" : "exact")
        : norms->precision ? "in MPFR, checked at a higher precision"
                           : "in doubles, checked to 1e-8";
    explain_missing_levels(document, norms);
    explain_gaps(document, norms);
    explain_proofs(document, norms, how);
}

static void add_json(Text *all, const prk_norms *norms)
{
    Text out = begin_json(norms->analysis.tableau);
    json_claim(&out, "rates", CLAIM_RATES, &norms->rates.used);
    json_string(&out, "operator", norms->operator_name);
    json_number(&out, "critical_nu", norms->rates.critical_nu);
    json_number(&out, "parts_limit", norms->limits.least);
    json_bool(&out, "theorem_applies", norms->theorem_applies);
    json_open(&out, "points", '[');
    for (const prk_norm *point = norms->points;
         point < norms->points + norms->m_count * norms->nu_count; point++) {
        json_open(&out, NULL, '{');
        json_count(&out, "m", point->m);
        json_number(&out, "nu", point->nu);
        json_number(&out, "norm", point->norm);
        json_string(&out, "exact", point->exact);
        json_string(&out, "digits", point->digits);
        json_string(&out, "status", STATUS_NAMES[point->status]);
        json_number(&out, "dropped", point->dropped);
        json_close(&out, '}');
    }
    json_close(&out, ']');
    json_open(&out, "growth", '[');
    for (const prk_growth *growth = norms->growth; growth < norms->growth + norms->nu_count;
         growth++) {
        json_open(&out, NULL, '{');
        json_number(&out, "nu", growth->nu);
        json_string(&out, "kind", GROWTH_NAMES[growth->kind]);
        json_number(&out, "level", growth->level);
        json_bool(&out, "proved", growth->proved);
        json_bool(&out, "beyond_parts_limit", is_beyond(&norms->limits, growth->nu));
        json_close(&out, '}');
    }
    json_close(&out, ']');
    text_printf(all, "%s}\n", out.data);
    text_clear(&out);
}

static void add_csv(Text *out, const prk_norms *norms)
{
    for (size_t i = 0; i < norms->m_count * norms->nu_count; i++) {
        const prk_norm *point = &norms->points[i];
        csv_add_row(out, norms->analysis.tableau->name,
                    (const double[]){point->nu, point->m, point->norm}, 3);
        text_printf(out, ",%s,%s,%s,%s", point->exact ? point->exact : "",
                    point->digits ? point->digits : "", STATUS_NAMES[point->status],
                    GROWTH_NAMES[norms->growth[i / norms->m_count].kind]);
    }
}

prk_status prk_norms_write_all(char **text, const prk_norms *const *norms, size_t count,
                               prk_format format, const prk_options *options, prk_error *error)
{
    if (format == PRK_FORMAT_JSON || format == PRK_FORMAT_CSV) {
        bool is_csv = format == PRK_FORMAT_CSV;
        Text out = {0};
        text_add(&out, is_csv ? "scheme,nu,m,norm,exact,digits,status,growth" : "");
        for (size_t n = 0; n < count; n++)
            (is_csv ? add_csv : add_json)(&out, norms[n]);
        text_add(&out, is_csv ? "\n" : "");
        return release_text(text, &out, error);
    }
    Document document = {.is_brief = !options_or_defaults(options)->verbose};
    for (size_t n = 0; n < count; n++) {
        add_heading(&document, 1, "%s: " NORM_OF_W " for %s", norms[n]->analysis.tableau->name,
                    norms[n]->is_upwind ? "upwind advection" : norms[n]->operator_name);
        show_norms(&document, norms[n]);
    }
    return write_document(text, &document, format, options, error);
}

prk_status prk_norms_write(char **text, const prk_norms *norms, prk_format format,
                           const prk_options *options, prk_error *error)
{
    return prk_norms_write_all(text, &norms, 1, format, options, error);
}

/* Past the critical ν, the norm's powers of ten would flatten all that comes before. */
static void clip_growth(Panel *panel, const prk_norms *norms)
{
    double least = INFINITY, most = 0;
    for (size_t i = 0; i < norms->m_count * norms->nu_count; i++) {
        least = fmin(least, norms->points[i].norm);
        most = fmax(most, norms->points[i].norm);
    }
    if (least <= 0 || most < 1e5 * least)
        return;
    panel->low.y = least / 2;
    panel->high.y = 1e5 * least;
}

static void add_panel(Plot *plot, const prk_norms *norms, bool by_m)
{
    const char *name = norms->analysis.tableau->name;
    double mark = norms->is_upwind ? norms->rates.critical_nu : norms->limits.least;
    if (!norms->is_upwind)
        name = pool_printf(plot->pool, "%s with %s", name, norms->operator_name);
    else if (!by_m && norms->limits.least < 0.999 * mark)
        plot_add_note(plot, pool_printf(plot->pool, "%s is unstable beyond ν = %.4g.", name,
                                        norms->limits.least));
    Panel *panel = plot_add_panel(plot, name, by_m ? "{/:Italic m}" : "ν", "‖{/:Italic W}‖_∞");
    panel->log_y = true;
    panel->log_x = panel->ticks_at_points = by_m;
    if (!by_m && isfinite(mark))
        panel->mark_x = mark;
    panel->mark_label = norms->is_upwind ? "critical ν" : "parts' limit";
    if (!by_m)
        clip_growth(panel, norms);
    for (size_t line = 0; line < (by_m ? norms->nu_count : norms->m_count); line++) {
        size_t count = by_m ? norms->m_count : norms->nu_count;
        const char *label = by_m ? pool_printf(plot->pool, "ν = %g", norms->growth[line].nu)
                                 : pool_printf(plot->pool, "m = %d", norms->points[line].m);
        plot_add_series(plot, label, count > 15 ? STYLE_LINE : STYLE_MARKERS, line);
        for (size_t i = 0; i < count; i++) {
            const prk_norm *point =
                &norms->points[by_m ? line * norms->m_count + i : i * norms->m_count + line];
            plot_add_point(plot, by_m ? point->m : point->nu, point->norm);
        }
    }
}

Plot *plot_norms(Pool *pool, const prk_norms *const *norms, size_t count, Versus versus)
{
    Plot *plot = plot_new(pool);
    plot->share_y = true;
    for (size_t n = 0; n < count; n++)
        add_panel(plot, norms[n],
                  versus == VERSUS_M && (norms[n]->m_count > 1 || norms[n]->nu_count == 1));
    return plot;
}

prk_status prk_norms_plot(const char *path, const prk_norms *const *norms, size_t count,
                          const prk_options *options, prk_error *error)
{
    Pool pool = {0};
    return plot_save(plot_norms(&pool, norms, count, (Versus)options_or_defaults(options)->versus),
                     path, options, error);
}
