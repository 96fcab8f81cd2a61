/* The measurements that need the library's insides. Prints one "name value" line for each. */
#include "order/residuals.h"
#include "read/catalogue.h"
#include "read/open.h"
#include "stepping/problems.h"
#include "stepping/simulation.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern const Problem ADVECTION, ROTATION;

enum { REPEATS = 7 };

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double best_time(void (*work)(void *), void *context, int calls)
{
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        double start = now();
        for (int call = 0; call < calls; call++)
            work(context);
        best = fmin(best, (now() - start) / calls);
    }
    return best;
}

enum { STEPS = 128 };

static void take_steps(void *simulation)
{
    simulation_run(simulation, STEPS, (Progress){NULL, NULL});
}

/* The flux kernels of those steps, and nothing else. */
static void find_fluxes(void *context)
{
    Simulation *simulation = context;
    const Method *method = simulation->stepper.method;
    const Mesh *mesh = &simulation->mesh;
    for (int n = 0; n < STEPS * method->shape.stages; n++)
        for (int k = 0; k < method->shape.parts; k++)
            for (size_t tile = 0;
                 method->evaluates[n % method->shape.stages] >> k & 1 && tile < mesh->tiling.count;
                 tile++)
                find_linear_fluxes(simulation, mesh_region(mesh, tile, k),
                                   simulation->stepper.u + tile_start(&mesh->tiling, tile));
}

typedef struct {
    double step, fluxes;
} Timing;

static Timing time_step(const char *scheme, const Problem *problem, int m, const char *refine,
                        KernelChoice kernels)
{
    prk_options *options = prk_options_new();
    prk_tableau *tableau = catalogue_open(scheme);
    Method *method = method_new(&tableau->written);
    if (refine)
        prk_options_set(options, "refine", refine, NULL);
    Setup setup = {problem, choose_kernels(kernels), SPLIT_CELL, FLUX_WENO5, STEPS * 0.05 / m,
                   1e-12,   &options->refine};
    Simulation simulation;
    prk_error error;
    Timing timing = {NAN, NAN};
    if (simulation_init(&simulation, &setup, method, m, &error))
        timing = (Timing){best_time(take_steps, &simulation, 2) / STEPS,
                          best_time(find_fluxes, &simulation, 2) / STEPS};
    simulation_clear(&simulation);
    method_free(method);
    prk_tableau_free(tableau);
    prk_options_free(options);
    return timing;
}

static void measure_stepping(void)
{
    enum { M = 3200 };
    for (KernelChoice choice = KERNELS_PORTABLE; choice <= KERNELS_AVX512; choice++)
        if (choose_kernels(choice))
            printf("face_ns_%s %.3f\n", choose_kernels(choice)->name,
                   1e9 * time_step("euler", &ADVECTION, M, "0:1", choice).fluxes / M);
    Timing line = time_step("tw2", &ADVECTION, M, ADVECTION.refine, KERNELS_BEST);
    Timing square = time_step("tw2", &ROTATION, 100, NULL, KERNELS_BEST);
    printf("step_over_fluxes_1d %.3f\nstep_over_fluxes_2d %.3f\n", line.step / line.fluxes,
           square.step / square.fluxes);
    printf("sh2_over_half_steps %.3f\n",
           time_step("sh2", &ADVECTION, M, "0.45:0.55", KERNELS_BEST).step /
               (2 * time_step("heun", &ADVECTION, M, "0:1", KERNELS_BEST).step));
}

typedef struct {
    Residuals residuals;
    int order;
    long conditions;
} OrderWalk;

static bool count_condition(const Condition *condition, void *context)
{
    (void)condition;
    ((OrderWalk *)context)->conditions++;
    return true;
}

static void walk_once(void *context)
{
    OrderWalk *walk = context;
    walk->conditions = 0;
    residuals_walk(&walk->residuals, walk->order, true, count_condition, walk);
}

static bool measure_conditions(const char *path)
{
    prk_tableau *tableau;
    if (prk_tableau_open(&tableau, path, NULL, NULL) != PRK_OK)
        return false;
    Entries entries = entries_of(tableau, options_or_defaults(NULL));
    Budget budget = {INFINITY};
    OrderWalk walk;
    residuals_init(&walk.residuals, &entries, (Question){0}, &budget);
    for (walk.order = 6; walk.order <= 10; walk.order++) {
        double seconds = best_time(walk_once, &walk, 1);
        printf("condition_ns_%d %.0f\n", walk.order, 1e9 * seconds / (double)walk.conditions);
    }
    residuals_clear(&walk.residuals);
    prk_tableau_free(tableau);
    return true;
}

/* A child inherits its parent's peak, so the parent must be small, as Python is not. */
static bool measure_memory(char **command)
{
    struct rusage usage;
    pid_t child = fork();
    if (child == 0)
        _exit(execv(command[0], command));
    if (child < 0 || waitpid(child, NULL, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage) != 0)
        return false;
    printf("%ld\n", usage.ru_maxrss / 1024);
    return true;
}

int main(int count, char **arguments)
{
    if (count > 2 && same(arguments[1], "--memory"))
        return !measure_memory(arguments + 2);
    measure_stepping();
    return count > 1 && !measure_conditions(arguments[1]);
}
