#include "stepping/stepper.h"

/* Room for some places and an overrun. An odd number of cache lines keeps the arrays from competing
 * for the same ones. */
static size_t room_for(size_t places)
{
    return ((places / OVERRUN + 2) | 1) * OVERRUN;
}

bool stepper_init(Stepper *stepper, const Method *method, const Kernels *kernels, Tiling tiling,
                  prk_error *error)
{
    size_t s = (size_t)method->shape.stages, slots = (size_t)method->shape.parts * s, used = 0;
    *stepper = (Stepper){.method = method, .kernels = kernels, .tiling = tiling};
    stepper->passes = allocate(s, sizeof(Pass));
    stepper->slopes = allocate(slots, sizeof(double *));
    for (size_t j = 0; j < s; j++) {
        used += (size_t)__builtin_popcount(method->evaluates[j]);
        if (method->evaluates[j])
            stepper->passes[stepper->pass_count++].stage = (int)j;
    }
    stepper->kept_tiles =
        tiling.wraps ? tiling.count : FLINT_MIN(tiling.count, stepper->pass_count);
    size_t whole = room_for(tiling.size), ring = stepper->kept_tiles * room_for(tiling.span);
    double places = 3 * (double)whole + (double)used * (double)ring; /* may not fit in a size_t */
    if (!(stepper->storage =
              allocate_large((size_t)fmin(places, (double)(SIZE_MAX / 2)), sizeof(double), error)))
        return false;
    stepper->u = stepper->storage;
    stepper->v[0] = stepper->u + whole;
    stepper->v[1] = stepper->v[0] + whole;
    for (size_t slot = 0, next = 0; slot < slots; slot++)
        if (method->evaluates[slot % s] >> slot / s & 1)
            stepper->slopes[slot] = stepper->v[1] + whole + next++ * ring;
    return true;
}

void stepper_clear(Stepper *stepper)
{
    free(stepper->storage);
    free(stepper->slopes);
    free(stepper->passes);
    pool_clear(&stepper->pool);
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

/* Evaluates pass n on a tile, and forms the next row there. */
static bool visit_tile(Stepper *stepper, const System *system, size_t n, size_t tile, double t,
                       double dt)
{
    const Method *method = stepper->method;
    const Pass *pass = &stepper->passes[n];
    int j = pass->stage;
    size_t start = tile_start(&stepper->tiling, tile),
           shift = tile % stepper->kept_tiles * room_for(stepper->tiling.span);
    Visit visit = {j, tile, t + method->c[j] * dt, pass->is_u ? stepper->u : stepper->v[n % 2]};
    Sums sums = {
        .shift = shift, .u = stepper->u + start, .next = stepper->v[(n + 1) % 2] + start, .dt = dt};
    const TilePlan *plans = plans_of(stepper, pass, tile);
    Seams *seams = &system->seams[tile];
    for (size_t i = 0; n == 0 && i < seams->count; i++)
        seams->items[i].mismatch = 0;
    if (system->prepare)
        system->prepare(system->context, &visit);
    for (int k = 0; k < method->shape.parts; k++) {
        if (!(method->evaluates[j] >> k & 1))
            continue;
        sums.combinations = plans[k].combinations;
        sums.count = plans[k].count;
        if (!system->evaluate(system->context, &visit, k, slope_of(stepper, k, j) + shift, &sums))
            return false;
        gather_fluxes(seams, method, k, j);
    }
    sums.combinations = plans[method->shape.parts].combinations;
    sums.count = plans[method->shape.parts].count;
    stepper->kernels->combine(&sums);
    return true;
}

bool stepper_step(Stepper *stepper, const System *system, double t, double dt)
{
    size_t passes = stepper->pass_count, tiles = stepper->tiling.count,
           lag = stepper->tiling.wraps ? tiles : 1;
    if (passes == 0)
        return true;
    /* The first pass is at tile `front`, or past the end, and each next one `lag` tiles behind. */
    for (size_t front = 0, first = 0; first < passes; front++) {
        for (size_t n = first; n < passes && n * lag <= front; n++)
            if (!visit_tile(stepper, system, n, front - n * lag, t, dt))
                return false;
        first += front - first * lag == tiles - 1;
    }
    double *next = stepper->v[passes % 2];
    for (size_t tile = 0; tile < tiles; tile++)
        reflux(&system->seams[tile], next, dt);
    stepper->v[passes % 2] = stepper->u;
    stepper->u = next;
    return true;
}
