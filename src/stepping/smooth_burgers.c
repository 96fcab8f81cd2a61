/* u_t + (u²/2)_x = 0, periodic, from a wave that has not yet broken at the default end time. */
#include "stepping/simulation.h"

#define AMPLITUDE 0.25

static double initial_value(double x, double y, double t)
{
    (void)y;
    (void)t;
    return 0.7 + AMPLITUDE * sin(2 * M_PI * x + 0.6);
}

const Problem SMOOTH_BURGERS = {
    .name = "smooth-burgers",
    .description = "Burgers' equation from a smooth wave",
    .dimensions = 1,
    .m = "80,160,320,640",
    .nu = "1/2",
    .time = "1/4",
    .refine = "1/4:3/4",
    .step_scale = 1,
    .reference = REFERENCE_SMALL_STEPS,
    .kind = PROBLEM_GENERAL,
    .smooth_until = 1 / (2 * M_PI * AMPLITUDE),
    .solution = initial_value,
    .start = set_unit_wind,
    .fill_ghosts = fill_periodic_ghosts,
    .find_fluxes = find_burgers_fluxes,
};
