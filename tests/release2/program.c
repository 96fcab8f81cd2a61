/* Calls every function that release 2 added, and reads the fields that it added to structs. */
#include <prk/prk.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == PRK_OK)

static prk_error error;
static prk_options *options;
static prk_tableau *tableau;
static prk_verdict *verdict;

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

static bool has(const char *text, const char *word)
{
    return text && strstr(text, word);
}

static void set(const char *name, const char *value)
{
    OK(prk_options_set(options, name, value, &error));
}

static void release(void)
{
    prk_verdict_free(verdict);
    prk_tableau_free(tableau);
    prk_options_free(options);
}

/* Starts afresh, with a name from the catalogue or with the lines of a file. */
static void check(const char *source)
{
    release();
    options = prk_options_new();
    if (has(source, "\n"))
        OK(prk_tableau_parse(&tableau, source, strlen(source), "text", NULL, &error));
    else
        OK(prk_tableau_open(&tableau, source, NULL, &error));
    OK(prk_check(&verdict, tableau, NULL, &error));
}

static bool lists(const char *name_at(size_t), const char *name)
{
    size_t index = 0;
    while (name_at(index) && !is(name_at(index), name))
        index++;
    return name_at(index) != NULL;
}

static void names(void)
{
    EXPECT(lists(prk_problem_name, "advection") && lists(prk_problem_name, "smooth-burgers"));
    EXPECT(lists(prk_builder_name, "subcycle") && lists(prk_builder_name, "mri"));
    EXPECT(!lists(prk_problem_name, "mri") && !lists(prk_builder_name, "advection"));
}

static void arrays(void)
{
    check("\n\ndouble A[2][2] = {{0, 0}, {2.0 / 3, 0}}, b[2] = {0.25, 0.75};\n");
    EXPECT(is(prk_tableau_type(tableau), "runge-kutta") && prk_tableau_line(tableau) == 3);
    check("ralston");
    const prk_array *A = prk_tableau_array(tableau, 0);
    EXPECT(is(A->name, "A") && A->part == 1 && A->rows == 2 && A->columns == 2);
    EXPECT(A->values[2] == 2.0 / 3 && is(A->texts[2], "2/3") && !prk_tableau_array(tableau, 99));
    const prk_array *c = prk_tableau_find_array(tableau, "c", 1);
    EXPECT(c->rows == 1 && c->values[1] == 2.0 / 3 && !prk_tableau_find_array(tableau, "b", 2));
    check("0\n0.666666666667\n---\n0.25 0.75\n");
    EXPECT(!prk_tableau_convert_warnings(tableau, options));
    set("digits", "30");
    char *warnings = prk_tableau_convert_warnings(tableau, options);
    EXPECT(has(warnings, "digits"));
    prk_free(warnings);
}

static void infinitesimal(void)
{
    prk_stability *stability;
    prk_tableau *built;
    prk_verdict *of_built;
    check("mri-gark-erk22a");
    EXPECT(is(prk_tableau_type(tableau), "mri-gark"));
    OK(prk_stability_analyse(&stability, tableau, NULL, &error));
    EXPECT(has(prk_stability_stage(stability, 1), "z_F") && !prk_stability_stage(stability, 3));
    prk_stability_free(stability);
    set("rates", "1,2");
    OK(prk_tableau_build_mri(&built, tableau, NULL, options, &error));
    OK(prk_check(&of_built, built, NULL, &error));
    EXPECT(prk_tableau_parts(built) == 2 && of_built->order == 2);
    prk_verdict_free(of_built);
    prk_tableau_free(built);
}

static void orders(void)
{
    check("petsc-mprk-p3");
    EXPECT(verdict->expected_reflux_max == 2 && verdict->expected_reflux_l1 == 3);
    EXPECT(verdict->expected_linear[1][0] == 1 && verdict->expected_linear[2][1] == 3);
    check("0 |\n1 | 1\n---\n | 1/2 1/2\ntheta | 1 0\ntheta^2 | -1/2 1/2\n");
    EXPECT(verdict->dense_order == 2 && verdict->weak_stage_order == 1);
    check("mrgark-ex2-ex2-a");
    EXPECT(verdict->order == 2 && verdict->proved_from_ratio == 1);
    check("0 |\n1/2 | 1\n---\n | 1/2 1/2\n");
    EXPECT(verdict->order == 2 && verdict->order_with_c == 1);
    const prk_warning *warning = prk_verdict_warning(verdict, 0);
    EXPECT(is(warning->code, "c_mismatch") && has(warning->message, "1/2"));
    EXPECT(!prk_verdict_warning(verdict, 99));
}

static void faults(void)
{
    check("// prk order: 3\ndouble A[3][3] = {{0}, {0.5}, {-1, 2}};\n"
          "double b[3] = {1.0 / 6, 2.0 / 5, 1.0 / 6};\n");
    const prk_claim *claim = prk_verdict_claim(verdict, 0);
    EXPECT(is(claim->key, "order") && is(claim->claimed, "3") && is(claim->found, "0"));
    EXPECT(claim->holds == PRK_NO && !prk_verdict_claim(verdict, 1));
    const prk_repair *repair = prk_verdict_repair(verdict, 0);
    EXPECT(is(repair->spelling, "2.0 / 5") && is(repair->suggested_spelling, "2.0 / 3"));
    EXPECT(!repair->is_further && !repair->file && !prk_verdict_suspect(verdict, 0));
    EXPECT(!prk_verdict_weights_repair(verdict) && !prk_verdict_near_miss(verdict));
    check("order: 2\nembedded_order: 1\n0\n1\n---\n1 0\n1/2 1/2\n");
    EXPECT(is(prk_verdict_weights_repair(verdict), "swapped"));
    check("order: 4\n0\n1/2\n0 1/2\n3 0 9\n---\n1/6 1/3 1/3 1/6\n");
    EXPECT(!prk_verdict_repair(verdict, 0) && has(prk_verdict_suspect(verdict, 0), "row 4 of A"));
    check("order: 2\n0\n0.66666666681234567\n---\n0.25 0.75\n");
    const prk_near_miss *miss = prk_verdict_near_miss(verdict);
    EXPECT(miss && miss->order == 2 && miss->residual > 1e-10 && miss->residual < 1.2e-10);
    EXPECT(strtod(miss->tolerance, NULL) >= 1e-10 && strtod(miss->tolerance, NULL) < 1e-8);
}

static void summary(void)
{
    char *text;
    prk_tableau *rk4;
    prk_answer holds = PRK_UNKNOWN;
    check("name: Boast\norder: 3\n0\n1\n---\n1/2 1/2\n");
    OK(prk_tableau_open(&rk4, "rk4", NULL, &error));
    const prk_tableau *both[] = {rk4, tableau};
    OK(prk_check_write(&text, &holds, both, 2, PRK_FORMAT_TEXT, NULL, &error));
    EXPECT(holds == PRK_NO && has(text, "Boast") && has(text, prk_tableau_name(rk4)));
    prk_free(text);
    prk_tableau_free(rk4);
}

static void upwind(void)
{
    prk_stability *stability;
    prk_norms *norms;
    prk_experiment *experiment;
    const prk_tableau *scheme;
    check("cs2");
    set("m", "40");
    set("nu", "0.5");
    OK(prk_stability_analyse(&stability, tableau, options, &error));
    EXPECT(prk_stability_upwind(stability, 0)->contractive == PRK_YES);
    prk_stability_free(stability);
    check("tw2");
    set("m", "40");
    set("nu", "0.5,1");
    OK(prk_wnorm(&norms, tableau, options, &error));
    EXPECT(prk_norms_growth(norms, 0)->proved && !prk_norms_growth(norms, 1)->proved);
    prk_norms_free(norms);
    check("heun");
    set("m", "40");
    scheme = tableau;
    OK(prk_run(&experiment, "advection", &scheme, 1, options, &error));
    const prk_run_result *result = prk_experiment_result(experiment, 0, 0);
    EXPECT(result->steps > 0 && result->work == 2.0 * 40 * (double)result->steps);
    prk_experiment_free(experiment);
}

static int ring_fluxes(int part, double t, const double *u, double *out, void *context)
{
    (void)part, (void)t, (void)context;
    for (int face = 0; face <= 4; face++)
        out[face] = u[(face + 3) % 4];
    return 0;
}

static double mass_change(int is_periodic)
{
    prk_stepper *stepper;
    const int part_of[] = {1, 1, 2, 2};
    double u[] = {1, 2, 4, 8};
    OK(prk_stepper_new(&stepper, tableau, 4, &error));
    OK(prk_stepper_split(stepper, "reflux", part_of, &error));
    prk_stepper_set_periodic(stepper, is_periodic);
    OK(prk_stepper_step(stepper, u, 0, 0.5, ring_fluxes, NULL, &error));
    prk_stepper_free(stepper);
    return fabs(u[0] + u[1] + u[2] + u[3] - 15);
}

int main(void)
{
    names();
    arrays();
    infinitesimal();
    orders();
    faults();
    summary();
    upwind();
    check("tw2");
    EXPECT(mass_change(1) < 1e-14 && mass_change(0) > 1e-3);
    release();
    prk_thread_cleanup();
    return 0;
}
