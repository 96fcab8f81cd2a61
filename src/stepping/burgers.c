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

/* Part 1 is where u < 1/8, and each next part takes the upper half of what is left. A face has the
 * mean of its two cells. */
static int part_at(const void *context, int x, int y)
{
    (void)y;
    const Simulation *simulation = context;
    const Mesh *mesh = &simulation->mesh;
    const double *u = simulation->stepper.u + mesh->tiling.origin;
    double value = x % 2 ? u[x / 2] : (u[(x / 2 + mesh->m - 1) % mesh->m] + u[x / 2 % mesh->m]) / 2,
           threshold = 0.125;
    int part = 0;
    for (; part + 1 < mesh->parts && value >= threshold; part++)
        threshold = (threshold + 1) / 2;
    return part;
}

const Problem BURGERS = {
    .name = "burgers",
    .description = "Burgers' equation with a shock",
    .dimensions = 1,
    .m = "2000",
    .nu = "1",
    .time = "1/2",
    .step_scale = 1,
    .reference = REFERENCE_EXACT,
    .kind = PROBLEM_GENERAL,
    .smooth_until = 0,
    .has_shock = true,
    .solution = solution,
    .start = set_unit_wind,
    .part_at = part_at,
    .fill_ghosts = fill_periodic_ghosts,
    .find_fluxes = find_burgers_fluxes,
};
