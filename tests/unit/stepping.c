#include "../support.h"
#include "stepping/simulation.h"
#include "stepping/soft_fma.h"

enum { STEPS = 6, MOST_CELLS = 41 * 41 };

extern const Problem ADVECTION, BURGERS, ROTATION;
static const Problem *const PROBLEMS[] = {&ADVECTION, &BURGERS, &ROTATION};

/* Few bits, so that ties are common. */
static double sparse_number(int exponent)
{
    double number = 1;
    for (int bits = random_between(0, 4); bits > 0; bits--)
        number += ldexp(random_between(-3, 3), -random_between(2, 52));
    return ldexp(random_between(0, 1) ? number : -number, exponent);
}

static void soft_fma_rounds_once(void **state)
{
    (void)state;
    seed_random(3);
    for (int trial = 0; trial < 1000000; trial++) {
        int range = trial % 2 ? 1100 : 10, first = random_between(-range, range),
            second = random_between(-range, range);
        double a = sparse_number(first), b = sparse_number(second) / (trial % 3 ? 1 : 1.7),
               c = sparse_number(first + second + random_between(-110, 110));
        if (trial % 5 == 0)
            c = -a * b;
        double expected = fma(a, b, c),
               actual = soft_fma((Pair){a, 1}, (Pair){b, 1}, (Pair){c, 1})[0];
        if (!isnan(expected) || !isnan(actual))
            assert_memory_equal(&actual, &expected, sizeof actual);
    }
}

/* With `everywhere`, each stage is formed in every cell, as a plain stepper would. */
static void simulate(double *cells, const Method *method, Setup setup, int m, bool everywhere)
{
    Simulation simulation;
    prk_error error;
    setup.time = STEPS * 0.2 / m / setup.problem->step_scale;
    assert_true(simulation_init(&simulation, &setup, method, m, &error));
    for (size_t i = 0; everywhere && i < simulation.mesh.tiling.size; i++)
        simulation.mesh.roles[i].reads = UINT16_MAX;
    stepper_plan(&simulation.stepper, simulation.mesh.roles);
    assert_true(isnan(simulation_run(&simulation, STEPS, (Progress){NULL, NULL})));
    simulation_copy_cells(&simulation, cells);
    simulation_clear(&simulation);
}

static void kernels_and_savings_change_no_bit(void **state)
{
    (void)state;
    static const char *const names[] = {"sh2", "tw2", "cs2", "petsc-mprk-2a23", "petsc-mprk-p3"};
    static double expected[MOST_CELLS], actual[MOST_CELLS];
    static const RationalList none;
    prk_options *options = options_of("refine", "0:1/9,0.4:0.41,5/8:7/8", NULL);
    seed_random(7);
    for (size_t trial = 0; trial < 180; trial++) {
        prk_tableau *tableau = catalogue_open(names[trial % COUNT_OF(names)]);
        Method *method = method_new(&tableau->written);
        const Problem *problem = PROBLEMS[trial % 3];
        int m = random_between(1, problem->dimensions == 2 ? 41 : 500);
        Setup setup = {problem,
                       &PORTABLE_KERNELS,
                       (Split)(trial / 15 % SPLITS),
                       (Flux)(trial / 45 % 4 == 3),
                       0,
                       1e-12,
                       problem->dimensions == 2 ? &none : &options->refine};
        simulate(expected, method, setup, m, true);
        for (KernelChoice choice = KERNELS_PORTABLE; choice <= KERNELS_AVX512; choice++) {
            if (!(setup.kernels = choose_kernels(choice)))
                continue;
            simulate(actual, method, setup, m, false);
            assert_memory_equal(actual, expected,
                                (size_t)(problem->dimensions == 2 ? m * m : m) * sizeof(double));
        }
        method_free(method);
        prk_tableau_free(tableau);
    }
    prk_options_free(options);
}

/* As Jiang and Shu write it. */
static double plain_weno5(const double *f, double epsilon)
{
    double a = f[0], b = f[1], c = f[2], d = f[3], e = f[4];
    double w0 = 0.1 /
                pow(epsilon + 13.0 / 12 * pow(a - 2 * b + c, 2) + pow(a - 4 * b + 3 * c, 2) / 4, 2),
           w1 = 0.6 / pow(epsilon + 13.0 / 12 * pow(b - 2 * c + d, 2) + pow(b - d, 2) / 4, 2),
           w2 = 0.3 /
                pow(epsilon + 13.0 / 12 * pow(c - 2 * d + e, 2) + pow(3 * c - 4 * d + e, 2) / 4, 2);
    return (w0 * (2 * a - 7 * b + 11 * c) + w1 * (-b + 5 * c + 2 * d) + w2 * (2 * c + 5 * d - e)) /
           (6 * (w0 + w1 + w2));
}

/* Through the face before the cell (x, y), in direction d. */
static double plain_flux(const Simulation *simulation, const double *v, double t, int d, int x,
                         int y)
{
    const Mesh *mesh = &simulation->mesh;
    int m = mesh->m;
    double f[5], wind = mesh->dimensions == 1
                            ? 1
                            : 2 * M_PI * (d ? 0.5 - cell_centre(m, x) : cell_centre(m, y) - 0.5);
    for (int n = 0; n < 5; n++) {
        int offset = wind >= 0 ? n - 3 : 2 - n, i = x + offset * !d, j = y + offset * d;
        if (mesh->dimensions == 1)
            i = (i + 3 * m) % m;
        bool is_ghost = i < 0 || i >= m || j < 0 || j >= m;
        f[n] = wind * (is_ghost ? ROTATION.solution(cell_centre(m, i), cell_centre(m, j), t)
                                : v[mesh_index(mesh, i, j)]);
    }
    return m * (simulation->setup->flux == FLUX_UPWIND
                    ? f[2]
                    : plain_weno5(f, simulation->setup->epsilon));
}

/* The part whose coefficients weigh the face on one side of a cell. */
static int weighing_part(const Mesh *mesh, bool is_result, int x, int y, int d, int side)
{
    int own = mesh->owners[0][mesh_index(mesh, x, y)], i = x + (2 * side - 1) * !d,
        j = y + (2 * side - 1) * d;
    if (mesh->split == SPLIT_FLUX)
        return mesh->owners[d][mesh_index(mesh, x + side * !d, y + side * d)];
    if (mesh->dimensions == 1)
        i = (i + mesh->m) % mesh->m;
    if (mesh->split == SPLIT_CELL || !is_result || i < 0 || i >= mesh->m || j < 0 || j >= mesh->m)
        return own;
    return FLINT_MAX(own, mesh->owners[0][mesh_index(mesh, i, j)]);
}

/* Adds stage j's share to all later rows, which lie one after another. */
static void add_plain_stage(const Simulation *simulation, double *rows, int j, double dt)
{
    const Mesh *mesh = &simulation->mesh;
    const Method *method = simulation->stepper.method;
    size_t size = mesh->tiling.size;
    for (int n = 0; n < mesh->m * mesh->rows; n++) {
        for (int face = 0; face < 2 * mesh->dimensions; face++) {
            int x = n % mesh->m, y = n / mesh->m, d = face / 2, side = face % 2;
            double flux = plain_flux(simulation, rows + (size_t)j * size, method->c[j] * dt, d,
                                     x + side * !d, y + side * d);
            for (int i = j + 1; i <= method->shape.stages; i++) {
                int part = weighing_part(mesh, i == method->shape.stages, x, y, d, side);
                rows[(size_t)i * size + mesh_index(mesh, x, y)] +=
                    dt * method->values[entry_index(&method->shape, part, i, j)] *
                    (side ? -flux : flux);
            }
        }
    }
}

/* From random cells, so that the weights of WENO5 and every seam matter. */
static void compare_with_plain_step(const Method *method, const Setup *setup, int m)
{
    Simulation simulation;
    prk_error error;
    assert_true(simulation_init(&simulation, setup, method, m, &error));
    const Mesh *mesh = &simulation.mesh;
    size_t size = mesh->tiling.size, s = (size_t)method->shape.stages;
    double *rows = allocate((s + 1) * size, sizeof(double));
    for (size_t i = 0; i < size; i++)
        simulation.stepper.u[i] = random_between(0, 1000) / 1000.0;
    for (size_t i = 0; i <= s; i++)
        memcpy(rows + i * size, simulation.stepper.u, size * sizeof(double));
    for (int j = 0; j < method->shape.stages; j++)
        add_plain_stage(&simulation, rows, j, setup->time);
    assert_true(isnan(simulation_run(&simulation, 1, (Progress){NULL, NULL})));
    for (int n = 0; n < m * mesh->rows; n++) {
        size_t i = mesh_index(mesh, n % m, n / m);
        assert_near(simulation.stepper.u[i], rows[s * size + i], 1e-12);
    }
    free(rows);
    simulation_clear(&simulation);
}

static void tiles_agree_with_a_plain_step(void **state)
{
    (void)state;
    static const char *const names[] = {"sh2", "tw2", "cs2", "petsc-mprk-2a23", "rk4"};
    /* Lines of one, two and three tiles; squares with more tiles than stages, or a thin last one.
     */
    static const int sizes[] = {2, 3, 4097, 13, 8192, 73, 8300, 26};
    static const RationalList none;
    prk_options *options = options_of("refine", "0:1/9,0.4:0.41,1/2:7/8", NULL);
    seed_random(5);
    for (size_t trial = 0; trial < COUNT_OF(sizes) * COUNT_OF(names) * SPLITS; trial++) {
        prk_tableau *tableau = catalogue_open(names[trial % COUNT_OF(names)]);
        Method *method = method_new(&tableau->written);
        const Problem *problem = trial % 2 ? &ROTATION : &ADVECTION;
        int m = sizes[trial % COUNT_OF(sizes)];
        Setup setup = {problem,
                       choose_kernels(KERNELS_BEST),
                       (Split)(trial % SPLITS),
                       (Flux)(trial % 7 == 0),
                       0.5 / m / problem->step_scale,
                       1e-2,
                       trial % 2 ? &none : &options->refine};
        compare_with_plain_step(method, &setup, m);
        method_free(method);
        prk_tableau_free(tableau);
    }
    prk_options_free(options);
}

static prk_stepper *stepper_for(const char *name, size_t size)
{
    prk_tableau *tableau = catalogue_open(name);
    prk_stepper *stepper;
    assert_int_equal(prk_stepper_new(&stepper, tableau, size, NULL), PRK_OK);
    prk_tableau_free(tableau);
    return stepper;
}

/* u' = 3t² in the slow unknown and 2t in the fast one; counts its calls. */
static int polynomial_in_time(int part, double t, const double *u, double *out, void *calls)
{
    (void)u;
    out[0] = 3 * t * t;
    out[1] = 2 * t;
    return ++((int *)calls)[part] > 100;
}

static void stages_have_their_times_and_only_needed_parts(void **state)
{
    (void)state;
    prk_stepper *stepper = stepper_for("sh2", 2);
    double u[] = {0, 0};
    int calls[3] = {0};
    assert_int_equal(prk_stepper_split(stepper, "cell", (const int[]){1, 2}, NULL), PRK_OK);
    assert_int_equal(prk_stepper_step(stepper, u, 1, 2, polynomial_in_time, calls, NULL), PRK_OK);
    assert_near(u[0], 3 + 27, 1e-14); /* the trapezoidal rule on [1, 3] */
    assert_near(u[1], 9 - 1, 1e-14);
    assert_int_equal(calls[1], 2);
    assert_int_equal(calls[2], 4);
    calls[2] = 99;
    assert_int_equal(prk_stepper_step(stepper, u, 3, 2, polynomial_in_time, calls, NULL),
                     PRK_ERROR_CALLBACK);
    assert_near(u[0], 30, 1e-14);
    assert_int_equal(prk_stepper_split(stepper, "cell", (const int[]){1, 3}, NULL),
                     PRK_ERROR_INPUT);
    prk_stepper_free(stepper);
}

enum { CELLS = 7, INTERFACE_CELL = 3 };

static int upwind_fluxes(int part, double t, const double *u, double *flux, void *context)
{
    (void)part;
    (void)t;
    (void)context;
    for (int face = 0; face <= CELLS; face++)
        flux[face] = face ? u[face - 1] : 0;
    return 0;
}

static void os1_split_by_fluxes_has_the_extra_term(void **state)
{
    (void)state;
    const double nu = 0.6, start[CELLS] = {0.3, 0.9, 0.2, 0.7, 0.5, 0.4, 0.8};
    double u[CELLS];
    prk_stepper *stepper = stepper_for("os1", CELLS);
    memcpy(u, start, sizeof u);
    assert_int_equal(
        prk_stepper_split(stepper, "flux", (const int[]){1, 1, 1, 1, 2, 2, 2, 2}, NULL), PRK_OK);
    assert_int_equal(prk_stepper_step(stepper, u, 0, nu, upwind_fluxes, NULL, NULL), PRK_OK);
    double here = start[INTERFACE_CELL];
    assert_near(u[INTERFACE_CELL],
                here + nu * (start[INTERFACE_CELL - 1] - here) + nu * nu * here / 4, 1e-15);
    prk_stepper_free(stepper);
}

typedef struct {
    int part_of[CELLS];
    bool is_periodic;
} Line;

/* The cell on one side of a face. A boundary face has the same cell on both. */
static int cell_beside(const Line *line, int face, int side)
{
    int cell = face - 1 + side;
    return line->is_periodic ? (cell + CELLS) % CELLS : FLINT_MAX(0, FLINT_MIN(cell, CELLS - 1));
}

static double nonlinear_flux(const Line *line, const double *u, int face)
{
    double before = u[cell_beside(line, face, 0)], after = u[cell_beside(line, face, 1)];
    return before * before + 0.3 * sin(after);
}

/* Spoils the faces that a part may leave out. */
static int own_fluxes(int part, double t, const double *u, double *flux, void *context)
{
    (void)t;
    const Line *line = context;
    for (int face = 0; face <= CELLS; face++) {
        bool touches = (face > 0 && line->part_of[face - 1] == part) ||
                       (face < CELLS && line->part_of[face] == part);
        flux[face] = touches ? nonlinear_flux(line, u, face) : NAN;
    }
    return 0;
}

/* Stages by cells, and then each face with the weights of its faster cell. */
static void reflux_plainly(double *u, const Method *method, const Line *line, double dt)
{
    static double fluxes[MAX_STAGES][CELLS + 1];
    int s = method->shape.stages;
    double total[CELLS + 1] = {0};
    for (int i = 0; i < s; i++) {
        double stage[CELLS];
        for (int x = 0; x < CELLS; x++) {
            stage[x] = u[x];
            for (int j = 0; j < i; j++)
                stage[x] +=
                    dt * method->values[entry_index(&method->shape, line->part_of[x] - 1, i, j)] *
                    (fluxes[j][x] - fluxes[j][x + 1]);
        }
        for (int face = 0; face <= CELLS; face++) {
            int part = FLINT_MAX(line->part_of[cell_beside(line, face, 0)],
                                 line->part_of[cell_beside(line, face, 1)]);
            fluxes[i][face] = nonlinear_flux(line, stage, face);
            total[face] +=
                method->values[entry_index(&method->shape, part - 1, s, i)] * fluxes[i][face];
        }
    }
    for (int x = 0; x < CELLS; x++)
        u[x] += dt * (total[x] - total[x + 1]);
}

static void refluxing_follows_its_definition(void **state)
{
    (void)state;
    static const char *const names[] = {"sh2", "tw2", "petsc-mprk-2a23", "petsc-mprk-p3",
                                        "subcycle-rk4-2"};
    seed_random(11);
    for (size_t n = 0; n < COUNT_OF(names); n++) {
        prk_tableau *tableau = catalogue_open(names[n]);
        Method *method = method_new(&tableau->written);
        prk_stepper *stepper = stepper_for(names[n], CELLS);
        for (int trial = 0; trial < 20; trial++) {
            Line line = {.is_periodic = trial % 2};
            double u[CELLS], expected[CELLS];
            for (int x = 0; x < CELLS; x++) {
                line.part_of[x] = random_between(1, method->shape.parts);
                u[x] = expected[x] = random_between(0, 100) / 100.0;
            }
            assert_int_equal(prk_stepper_split(stepper, "reflux", line.part_of, NULL), PRK_OK);
            prk_stepper_set_periodic(stepper, line.is_periodic);
            assert_int_equal(prk_stepper_step(stepper, u, 0, 0.3, own_fluxes, &line, NULL), PRK_OK);
            reflux_plainly(expected, method, &line, 0.3);
            for (int x = 0; x < CELLS; x++)
                assert_near(u[x], expected[x], 1e-13);
        }
        prk_stepper_free(stepper);
        method_free(method);
        prk_tableau_free(tableau);
    }
}

int test_stepping(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(soft_fma_rounds_once),
        cmocka_unit_test(tiles_agree_with_a_plain_step),
        cmocka_unit_test(kernels_and_savings_change_no_bit),
        cmocka_unit_test(stages_have_their_times_and_only_needed_parts),
        cmocka_unit_test(os1_split_by_fluxes_has_the_extra_term),
        cmocka_unit_test(refluxing_follows_its_definition)};
    return cmocka_run_group_tests_name("stepping", tests, NULL, NULL);
}
