/* Order conditions and their solutions, for people or as JSON. */
#include "design/conditions.h"
#include "base/json_out.h"
#include "document/format.h"
#include "report/algebra_system.h"
#include "report/data.h"
#include "report/phrases.h"

static void show_general(Document *document, const prk_conditions *conditions)
{
    add_heading(document, 1, "The %zu condition%s for order %d with %d part%s",
                conditions->equation_count, plural(conditions->equation_count), conditions->order,
                conditions->parts, plural((size_t)conditions->parts));
    add_paragraph(document, TONE_PLAIN,
                  conditions->parts > 1 ? "Each vertex of a tree belongs to a part. The root "
                                          "picks " MATH("b_k") ", any other vertex picks " MATH(
                                              "A_k") ", and " MATH("C_k = diag(A_k e)") "."
                                        : MATH("C = diag(A e)") ".");
    add_table(document, "rll", "order|tree|condition");
    for (const Equation *equation = conditions->equations;
         equation != END_OF(conditions->equations, conditions->equation_count); equation++) {
        add_cell(document, "%d", equation->tree.order);
        add_cell(document, TREE("%s"), equation->text.tree);
        add_cell(document, MATH("%s"), equation->text.condition);
    }
}

static void show_root_value(Document *document, const RootValue *value)
{
    if (!value->exact)
        add_formula(document, "%s ≈ %s", value->name, value->decimal);
    else if (value->decimal && strstr(value->exact, "sqrt"))
        add_formula(document, "%s = %s ≈ %s", value->name, value->exact, value->decimal);
    else
        add_formula(document, "%s = %s", value->name, value->exact);
}

static void show_roots(Document *document, const LastRoots *roots)
{
    if (roots->count == 0)
        add_paragraph(document, TONE_BAD, "There is no real root, so this gives no real scheme.");
    for (size_t n = 0; n < roots->count; n++) {
        if (roots->count == 1)
            add_paragraph(document, TONE_PLAIN, "The only real root gives:");
        else
            add_paragraph(document, TONE_PLAIN, "Real root %zu of %zu gives:", n + 1, roots->count);
        for (size_t i = 0; i < roots->width; i++)
            show_root_value(document, &roots->values[n * roots->width + i]);
    }
}

static void show_remaining(Document *document, const Case *solution)
{
    const char *const *remaining = solution->text.remaining;
    add_paragraph(document, TONE_PLAIN,
                  "%s%s:", remaining[1] ? "These equations remain" : "This equation remains",
                  solution->roots.unknown ? "" : ", and may have no real solution");
    for (size_t i = 0; remaining[i]; i++)
        add_formula(document, "%s = 0", remaining[i]);
    if (solution->roots.unknown)
        show_roots(document, &solution->roots);
}

static void show_case(Document *document, const Case *solution, int parts, const char *lead)
{
    const prk_case *text = &solution->text;
    const char *free_part =
        *text->parameters
            ? pool_printf(&document->pool, "%s %s", *text->remaining ? "in" : "with free",
                          formula_list(document, text->parameters, ""))
            : "with no free parameter";
    add_paragraph(document, TONE_PLAIN, "%s, %s%s%s:", lead, free_part,
                  *text->nonzero ? ", where " : "", formula_list(document, text->nonzero, " ≠ 0"));
    for (size_t i = 0; text->unknowns[i]; i++)
        add_formula(document, "%s = %s", text->unknowns[i], text->values[i]);
    if (*text->remaining)
        show_remaining(document, solution);
    if (solution->parts_equal)
        add_paragraph(document, TONE_PLAIN,
                      "Here the first part equals the %s: the scheme is a single method.",
                      parts == 2 ? "second" : "others");
}

static void show_solutions(Document *document, const prk_conditions *conditions)
{
    size_t count = conditions->case_count;
    if (count == 0)
        add_paragraph(document, TONE_BAD,
                      "There is no solution: the equations contradict each other%s.",
                      *conditions->nonzero ? ", or make a denominator zero" : "");
    if (conditions->gave_up)
        add_paragraph(
            document, TONE_PLAIN,
            "Elimination passed the limit on work, so nothing is shown about the solutions.");
    if (count > 1)
        add_paragraph(document, TONE_PLAIN, "Every solution lies in one of these %zu cases.",
                      count);
    for (size_t i = 0; !conditions->gave_up && i < count; i++) {
        const Case *solution = &conditions->cases[i];
        show_case(document, solution, conditions->parts,
                  count > 1                   ? pool_printf(&document->pool, "Case %zu", i + 1)
                  : *solution->text.remaining ? "After elimination"
                                              : "The solution");
    }
}

static void show_equations(Document *document, const prk_conditions *conditions)
{
    Text goal = {0};
    if (conditions->order > 0)
        text_printf(&goal, "order %d", conditions->order);
    if (conditions->consistent)
        text_printf(&goal, "%sinternal consistency",
                    !goal.length               ? ""
                    : conditions->conservative ? ", "
                                               : " and ");
    if (conditions->conservative)
        text_printf(&goal, "%sconservation", goal.length ? " and " : "");
    add_heading(document, 1, "%s: %zu distinct equation%s for %s", conditions->tableau->name,
                conditions->equation_count, plural(conditions->equation_count), goal.data);
    text_clear(&goal);
    if (conditions->equation_count == 0) {
        add_paragraph(document, TONE_GOOD, "All %zu conditions hold%s%s%s.",
                      conditions->condition_count,
                      conditions->tableau->unknowns ? " for all values" : "",
                      *conditions->nonzero ? " with " : "",
                      formula_list(document, conditions->nonzero, " ≠ 0"));
        return;
    }
    for (const Equation *equation = conditions->equations;
         equation != END_OF(conditions->equations, conditions->equation_count); equation++)
        add_fact(document, pool_printf(&document->pool, MATH("%s"), equation->text.condition),
                 MATH("%s = 0"), equation->text.equation);
    show_solutions(document, conditions);
}

static void add_list(Text *out, const char *key, const char *const *items)
{
    size_t count = 0;
    while (items[count])
        count++;
    json_strings(out, key, items, count);
}

static void add_root(Text *out, const RootValue *values, size_t count)
{
    json_open(out, NULL, '{');
    json_open(out, "values", '{');
    for (size_t i = 0; i < count; i++)
        json_string(out, values[i].name, values[i].exact);
    json_close(out, '}');
    json_open(out, "decimals", '{');
    for (size_t i = 0; i < count; i++)
        json_string(out, values[i].name, values[i].decimal);
    json_close(out, '}');
    json_close(out, '}');
}

static void add_roots(Text *out, const LastRoots *roots)
{
    if (!roots->unknown) {
        json_null(out, "real_roots");
        return;
    }
    json_open(out, "real_roots", '[');
    for (size_t n = 0; n < roots->count; n++)
        add_root(out, roots->values + n * roots->width, roots->width);
    json_close(out, ']');
}

static void add_cases(Text *out, const prk_conditions *conditions)
{
    add_list(out, "nonzero", conditions->nonzero);
    json_open(out, "cases", '[');
    for (size_t n = 0; n < conditions->case_count; n++) {
        const prk_case *text = &conditions->cases[n].text;
        json_open(out, NULL, '{');
        json_open(out, "values", '{');
        for (size_t i = 0; text->unknowns[i]; i++)
            json_string(out, text->unknowns[i], text->values[i]);
        json_close(out, '}');
        add_list(out, "parameters", text->parameters);
        add_list(out, "nonzero", text->nonzero);
        add_list(out, "remaining", text->remaining);
        json_bool(out, "parts_equal", conditions->cases[n].parts_equal);
        add_roots(out, &conditions->cases[n].roots);
        json_close(out, '}');
    }
    json_close(out, ']');
}

static prk_status write_as_json(char **text, const prk_conditions *conditions, prk_error *error)
{
    Text out = begin_json(conditions->tableau);
    json_count(&out, "parts", conditions->parts);
    json_count(&out, "order", conditions->order);
    json_open(&out, "equations", '[');
    for (size_t i = 0; i < conditions->equation_count; i++) {
        const Equation *equation = &conditions->equations[i];
        json_open(&out, NULL, '{');
        json_count(&out, "order", equation->text.tree ? equation->tree.order : -1);
        json_string(&out, "tree", equation->text.tree);
        json_string(&out, "condition", equation->text.condition);
        json_string(&out, "polynomial", equation->text.equation);
        json_close(&out, '}');
    }
    json_close(&out, ']');
    if (conditions->tableau)
        add_cases(&out, conditions);
    return release_json(text, &out, error);
}

prk_status prk_conditions_write(char **text, const prk_conditions *conditions, prk_format format,
                                const prk_options *options, prk_error *error)
{
    if (format == PRK_FORMAT_JSON)
        return write_as_json(text, conditions, error);
    if (format >= PRK_FORMAT_SYMPY && format <= PRK_FORMAT_MATHEMATICA && conditions->tableau) {
        Text out = {0};
        write_for_algebra_system(&out, conditions,
                                 format == PRK_FORMAT_SYMPY ? SYNTAX_PYTHON : SYNTAX_MATHEMATICA);
        return release_text(text, &out, error);
    }
    Document document = {0};
    (conditions->tableau ? show_equations : show_general)(&document, conditions);
    return write_document(text, &document, format, options, error);
}
