/* A Gaussian that turns clockwise about the centre of the unit square, once in unit time. */
#include "stepping/simulation.h"

#define SHARPNESS 10.0

/* The solution is the product of one such factor for x and one for y. */
static double bell(double position, double peak)
{
    return exp(-SHARPNESS * (position - peak) * (position - peak));
}

static double peak_at(int direction, double t)
{
    return 0.5 - 0.25 * (direction == 0 ? sin(2 * M_PI * t) : cos(2 * M_PI * t));
}

static double solution(double x, double y, double t)
{
    return bell(x, peak_at(0, t)) * bell(y, peak_at(1, t));
}

static void start(Simulation *simulation)
{
    Mesh *mesh = &simulation->mesh;
    for (int line = 0; line < mesh->m; line++) {
        double velocity = M_PI * (2 * line + 1 - mesh->m) / mesh->m;
        mesh_set_wind(mesh, 0, line, velocity, simulation->setup->epsilon);
        mesh_set_wind(mesh, 1, line, -velocity, simulation->setup->epsilon);
    }
}

/* With d = |x − ½| + |y − ½|, the parts end at d = 1/3, 2/3, 5/6 and so on. */
static int part_at(const void *context, int x, int y)
{
    const Mesh *mesh = &((const Simulation *)context)->mesh;
    long distance = labs((long)x - mesh->m) + labs((long)y - mesh->m), scale = 3;
    int part = 0;
    for (; part + 1 < mesh->parts && distance * scale > 2L * mesh->m * (scale - 2); part++)
        scale *= 2;
    return part;
}

/* Calls of exp would take a twentieth of a run. So most values come from the one before, by a ratio
 * that itself changes by a constant factor. A new start every few cells keeps the rounding small.
 */
static void fill_bell(double *line, int m, double peak)
{
    enum { BETWEEN_STARTS = 8 };
    double h = 1.0 / m, change = exp(-2 * SHARPNESS * h * h);
    for (int start = -GHOSTS; start < m + GHOSTS; start += BETWEEN_STARTS) {
        double x = cell_centre(m, start), value = bell(x, peak),
               ratio = exp(-SHARPNESS * h * (2 * (x - peak) + h));
        for (int i = start; i < FLINT_MIN(start + BETWEEN_STARTS, m + GHOSTS); i++) {
            line[i] = value;
            value *= ratio;
            ratio *= change;
        }
    }
}

static void fill_ghosts(void *context, const Visit *visit)
{
    const Simulation *simulation = context;
    const Mesh *mesh = &simulation->mesh;
    int m = mesh->m;
    double *along = simulation->scratch + 2 * mesh->stride * (size_t)visit->stage + GHOSTS,
           *across = along + mesh->stride;
    if (visit->tile == 0) {
        fill_bell(along, m, peak_at(0, visit->t));
        fill_bell(across, m, peak_at(1, visit->t));
    }
    Box box = mesh_tile(mesh, visit->tile);
    for (int y = box.bottom - GHOSTS; y < box.top + GHOSTS; y++) {
        double *row = visit->v + mesh_index(mesh, 0, y), factor = across[y];
        for (int x = 0; (y < 0 || y >= m) && x < m; x++)
            row[x] = along[x] * factor;
        for (int n = 0; y >= box.bottom && y < box.top && n < GHOSTS; n++) {
            row[-1 - n] = along[-1 - n] * factor;
            row[m + n] = along[m + n] * factor;
        }
    }
}

const Problem ROTATION = {
    .name = "rotation",
    .description = "Rotation in two dimensions",
    .dimensions = 2,
    .m = "50,100,200",
    .nu = "0.5,0.75,1,1.25,1.5,2",
    .time = "1/3",
    .step_scale = 2 * M_PI,
    .reference = REFERENCE_SMALL_STEPS,
    .kind = PROBLEM_GENERAL,
    .smooth_until = INFINITY,
    .has_boundary_data = true,
    .shows_half_steps = true,
    .solution = solution,
    .start = start,
    .part_at = part_at,
    .fill_ghosts = fill_ghosts,
    .find_fluxes = find_linear_fluxes,
};
