/* The stepper with a caller's own right-hand side. */
#include "scheme/tableau.h"
#include "stepping/stepper.h"

#include <prk/stepper.h>

struct prk_stepper {
    Stepper stepper;
    Method *method;
    Split split;
    int *part_of;   /* NULL if the callback does the splitting */
    double *fluxes; /* size + 1 */
    bool is_periodic;
    Seams seams;
    Pool pool; /* of the seams */
    prk_rhs *rhs;
    void *context;
};

prk_status prk_stepper_new(prk_stepper **stepper, const prk_tableau *tableau, size_t size,
                           prk_error *error)
{
    error = error_begin(error);
    *stepper = NULL;
    if (size == 0 || size > SIZE_MAX / 64)
        error_set(error, PRK_ERROR_INPUT, "a problem cannot have %zu unknowns", size);
    if (error->status != PRK_OK || !tableau_require_explicit(tableau, "the stepper", error))
        return error->status;
    prk_stepper *made = allocate(1, sizeof *made);
    made->method = method_new(&tableau->written);
    Tiling one_tile = {.size = size, .span = size, .count = 1};
    if (!stepper_init(&made->stepper, made->method, choose_kernels(KERNELS_BEST), one_tile,
                      error)) {
        prk_stepper_free(made);
        return error->status;
    }
    stepper_plan(&made->stepper, NULL);
    *stepper = made;
    return PRK_OK;
}

void prk_stepper_free(prk_stepper *stepper)
{
    if (!stepper)
        return;
    stepper_clear(&stepper->stepper);
    method_free(stepper->method);
    free(stepper->part_of);
    free(stepper->fluxes);
    pool_clear(&stepper->pool);
    free(stepper);
}

static void find_seams(prk_stepper *stepper)
{
    size_t size = stepper->stepper.tiling.size;
    pool_clear(&stepper->pool);
    stepper->seams = (Seams){0};
    for (size_t after = !stepper->is_periodic; stepper->split == SPLIT_REFLUX && after < size;
         after++) {
        size_t before = (after > 0 ? after : size) - 1;
        seams_add(&stepper->seams, &stepper->pool,
                  (Seam){.parts = {stepper->part_of[before] - 1, stepper->part_of[after] - 1},
                         .cells = {before, after},
                         .fluxes = {stepper->fluxes + before + 1, stepper->fluxes + after}});
    }
}

void prk_stepper_set_periodic(prk_stepper *stepper, int is_periodic)
{
    stepper->is_periodic = is_periodic != 0;
    find_seams(stepper);
}

static bool set_split(prk_stepper *stepper, const char *name, const int *part_of, prk_error *error)
{
    int split = word_index(name, SPLIT_NAMES, COUNT_OF(SPLIT_NAMES)),
        parts = stepper->method->shape.parts;
    size_t room = stepper->stepper.tiling.size + 1,
           count = stepper->stepper.tiling.size + (split == SPLIT_FLUX);
    if (split < 0)
        return FAIL(error, PRK_ERROR_INPUT,
                    "unknown splitting '%.40s'; choose cell, flux or reflux", name);
    for (size_t i = 0; i < count; i++)
        if (part_of[i] < 1 || part_of[i] > parts)
            return FAIL(error, PRK_ERROR_INPUT, "part_of[%zu] is %d, and the parts are 1 to %d", i,
                        part_of[i], parts);
    if (!stepper->fluxes && !(stepper->fluxes = allocate_large(room, sizeof(double), error)))
        return false;
    if (!stepper->part_of && !(stepper->part_of = allocate_large(room, sizeof(int), error)))
        return false;
    memcpy(stepper->part_of, part_of, count * sizeof(int));
    stepper->split = (Split)split;
    find_seams(stepper);
    return true;
}

prk_status prk_stepper_split(prk_stepper *stepper, const char *split, const int *part_of,
                             prk_error *error)
{
    error = error_begin(error);
    set_split(stepper, split, part_of, error);
    return error->status;
}

static void drop_other_parts(const prk_stepper *stepper, int part, double *values, size_t count)
{
    for (size_t i = 0; stepper->part_of && i < count; i++)
        if (stepper->part_of[i] != part + 1)
            values[i] = 0;
}

static bool evaluate(void *context, const Visit *visit, int part, double *out, const Sums *sums)
{
    (void)sums;
    const prk_stepper *stepper = context;
    size_t size = stepper->stepper.tiling.size;
    bool has_fluxes = stepper->split != SPLIT_CELL;
    double *values = has_fluxes ? stepper->fluxes : out;
    if (stepper->rhs(part + 1, visit->t, visit->v, values, stepper->context) != 0)
        return false;
    if (stepper->split == SPLIT_FLUX)
        drop_other_parts(stepper, part, values, size + 1);
    for (size_t i = 0; has_fluxes && i < size; i++)
        out[i] = values[i] - values[i + 1];
    if (stepper->split != SPLIT_FLUX)
        drop_other_parts(stepper, part, out, size);
    return true;
}

prk_status prk_stepper_step(prk_stepper *stepper, double *u, double t, double dt, prk_rhs *rhs,
                            void *context, prk_error *error)
{
    error = error_begin(error);
    size_t bytes = stepper->stepper.tiling.size * sizeof *u;
    System system = {NULL, evaluate, stepper, &stepper->seams};
    stepper->rhs = rhs;
    stepper->context = context;
    memcpy(stepper->stepper.u, u, bytes);
    if (stepper_step(&stepper->stepper, &system, t, dt))
        memcpy(u, stepper->stepper.u, bytes);
    else
        error_set(error, PRK_ERROR_CALLBACK, "the right-hand side stopped the step from t = %g", t);
    return error->status;
}
