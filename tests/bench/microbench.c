/* The measurements that need the library's insides. Prints one "name value" line for each. */
#include "order/residuals.h"
#include "read/catalogue.h"
#include "stepping/problems.h"
#include "stepping/simulation.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef HAS_X86_KERNELS
#include <immintrin.h>
#endif

extern const Problem ADVECTION, ROTATION;

enum { REPEATS = 7, LINE = 3200, STEPS = 512 };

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

typedef struct {
    Simulation simulation;
    long steps;
} Stepping;

static void take_steps(void *context)
{
    Stepping *stepping = context;
    simulation_run(&stepping->simulation, stepping->steps, (Progress){NULL, NULL});
}

typedef struct {
    double step, face; /* seconds for a whole step, and its share for each face that it needs */
} Timing;

static Timing time_step(const char *scheme, const Problem *problem, int m, const char *refine,
                        const Kernels *kernels, long steps)
{
    prk_options *options = prk_options_new();
    prk_tableau *tableau = catalogue_open(scheme);
    Method *method = method_new(&tableau->written);
    if (refine)
        prk_options_set(options, "refine", refine, NULL);
    Setup setup = {problem, kernels,         SPLIT_CELL, FLUX_WENO5, (double)steps * 0.05 / m,
                   1e-12,   &options->refine};
    Stepping stepping = {.steps = steps};
    prk_error error;
    Timing timing = {NAN, NAN};
    if (simulation_init(&stepping.simulation, &setup, method, m, &error)) {
        double seconds = best_time(take_steps, &stepping, 1),
               faces = stepping.simulation.work * problem->dimensions / REPEATS;
        timing = (Timing){seconds / (double)steps, seconds / faces};
    }
    simulation_clear(&stepping.simulation);
    method_free(method);
    prk_tableau_free(tableau);
    prk_options_free(options);
    return timing;
}

static void measure_line(const char *name, const Kernels *kernels, long steps)
{
    printf("face_ns_1d_%s %.3f\n", name,
           1e9 * time_step("tw2", &ADVECTION, LINE, ADVECTION.refine, kernels, steps).face);
}

#ifdef HAS_X86_KERNELS
enum { CHAINS = 16, TURNS = 1000000 };

/* Independent chains of multiply-adds, which show the most that the processor can do. */
__attribute__((target("avx512f"))) static void multiply_and_add(void *result)
{
    __m512d sums[CHAINS], factor = _mm512_set1_pd(0.5);
    for (int n = 0; n < CHAINS; n++)
        sums[n] = _mm512_set1_pd(n);
    for (int turn = 0; turn < TURNS; turn++)
#pragma GCC unroll 16
        for (int n = 0; n < CHAINS; n++)
            sums[n] = _mm512_fmadd_pd(sums[n], factor, factor);
    for (int n = 0; n < CHAINS; n++)
        *(double *)result += _mm512_reduce_add_pd(sums[n]);
}
#endif

static void measure_stepping(void)
{
#ifdef HAS_X86_KERNELS
    double result = 0;
    if (choose_kernels(KERNELS_AVX512))
        printf("fma_ns_avx512 %.4f\n",
               1e9 * best_time(multiply_and_add, &result, 1) / (8.0 * CHAINS * TURNS));
#endif
    const Kernels *best = choose_kernels(KERNELS_BEST);
    measure_line("without_fma", &PORTABLE_KERNELS, STEPS / 32);
    for (KernelChoice choice = KERNELS_PORTABLE; choice <= KERNELS_AVX512; choice++)
        if (choose_kernels(choice))
            measure_line(choose_kernels(choice)->name, choose_kernels(choice), STEPS);
    for (int m = 100; m <= 1600; m *= 2)
        printf(
            "face_ns_2d_%d %.3f\n", m,
            1e9 * time_step("rk4", &ROTATION, m, NULL, best, FLINT_MAX(8, 2000000 / (m * m))).face);
    printf("sh2_over_half_steps %.3f\n",
           time_step("sh2", &ADVECTION, LINE, "0.45:0.55", best, STEPS).step /
               (2 * time_step("heun", &ADVECTION, LINE, "0:1", best, STEPS).step));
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
