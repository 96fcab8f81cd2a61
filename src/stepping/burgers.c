/* u_t + (u²/2)_x = 0, periodic, from a block; with local Lax-Friedrichs fluxes. */
#include "stepping/simulation.h"

/* A fan, a plateau and a shock. At t = 1 the fan reaches the shock, and a sawtooth is left. */
static double solution(double x, double y, double t)
{
    (void)y;
    if (t > 1)
        return 0.5 + (x - t / 2 - floor(x - t / 2 + 0.5)) / t;
    return x < t ? x / t : x <= 0.5 + t / 2;
}

/* The kernels then give m times the states at the faces. */
static void start(Simulation *simulation)
{
    mesh_set_wind(&simulation->mesh, 0, 0, 1, simulation->setup->epsilon);
}

/* Part 1 is where u < 1/8, and each next part takes the upper half of what is left. A face has the
 * mean of its two cells. */
static int part_at(const void *context, int x, int y)
{
    (void)y;
    const Simulation *simulation = context;
    const Mesh *mesh = &simulation->mesh;
    const double *u = simulation->stepper.u + mesh->origin;
    double value = x % 2 ? u[x / 2] : (u[(x / 2 + mesh->m - 1) % mesh->m] + u[x / 2 % mesh->m]) / 2,
           threshold = 0.125;
    int part = 0;
    for (; part + 1 < mesh->parts && value >= threshold; part++)
        threshold = (threshold + 1) / 2;
    return part;
}

static void find_fluxes(Simulation *simulation, const Region *region, const double *v)
{
    FaceKernel *kernel = simulation->setup->kernels->faces[simulation->setup->flux];
    double *left = simulation->mesh.flux[0], *right = simulation->scratch,
           quarter_h = 0.25 / simulation->mesh.m;
    for (size_t n = 0; n < region->face_count[0]; n++) {
        FaceRun run = region->faces[0][n];
        kernel(left, v, &run, 1);
        run.upwind = 0;
        run.step = -1;
        kernel(right, v, &run, 1);
        for (size_t i = run.faces.begin; i < run.faces.end; i++) {
            double alpha = fabs(left[i]) > fabs(right[i]) ? fabs(left[i]) : fabs(right[i]);
            left[i] = quarter_h *
                      (left[i] * left[i] + right[i] * right[i] + 2 * alpha * (left[i] - right[i]));
        }
    }
}

const Problem BURGERS = {
    .name = "burgers",
    .description = "Burgers' equation with a shock",
    .dimensions = 1,
    .m = "2000",
    .nu = "1",
    .time = "1/2",
    .step_scale = 1,
    .has_shock = true,
    .solution = solution,
    .start = start,
    .part_at = part_at,
    .fill_ghosts = fill_periodic_ghosts,
    .find_fluxes = find_fluxes,
};
