/* u_t + u_x = 0, periodic, with a smooth solution. */
#include "stepping/simulation.h"

static double solution(double x, double y, double t)
{
    (void)y;
    double wave = sin(M_PI * (x - t));
    return wave * wave;
}

const Problem ADVECTION = {
    .name = "advection",
    .description = "Advection of a smooth wave",
    .dimensions = 1,
    .m = "100,200,400,800",
    .nu = "1/2",
    .time = "1",
    .refine = "1/8:3/8,5/8:7/8",
    .step_scale = 1,
    .reference = REFERENCE_EXACT,
    .kind = PROBLEM_LINEAR,
    .smooth_until = INFINITY,
    .solution = solution,
    .start = set_unit_wind,
    .fill_ghosts = fill_periodic_ghosts,
    .find_fluxes = find_linear_fluxes,
};
