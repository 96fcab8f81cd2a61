#include "stepping/stepper.h"

bool stepper_init(Stepper *stepper, const Method *method, const Kernels *kernels, size_t size,
                  prk_error *error)
{
    size_t s = (size_t)method->shape.stages, slots = (size_t)method->shape.parts * s, arrays = 2;
    /* An odd number of cache lines keeps the arrays from competing for the same ones. */
    size_t pitch = ((size / OVERRUN + 2) | 1) * OVERRUN;
    for (size_t j = 0; j < s; j++)
        arrays += (size_t)__builtin_popcount(method->evaluates[j]);
    *stepper = (Stepper){.method = method, .kernels = kernels, .size = size};
    stepper->storage = allocate_large(pitch, arrays * sizeof(double), error);
    if (!stepper->storage)
        return false;
    stepper->u = stepper->storage;
    stepper->v = stepper->storage + pitch;
    stepper->slopes = allocate(slots, sizeof(double *));
    for (size_t slot = 0, next = 2; slot < slots; slot++)
        if (method->evaluates[slot % s] >> slot / s & 1)
            stepper->slopes[slot] = stepper->storage + next++ * pitch;
    return true;
}

void stepper_clear(Stepper *stepper)
{
    free(stepper->storage);
    free(stepper->slopes);
    pool_clear(&stepper->pool);
}

static Combination combination_of(Stepper *stepper, int row, unsigned parts)
{
    const Coefficients *shape = &stepper->method->shape;
    size_t most = (size_t)row * (size_t)__builtin_popcount(parts), count = 0;
    double *factors = pool_allocate(&stepper->pool, most, sizeof(double));
    const double **terms = pool_allocate(&stepper->pool, most, sizeof(double *));
    for (int j = 0; j < row; j++) {
        for (int k = 0; k < shape->parts; k++) {
            double factor = stepper->method->values[entry_index(shape, k, row, j)];
            if (!(parts >> k & 1) || factor == 0)
                continue;
            factors[count] = factor;
            terms[count++] = stepper->slopes[k * shape->stages + j];
        }
    }
    return (Combination){{0, 0}, count, factors, terms};
}

typedef struct {
    Run cells;
    Role role;
} Segment;

static void plan_row(Stepper *stepper, int row, const Segment *segments, size_t count)
{
    enum { REMEMBERED = 16 };
    const Method *method = stepper->method;
    unsigned all = (1U << method->shape.parts) - 1,
             readers = row < method->shape.stages ? method->evaluates[row] : all;
    StagePlan *plan = &stepper->plans[row];
    Combination known[REMEMBERED];
    unsigned known_parts[REMEMBERED] = {0}, last_parts = 0;
    plan->is_u = row < method->shape.stages &&
                 (readers == 0 || combination_of(stepper, row, all).count == 0);
    for (const Segment *segment = segments; !plan->is_u && segment != END_OF(segments, count);
         segment++) {
        unsigned parts = segment->role.writes, slot = parts % (REMEMBERED - 3);
        if (parts == 0 || !((segment->role.reads | parts) & readers))
            continue;
        if (known_parts[slot] != parts)
            known[slot] = combination_of(stepper, row, parts);
        known_parts[slot] = parts;
        if (parts != last_parts ||
            plan->combinations[plan->count - 1].cells.end != segment->cells.begin) {
            known[slot].cells.begin = segment->cells.begin;
            *POOL_PUSH(&stepper->pool, plan->combinations, plan->count) = known[slot];
        }
        plan->combinations[plan->count - 1].cells.end = segment->cells.end;
        last_parts = parts;
    }
}

void stepper_plan(Stepper *stepper, const Role *roles)
{
    const Coefficients *shape = &stepper->method->shape;
    uint16_t all = (uint16_t)((1U << shape->parts) - 1);
    Segment *segments = NULL;
    size_t count = 0;
    pool_clear(&stepper->pool);
    for (size_t begin = 0, end; begin < stepper->size; begin = end) {
        Role role = roles ? roles[begin] : (Role){all, all};
        for (end = roles ? begin + 1 : stepper->size; end < stepper->size &&
                                                      roles[end].writes == role.writes &&
                                                      roles[end].reads == role.reads;)
            end++;
        *POOL_PUSH(&stepper->pool, segments, count) = (Segment){{begin, end}, role};
    }
    stepper->plans = pool_allocate(&stepper->pool, (size_t)shape->stages + 1, sizeof(StagePlan));
    for (int row = 0; row <= shape->stages; row++)
        plan_row(stepper, row, segments, count);
}

static double *form_row(Stepper *stepper, int row, double dt)
{
    const StagePlan *plan = &stepper->plans[row];
    if (plan->is_u)
        return stepper->u;
    stepper->kernels->combine(stepper->v, stepper->u, dt, plan->combinations, plan->count);
    return stepper->v;
}

void seams_add(Seams *seams, Pool *pool, Seam face)
{
    if (face.parts[0] != face.parts[1])
        *POOL_PUSH(pool, seams->items, seams->count) = face;
}

static void gather_fluxes(Seams *seams, const Method *method, int part, int stage)
{
    double weight = method->values[entry_index(&method->shape, part, method->shape.stages, stage)];
    for (size_t n = 0; weight != 0 && n < seams->count; n++) {
        Seam *seam = &seams->items[n];
        if (seam->parts[0] == part)
            seam->mismatch += weight * *seam->fluxes[0];
        if (seam->parts[1] == part)
            seam->mismatch -= weight * *seam->fluxes[1];
    }
}

static void reflux(const Seams *seams, double *u, double dt)
{
    for (const Seam *seam = seams->items; seam != END_OF(seams->items, seams->count); seam++)
        u[seam->cells[seam->parts[1] < seam->parts[0]]] += dt * seam->mismatch;
}

bool stepper_step(Stepper *stepper, const System *system, double t, double dt)
{
    const Method *method = stepper->method;
    int s = method->shape.stages;
    for (size_t n = 0; n < system->seams->count; n++)
        system->seams->items[n].mismatch = 0;
    for (int j = 0; j < s; j++) {
        if (method->evaluates[j] == 0)
            continue;
        double *v = form_row(stepper, j, dt), time = t + method->c[j] * dt;
        if (system->prepare)
            system->prepare(system->context, time, v);
        for (int k = 0; k < method->shape.parts; k++) {
            if (!(method->evaluates[j] >> k & 1))
                continue;
            if (!system->evaluate(system->context, k, time, v, stepper->slopes[k * s + j]))
                return false;
            gather_fluxes(system->seams, method, k, j);
        }
    }
    double *next = form_row(stepper, s, dt);
    reflux(system->seams, next, dt);
    stepper->v = stepper->u;
    stepper->u = next;
    return true;
}
