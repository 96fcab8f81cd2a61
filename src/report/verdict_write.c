#include "report/verdict_write.h"
#include "base/json_out.h"
#include "document/format.h"
#include "order/tree_text.h"
#include "report/data.h"
#include "report/headline.h"
#include "report/verdict_claims.h"
#include "report/verdict_orders.h"
#include "report/verdict_pde.h"
#include "report/verdict_ratios.h"
#include "scheme/runge_kutta.h"

enum { SHOWN_FAILURES = 2, VERBOSE_FAILURES = 20 };

static void add_special_orders(Text *out, const Verdict *verdict)
{
    PartList weak = {0};
    for (; is_runge_kutta(&verdict->analysis.meant) && weak.count < verdict->analysis.meant.parts;
         weak.count++)
        weak.values[weak.count] = decided_order(&verdict->weak_orders[weak.count]);
    json_count(out, "weak_stage_order", verdict->shown.weak_stage_order);
    json_claim(out, "weak_stage_orders", CLAIM_PART_ORDERS, &weak);
    json_count(out, "dense_order", verdict->shown.dense_order);
    json_answer(out, "dense_ends_at_b", verdict->dense_ends_at_b.holds);
}

static void add_mismatches(Text *out, const Verdict *verdict)
{
    const prk_tableau *tableau = verdict->analysis.tableau;
    const Abscissae *c = &verdict->abscissae;
    int first = -1;
    json_open(out, "c_mismatches", '[');
    for (const Mismatch *row = c->mismatches; row != END_OF(c->mismatches, c->count); row++) {
        first = first < 0 ? row->stage + 1 : FLINT_MIN(first, row->stage + 1);
        json_open(out, NULL, '{');
        json_count(out, "part", row->part + 1);
        json_count(out, "stage", row->stage + 1);
        if (observation(verdict)) {
            json_count(out, "call", call_at(tableau, row->part, row->stage).number);
            json_count(out, "line", source_line(&tableau->reading->source, row->cell->place));
        }
        json_string(out, "c", row->written);
        json_string(out, "sum", row->sum);
        json_real(out, "difference", row->difference);
        json_close(out, '}');
    }
    json_close(out, ']');
    json_count(out, "c_mismatch_stage", first);
}

static void add_orders(Text *out, const Verdict *verdict)
{
    const prk_verdict *shown = &verdict->shown;
    json_count(out, "order", shown->order);
    json_count(out, "order_at_least", shown->order_at_least);
    json_count(out, "exact_order", shown->exact_order);
    const Order *order = &verdict->analysis.order;
    json_real(out, "tolerance", order->tolerance);
    json_real(out, "max_residual", order->max_residual);
    json_count(out, "looser_order", order->looser_order ? order->looser_order : -1);
    json_real(out, "looser_residual", order->looser_order ? order->looser_residual : real_of(NAN));
    json_string(out, "accepting_tolerance", verdict->accepting_tolerance);
    json_count(out, "order_with_c", shown->order_with_c);
    json_count(out, "embedded_order_with_c",
               verdict->abscissae.incomplete ? -1 : decided_order(&verdict->embedded_with_c));
    json_count(out, "embedded_order", shown->embedded_order);
    json_counts(out, "part_orders", shown->part_orders, (size_t)verdict->analysis.meant.parts);
    json_count(out, "separable_order", shown->separable_order);
    json_count(out, "stage_order", shown->stage_order);
    add_special_orders(out, verdict);
    json_answer(out, "internally_consistent", shown->internally_consistent);
    json_answer(out, "conservative", shown->conservative);
    add_mismatches(out, verdict);
    json_real(out, "error_norm", order->error_norm);
}

static void add_failures(Text *out, const prk_verdict *verdict)
{
    const prk_failure *failure;
    json_count(out, "failing_count", verdict->failing_count);
    json_open(out, "failing", '[');
    for (size_t i = 0; (failure = prk_verdict_failure(verdict, i)); i++) {
        json_open(out, NULL, '{');
        json_string(out, "tree", failure->tree);
        json_string(out, "condition", failure->condition);
        json_string(out, "residual", failure->residual);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void add_claim_results(Text *out, const Verdict *verdict)
{
    json_answer(out, "claims_hold", verdict->shown.claims_hold);
    json_open(out, "claims", '[');
    for (const ClaimResult *claim = verdict->claims; claim < verdict->claims + verdict->claim_count;
         claim++) {
        json_open(out, NULL, '{');
        json_string(out, "key", claim->shown.key);
        json_claim(out, "claimed", claim->kind, &claim->claimed);
        json_answer(out, "holds", claim->shown.holds);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void add_repairs(Text *out, const Verdict *verdict)
{

    const prk_repair *repair;
    json_open(out, "repairs", '[');
    for (size_t i = 0; (repair = prk_verdict_repair(&verdict->shown, i)); i++) {
        json_open(out, NULL, '{');
        json_string(out, "array", repair->array);
        json_count(out, "part", repair->part);
        json_count(out, "row", repair->row ? repair->row : -1);
        json_count(out, "column", repair->column);
        json_string(out, "file", repair->file);
        json_count(out, "line", repair->line ? repair->line : -1);
        json_string(out, "found", repair->found);
        json_string(out, "suggested", repair->suggested);
        json_string(out, "spelling", repair->spelling);
        json_string(out, "suggested_spelling", repair->suggested_spelling);
        json_bool(out, "further", repair->is_further);
        json_close(out, '}');
    }
    json_close(out, ']');
    json_string(out, "weights_repair", prk_verdict_weights_repair(&verdict->shown));
    json_string(out, "other_type", verdict->other_type ? verdict->other_type->name : NULL);
    json_string(out, "suspects", verdict->repairs.suspects.all);
}

static void add_warnings(Text *out, const Verdict *verdict)
{
    json_open(out, "warnings", '[');
    for (size_t i = 0; i < verdict->warning_count; i++) {
        json_open(out, NULL, '{');
        json_string(out, "code", verdict->warnings[i].code);
        json_string(out, "message", verdict->warnings[i].message);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static void add_expectation(Text *out, const char *key, const Expectation *expected)
{
    if (expected->cap < 0) {
        json_null(out, key);
        return;
    }
    json_open(out, key, '{');
    for (int split = 0; split < SPLITS; split++)
        json_norm_orders(out, SPLIT_NAMES[split], expected->orders[split]);
    json_close(out, '}');
}

static void add_discrepancy(Text *out, const char *key, const Discrepancy *first)
{
    if (first->order == 0) {
        json_null(out, key);
        return;
    }
    Pool pool = {0};
    json_open(out, key, '{');
    json_counts(out, "parts", (const int[]){first->slower + 1, first->slower + 2}, 2);
    json_count(out, "order", first->order);
    json_string(out, "tree", tree_code(&first->tree, &pool));
    json_count(out, "stage", first->stage < 0 ? -1 : first->stage + 1);
    json_strings(out, "values", first->values, 2);
    json_string(out, "difference", first->difference);
    json_close(out, '}');
    pool_clear(&pool);
}

static void add_pde(Text *out, const Verdict *verdict)
{
    const prk_verdict *shown = &verdict->shown;
    json_claim(out, "rates", CLAIM_RATES, &verdict->rates.used);
    json_number(out, "critical_nu", shown->critical_nu);
    json_number(out, "parts_limit", shown->parts_limit);
    json_open(out, "monotonicity", '{');
    json_reach(out, "per_part", "per_part_exact", verdict->per_part);
    json_reach(out, "joint", "joint_exact", verdict->joint);
    json_close(out, '}');
    add_expectation(out, "expected_order", &verdict->expected[PROBLEM_GENERAL]);
    add_expectation(out, "expected_linear_order", &verdict->expected[PROBLEM_LINEAR]);
    add_discrepancy(out, "parts_differ", &verdict->expected[PROBLEM_GENERAL].first);
    add_discrepancy(out, "parts_differ_linear", &verdict->expected[PROBLEM_LINEAR].first);
}

static void add_structure(Text *out, const Verdict *verdict)
{
    json_answer(out, "symplectic", verdict->symplectic.holds);
    json_answer(out, "separably_symplectic", verdict->separably_symplectic.holds);
    json_answer(out, "stiffly_accurate", verdict->shown.stiffly_accurate);
    json_counts(out, "unused_stages", verdict->unused_stages, verdict->unused_count);
    json_claim(out, "evaluations", CLAIM_RATES, &verdict->evaluations);
    json_claim(out, "interior_evaluations", CLAIM_RATES, &verdict->interior_evaluations);
    json_answer(out, "r_independent", verdict->independent);
    json_string(out, "r_dependence", verdict->dependence);
    json_open(out, "special_cases", '{');
    json_answer(out, "equal_A", verdict->equal_matrices.holds);
    json_answer(out, "equal_Ac", verdict->equal_products.holds);
    json_answer(out, "equal_d2", verdict->second_errors.equal);
    json_answer(out, "d2_has_factor_Z", verdict->second_errors.factor_z);
    json_close(out, '}');
}

static prk_status write_as_json(char **text, const Verdict *verdict, prk_error *error)
{
    Text out = begin_json(verdict->analysis.tableau);
    int line = prk_tableau_line(verdict->analysis.tableau);
    json_string(&out, "type", prk_tableau_type(verdict->analysis.tableau));
    json_bool(&out, "observed", observation(verdict) != NULL);
    json_count(&out, "line", line ? line : -1);
    json_count(&out, "parts", verdict->analysis.meant.parts);
    json_count(&out, "stages", verdict->analysis.meant.stages);
    json_bool(&out, "explicit", verdict->analysis.is_explicit);
    add_orders(&out, verdict);
    add_ratios(&out, verdict);
    add_claim_results(&out, verdict);
    add_repairs(&out, verdict);
    add_warnings(&out, verdict);
    add_pde(&out, verdict);
    add_structure(&out, verdict);
    add_failures(&out, &verdict->shown);
    return release_json(text, &out, error);
}

size_t shown_failures(const prk_options *options)
{
    return (size_t)whole_or(options->failing, options->all       ? MAX_CONDITIONS
                                              : options->verbose ? VERBOSE_FAILURES
                                                                 : SHOWN_FAILURES);
}

static void show_strictness(Document *document, const Verdict *verdict)
{
    Text codes = {0};
    for (size_t i = 0; i < verdict->warning_count; i++) {
        if (strstr(text_string(&codes), verdict->warnings[i].code))
            continue;
        text_separate(&codes, ", ");
        text_add(&codes, verdict->warnings[i].code);
    }
    add_paragraph(document, TONE_BAD,
                  "With " CODE("--strict") ", these warnings fail the check: %s.", codes.data);
    text_clear(&codes);
}

void show_verdict(Document *document, const Verdict *verdict, const prk_options *options)
{
    bool is_faulty = verdict->shown.claims_hold == PRK_NO || verdict->shown.order == 0,
         lists = is_faulty || options->verbose || options->all || options->failing.given;
    document->is_brief = !options->verbose;
    show_claims(document, verdict);
    if (options->strict && verdict->warning_count > 0)
        show_strictness(document, verdict);
    show_ratios(document, verdict);
    show_scheme(document, verdict);
    show_orders(document, verdict, lists ? shown_failures(options) : 0);
    show_consistency(document, verdict);
    /* What a faulty tableau, or one ratio of many, would do on a PDE is beside the point. */
    if (!options->verbose &&
        (verdict->shown.claims_hold == PRK_NO || verdict->ratios || loses_constants(verdict)))
        return;
    show_step_limits(document, verdict);
    show_cost(document, verdict);
    show_structure(document, verdict);
    if (options->verbose) {
        show_special_cases(document, verdict);
        show_discrepancies(document, verdict);
    }
    show_expectation(document, verdict);
}

prk_status prk_verdict_write(char **text, const prk_verdict *shown, prk_format format,
                             const prk_options *options, prk_error *error)
{
    const Verdict *verdict = verdict_of(shown);
    if (format == PRK_FORMAT_JSON)
        return write_as_json(text, verdict, error);
    options = options_or_defaults(options);
    Document document = {0};
    add_heading(&document, 1, "%s", verdict_headline(&document, verdict));
    show_verdict(&document, verdict, options);
    return write_document(text, &document, format, options, error);
}
