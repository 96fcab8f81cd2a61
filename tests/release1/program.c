/* Calls every function of release 1, and reads its structs as that release laid them out.
 * It writes into the current folder. */
#include <prk/prk.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == PRK_OK)
#define WRITES(call, word) (OK(call), EXPECT(strstr(text, word) != NULL), prk_free(text))

static prk_error error;
static char *text;
static prk_options *options;

static void expect(bool holds, const char *condition, int line)
{
    if (holds)
        return;
    (void)fprintf(stderr, "line %d: %s fails. %s\n", line, condition, error.message);
    exit(1);
}

static bool is(const char *a, const char *b)
{
    return a && strcmp(a, b) == 0;
}

static bool near(double a, double b)
{
    return fabs(a - b) < 1e-9;
}

static void set(const char *name, const char *value)
{
    OK(prk_options_set(options, name, value, &error));
}

static void reset_options(void)
{
    prk_options_free(options);
    options = prk_options_new();
}

static prk_tableau *parse(const char *source)
{
    prk_tableau *tableau;
    OK(prk_tableau_parse(&tableau, source, strlen(source), "text", NULL, &error));
    return tableau;
}

static void tableaux(void)
{
    const double A[] = {0, 0, 1, 0}, b[] = {0.5, 0.5};
    prk_tableau *heun, *built;
    prk_tableau_list *list;
    OK(prk_tableau_from_doubles(&heun, "Heun", 1, 2, A, b, NULL, &error));
    EXPECT(is(prk_tableau_name(heun), "Heun") && !prk_tableau_warnings(heun));
    set("rates", "1,2");
    OK(prk_tableau_build(&built, "conservative", heun, options, &error));
    EXPECT(prk_tableau_parts(built) == 2 && prk_tableau_stages(built) == 4);
    OK(prk_tableau_convert(&text, built, "prk", NULL, &error));
    OK(prk_write_file("built.prk", text, &error));
    prk_free(text);
    OK(prk_tableau_list_open(&list, "built.prk", NULL, &error));
    EXPECT(prk_tableau_stages(prk_tableau_list_at(list, 0)) == 4 && !prk_tableau_list_at(list, 1));
    prk_tableau_list_free(list);
    prk_tableau_free(built);
    prk_tableau_free(heun);
    EXPECT(prk_tableau_open(&heun, "absent.prk", NULL, &error) != PRK_OK && !heun);
    EXPECT(error.status != PRK_OK && strstr(error.message, "absent.prk"));
    const char *name = prk_catalogue_name(0), *words[] = {"order"};
    EXPECT(name && is(prk_nearest_word("ordre", words, 1), "order"));
    WRITES(prk_catalogue_write(&text, PRK_FORMAT_CSV, NULL, &error), "tw2");
    reset_options();
}

static void verdicts(const prk_tableau *tw2)
{
    prk_verdict *v;
    OK(prk_check(&v, tw2, NULL, &error));
    EXPECT(v->order == 2 && v->order_at_least == 2 && v->exact_order == 2);
    EXPECT(v->embedded_order == -1 && v->separable_order == 2 && v->stage_order == 1);
    EXPECT(v->part_orders[0] == 2 && v->part_orders[1] == 2 && v->failing_count > 0);
    EXPECT(v->max_residual == 0 && v->tolerance == 0 && v->error_norm > 0.01 && v->error_norm < 1);
    EXPECT(v->is_explicit && v->internally_consistent == PRK_YES && v->conservative == PRK_NO);
    EXPECT(v->symplectic == PRK_NO && v->stiffly_accurate == PRK_NO && v->claims_hold == PRK_YES);
    EXPECT(v->rates[0] == 1 && v->rates[1] == 2 && v->critical_nu > 0);
    EXPECT(v->threshold_per_part >= v->threshold_joint && v->threshold_joint >= 0);
    EXPECT(v->expected_cell_max == 2 && v->expected_cell_l1 == 2);
    EXPECT(v->expected_flux_max == 1 && v->expected_flux_l1 == 2);
    const prk_failure *failure = prk_verdict_failure(v, 0);
    EXPECT(strchr(failure->tree, '[') && strstr(failure->condition, "needs") && *failure->residual);
    WRITES(prk_verdict_write(&text, v, PRK_FORMAT_JSON, NULL, &error), "\"exact_order\"");
    prk_verdict_free(v);
    prk_tableau *typo = parse("order: 4\n0\n1/2\n0 1/2\n0 0 1\n---\n1/6 1/3 1/8 1/6\n");
    OK(prk_check(&v, typo, NULL, &error));
    const prk_repair *r = prk_verdict_repair(v, 0);
    EXPECT(v->claims_hold == PRK_NO && is(r->array, "b") && r->part == 1 && r->row == 0);
    EXPECT(r->column == 3 && r->line == 7 && is(r->found, "1/8") && is(r->suggested, "1/3"));
    prk_verdict_free(v);
    prk_tableau_free(typo);
}

static void conditions(void)
{
    prk_tableau *family = parse("unknowns: a\n0 | 0 0\na | a 0\n--+--\n  | 0 1\n");
    prk_conditions *found;
    set("order", "2");
    OK(prk_conditions_derive(&found, family, options, &error));
    const prk_equation *e = prk_conditions_equation(found, 0);
    EXPECT(is(e->tree, "1[1]") && strstr(e->condition, "1/2") && strchr(e->equation, 'a'));
    const prk_case *c = prk_conditions_case(found, 0);
    EXPECT(is(c->unknowns[0], "a") && is(c->values[0], "1/2"));
    EXPECT(!c->parameters[0] && !c->nonzero[0] && !c->remaining[0]);
    WRITES(prk_conditions_write(&text, found, PRK_FORMAT_SYMPY, NULL, &error), "sympy");
    prk_conditions_free(found);
    prk_tableau_free(family);
    reset_options();
}

static void polynomials(const prk_tableau *tw2)
{
    prk_polynomials *all;
    OK(prk_poly(&all, tw2, NULL, &error));
    const prk_term *t = prk_polynomial_term(prk_polynomials_amplification(all), 2);
    EXPECT(t->length == 1 && t->word[0] == 2 && is(t->coefficient, "1") && t->value == 1);
    EXPECT(prk_polynomials_r(all, 1) && prk_polynomials_d(all, 2, 1) &&
           !prk_polynomials_d(all, 2, 3));
    WRITES(prk_polynomials_write(&text, all, PRK_FORMAT_LATEX, NULL, &error), "Z_");
    prk_polynomials_free(all);
}

/* Without gnuplot, a figure is an error. */
static void drawn(prk_status status)
{
    EXPECT((status == PRK_OK) == prk_can_plot());
}

static void stability_and_norms(const prk_tableau *tw2)
{
    prk_stability *s;
    prk_norms *norms;
    set("m", "20");
    set("nu", "0.5");
    OK(prk_wnorm(&norms, tw2, options, &error));
    const prk_norm *n = prk_norms_point(norms, 0);
    EXPECT(n->m == 20 && n->nu == 0.5 && n->status == PRK_NORM_FOUND && n->norm > 0);
    EXPECT(!n->exact && !n->digits && n->dropped < 1e-6);
    const prk_growth *g = prk_norms_growth(norms, 0);
    EXPECT(g->nu == 0.5 && g->kind == PRK_GROWTH_BOUNDED && g->level > 0);
    WRITES(prk_norms_write(&text, norms, PRK_FORMAT_CSV, NULL, &error), "20");
    const prk_norms *panel = norms;
    drawn(prk_norms_plot("norms.svg", &panel, 1, NULL, &error));
    prk_norms_free(norms);
    set("steps", "7");
    OK(prk_stability_analyse(&s, tw2, options, &error));
    const prk_part_stability *p = prk_stability_part(s, 0);
    EXPECT(strchr(prk_stability_function(s), 'z') && strchr(p->function, 'z'));
    EXPECT(near(p->real_interval, 2) && p->imaginary_interval == 0);
    EXPECT(p->a_stable == PRK_NO && p->l_stable == PRK_NO);
    const prk_upwind_stability *u = prk_stability_upwind(s, 0);
    EXPECT(u->m == 20 && u->steps == 7 && u->nu == 0.5 && u->euler_condition);
    EXPECT(near(u->norm, 1) && near(u->power_norm, 1));
    WRITES(prk_stability_write(&text, s, PRK_FORMAT_JSON, NULL, &error), "\"name\"");
    drawn(prk_stability_plot("regions.svg", s, NULL, &error));
    prk_stability_free(s);
    reset_options();
}

static void note_progress(double fraction, void *context)
{
    *(double *)context = fraction;
}

static void experiments(const prk_tableau *tw2)
{
    prk_experiment *e;
    double done = 0;
    set("m", "100,200");
    set("nu", "0.5");
    prk_options_set_progress(options, note_progress, &done);
    OK(prk_run(&e, "advection", &tw2, 1, options, &error));
    const prk_run_result *r = prk_experiment_result(e, 0, 1);
    EXPECT(r->m == 200 && r->nu == 0.5 && r->steps == 400 && done >= 0 && done <= 1);
    EXPECT(r->l1_error > 0 && r->l1_error < r->max_error && fabs(r->mass_change) < 1e-3);
    EXPECT(fabs(r->max_order - 2) < 0.3 && fabs(r->l1_order - 2) < 0.3);
    EXPECT(isnan(r->shock_position) && isnan(r->trapezoidal_max_error) && isnan(r->blow_up_time));
    WRITES(prk_experiment_write(&text, e, PRK_FORMAT_CSV, NULL, &error), "200");
    WRITES(prk_experiment_write_profiles(&text, e, &error), ",");
    drawn(prk_experiment_plot("errors.svg", e, NULL, &error));
    prk_experiment_free(e);
    reset_options();
}

static int decay(int part, double t, const double *u, double *out, void *context)
{
    (void)part, (void)t, (void)context;
    out[0] = -u[0];
    return 0;
}

static void stepping(const prk_tableau *tw2)
{
    prk_stepper *stepper;
    const int part = 1;
    double u = 1;
    OK(prk_stepper_new(&stepper, tw2, 1, &error));
    OK(prk_stepper_split(stepper, "cell", &part, &error));
    OK(prk_stepper_step(stepper, &u, 0, 0.5, decay, NULL, &error));
    EXPECT(near(u, 0.625));
    prk_stepper_free(stepper);
}

static void documents(void)
{
    prk_tableau *euler = parse("order: 1\n0\n1\n");
    const prk_tableau *scheme = euler;
    prk_answer holds = PRK_UNKNOWN;
    OK(prk_report("report.md", &scheme, 1, &holds, NULL, &error));
    EXPECT(holds == PRK_YES && remove("report.md") == 0);
    EXPECT(prk_reproduce("", NULL, &error) == PRK_ERROR_INPUT);
    prk_tableau_free(euler);
}

int main(void)
{
    prk_tableau *tw2;
    prk_on_out_of_memory(abort);
    EXPECT(strncmp(prk_version(), PRK_VERSION, 2) == 0);
    reset_options();
    OK(prk_tableau_open(&tw2, "tw2", NULL, &error));
    tableaux();
    verdicts(tw2);
    conditions();
    polynomials(tw2);
    stability_and_norms(tw2);
    experiments(tw2);
    stepping(tw2);
    documents();
    prk_tableau_free(tw2);
    prk_options_free(options);
    prk_thread_cleanup();
    return 0;
}
