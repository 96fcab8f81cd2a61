#include "stepping/simulation.h"

/* Every solution here lies in [0, 1]. */
#define BLOWN_UP 100.0
enum { STEPS_BETWEEN_CHECKS = 32 };

/* The closed intervals of each part after the first, in half cells. */
typedef struct {
    int parts, m;
    size_t count;
    long ends[MAX_PARTS][MAX_LIST_ITEMS];
} Intervals;

/* Part 2 has the interval, and each next part the middle half of the one before. */
static void add_interval(Intervals *intervals, const fmpq_t low, const fmpq_t high)
{
    fmpq_t ends[2], quarter;
    fmpz_t whole;
    fmpq_init(ends[0]);
    fmpq_init(ends[1]);
    fmpq_init(quarter);
    fmpz_init(whole);
    fmpq_mul_si(ends[0], low, 2L * intervals->m);
    fmpq_mul_si(ends[1], high, 2L * intervals->m);
    for (int k = 1; k < intervals->parts; k++) {
        for (size_t side = 0; side < 2; side++) {
            (side ? fmpz_fdiv_q : fmpz_cdiv_q)(whole, fmpq_numref(ends[side]),
                                               fmpq_denref(ends[side]));
            intervals->ends[k][intervals->count + side] = fmpz_get_si(whole);
        }
        fmpq_sub(quarter, ends[1], ends[0]);
        fmpq_div_2exp(quarter, quarter, 2);
        fmpq_add(ends[0], ends[0], quarter);
        fmpq_sub(ends[1], ends[1], quarter);
    }
    intervals->count += 2;
    fmpq_clear(ends[0]);
    fmpq_clear(ends[1]);
    fmpq_clear(quarter);
    fmpz_clear(whole);
}

static int part_in_intervals(const void *context, int x, int y)
{
    (void)y;
    const Intervals *intervals = context;
    /* 0 and 1 are the same face. */
    int twin = x % (2 * intervals->m) == 0 ? 2 * intervals->m - x : x;
    for (int k = intervals->parts - 1; k > 0; k--)
        for (const long *ends = intervals->ends[k]; ends < intervals->ends[k] + intervals->count;
             ends += 2)
            if ((ends[0] <= x && x <= ends[1]) || (ends[0] <= twin && twin <= ends[1]))
                return k;
    return 0;
}

static bool divide_by_intervals(Mesh *mesh, const RationalList *refine)
{
    Intervals intervals = {.parts = mesh->parts, .m = mesh->m};
    for (size_t i = 0; i < refine->count; i += 2)
        add_interval(&intervals, &refine->values[i], &refine->values[i + 1]);
    return mesh_divide(mesh, part_in_intervals, &intervals);
}

static void divide(Simulation *simulation)
{
    const Setup *setup = simulation->setup;
    Mesh *mesh = &simulation->mesh;
    if (setup->refine->count ? divide_by_intervals(mesh, setup->refine)
                             : mesh_divide(mesh, setup->problem->part_at, simulation))
        stepper_plan(&simulation->stepper, mesh->roles);
}

bool simulation_init(Simulation *simulation, const Setup *setup, const Method *method, int m,
                     prk_error *error)
{
    const Problem *problem = setup->problem;
    Mesh *mesh = &simulation->mesh;
    *simulation = (Simulation){.setup = setup};
    if (!mesh_init(mesh, m, problem->dimensions, &method->shape, setup->split, error) ||
        !stepper_init(&simulation->stepper, method, setup->kernels, mesh->tiling, error))
        return false;
    size_t scratch = problem->dimensions == 1 ? mesh->tiling.span + OVERRUN
                                              : 2 * mesh->stride * (size_t)method->shape.stages;
    if (!(simulation->scratch = allocate_large(scratch, sizeof(double), error)))
        return false;
    for (int y = 0; y < mesh->rows; y++)
        for (int x = 0; x < m; x++)
            simulation->stepper.u[mesh_index(mesh, x, y)] =
                problem->solution(cell_centre(m, x), cell_centre(m, y), 0);
    problem->start(simulation);
    divide(simulation);
    return true;
}

void simulation_clear(Simulation *simulation)
{
    mesh_clear(&simulation->mesh);
    stepper_clear(&simulation->stepper);
    free(simulation->scratch);
}

void set_unit_wind(Simulation *simulation)
{
    mesh_set_wind(&simulation->mesh, 0, 0, 1, simulation->setup->epsilon);
}

void fill_periodic_ghosts(void *simulation, const Visit *visit)
{
    const Mesh *mesh = &((const Simulation *)simulation)->mesh;
    double *cells = visit->v + mesh->tiling.origin;
    for (int n = 0; visit->tile == 0 && n < GHOSTS; n++) {
        cells[mesh->m + n] = cells[n];
        cells[-1 - n] = cells[mesh->m - 1 - n];
    }
}

void find_linear_fluxes(Simulation *simulation, const Region *region, const double *v)
{
    const Setup *setup = simulation->setup;
    for (int d = 0; d < simulation->mesh.dimensions; d++)
        setup->kernels->faces[setup->flux](simulation->mesh.flux[d], v, region->faces[d],
                                           region->face_count[d]);
}

void find_burgers_fluxes(Simulation *simulation, const Region *region, const double *v)
{
    FaceKernel *kernel = simulation->setup->kernels->faces[simulation->setup->flux];
    double *left = simulation->mesh.flux[0], *right = simulation->scratch,
           quarter_h = 0.25 / simulation->mesh.m;
    for (size_t n = 0; n < region->face_count[0]; n++) {
        FaceRun run = region->faces[0][n];
        kernel(left, v, &run, 1);

        run.step = -1;
        kernel(right, v, &run, 1);
        for (size_t i = run.faces.begin; i < run.faces.end; i++) {
            double alpha = fabs(left[i]) > fabs(right[i]) ? fabs(left[i]) : fabs(right[i]);
            left[i] = quarter_h *
                      (left[i] * left[i] + right[i] * right[i] + 2 * alpha * (left[i] - right[i]));
        }
    }
}

static bool evaluate(void *context, const Visit *visit, int part, double *slope, const Sums *sums)
{
    Simulation *simulation = context;
    const Setup *setup = simulation->setup;
    Mesh *mesh = &simulation->mesh;
    Region region = *mesh_region(mesh, visit->tile, part);
    if (region.face_count[0] + region.face_count[1] == 0)
        return true;
    size_t line = (size_t)mesh_tile(mesh, visit->tile).bottom * OVERRUN;
    Fluxes fluxes = {mesh->flux[0],
                     mesh->flux[1],
                     mesh->stride,
                     visit->v + tile_start(&mesh->tiling, visit->tile),
                     {mesh->wind[0].speed + line, mesh->wind[0].epsilon + line}};
    /* If only the balance needs the fluxes along the rows, it computes them itself. */
    if (setup->split == SPLIT_CELL && setup->flux == FLUX_WENO5 &&
        setup->problem->find_fluxes == find_linear_fluxes) {
        fluxes.along = NULL;
        region.face_count[0] = 0;
    }
    setup->problem->find_fluxes(simulation, &region, fluxes.v);
    mesh_complete_fluxes(mesh, visit, part);
    setup->kernels->balance(slope, &fluxes, sums);
    simulation->work += (double)region.size * simulation->stepper.method->needed[part];
    return true;
}

static bool has_blown_up(const Simulation *simulation)
{
    const Mesh *mesh = &simulation->mesh;
    for (int y = 0; y < mesh->rows; y++)
        for (const double *u = simulation->stepper.u + mesh_index(mesh, 0, y), *end = u + mesh->m;
             u < end; u++)
            if (!(fabs(*u) <= BLOWN_UP))
                return true;
    return false;
}

double simulation_run(Simulation *simulation, long steps, Progress progress)
{
    const Setup *setup = simulation->setup;
    System system = {setup->problem->fill_ghosts, evaluate, simulation, NULL};
    double dt = setup->time / (double)steps,
           cells = (double)simulation->mesh.m * simulation->mesh.rows;
    bool regions_move = setup->problem->has_shock && setup->refine->count == 0;
    for (long n = 0, checked = 0; n < steps;) {
        if (regions_move && n > 0)
            divide(simulation);
        system.seams = simulation->mesh.seams;
        stepper_step(&simulation->stepper, &system, (double)n * dt, dt);
        if (++n < steps && n - checked < FLINT_MIN(STEPS_BETWEEN_CHECKS, n / 4 + 1))
            continue;
        if (progress.report)
            progress.report(progress.context, cells * (double)(n - checked));
        if (has_blown_up(simulation))
            return (double)n * dt;
        checked = n;
    }
    return NAN;
}

void simulation_copy_cells(const Simulation *simulation, double *cells)
{
    const Mesh *mesh = &simulation->mesh;
    for (int y = 0; y < mesh->rows; y++)
        memcpy(cells + (size_t)y * (size_t)mesh->m, simulation->stepper.u + mesh_index(mesh, 0, y),
               (size_t)mesh->m * sizeof(double));
}
